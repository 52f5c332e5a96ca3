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
        self._held: list[str] = []

    def hold(self, answers: list[str]) -> None:
        """These and no others. A stream cannot take one back, so it gets them all at the end."""
        old, self._held = self._held, answers
        if self._is_stream or answers == old:
            return
        kept = min(len(old), len(answers))  # answers only ever come and go at the end
        self._file.seek(-len(keystrokes(old[kept:])), os.SEEK_CUR)
        self._file.write(keystrokes(answers[kept:]))
        self._file.truncate()

    def close(self) -> None:
        if self._is_stream and not self._file.closed:
            self._file.write(keystrokes(self._held))
        self._file.close()

    def finish(self) -> None:
        self.close()
        if self.path != self.wanted:
            self.path.replace(self.wanted.resolve())
