"""The keystroke file of a run, on disk after every answer."""

import os
from pathlib import Path

from pam.system.files import create_new, open_stream, require_writable


def keystrokes(answers: list[str]) -> bytes:
    return "".join(f"{answer}\n" for answer in answers).encode("utf-8", "replace")


class Record:
    """An existing file is replaced only on success; until then the answers go beside it.

    So a repeated command cannot wipe an interrupted run, nor a slip wipe the data file.
    """

    def __init__(self, wanted: Path) -> None:
        require_writable(wanted)
        self.wanted = self.path = wanted
        self._is_stream = (stream := open_stream(wanted)) is not None
        if stream:
            self._file = stream
        elif wanted.is_file() and wanted.stat().st_size:
            self._file, self.path = create_new(wanted.resolve() if wanted.is_symlink() else wanted)
        else:
            self._file = wanted.open("wb")
        self._last = 0

    def add(self, answer: str) -> None:
        self._last = self._file.write(keystrokes([answer]))
        self._file.flush()

    def retract(self) -> None:
        """Take back a file name that the disk refused, since a replay might find it usable."""
        if not self._is_stream:
            self._file.seek(-self._last, os.SEEK_CUR)
            self._file.truncate()

    def finish(self) -> None:
        self._file.close()
        if self.path != self.wanted:
            self.path.replace(self.wanted.resolve())
