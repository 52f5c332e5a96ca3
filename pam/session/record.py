"""The keystroke file of a run, on disk after every answer."""

from pathlib import Path

from pam.system.files import create_new, open_stream, require_writable


def keystrokes(answers: list[str]) -> bytes:
    return "".join(f"{answer}\n" for answer in answers).encode("utf-8", "replace")


class Record:
    """An existing file is replaced only on success; until then the answers go beside it.

    So a repeated command cannot wipe an interrupted run, nor a slip wipe the data file. Only a file
    that holds just the answers so far `grows` where it is.
    """

    def __init__(self, wanted: Path, grows: bool = False) -> None:
        require_writable(wanted)
        self.wanted = self.path = wanted
        self._held = wanted.read_bytes() if grows else b""
        self._is_stream = (stream := open_stream(wanted)) is not None
        if stream:
            self._file = stream
        elif not grows and wanted.is_file() and wanted.stat().st_size:
            self._file, self.path = create_new(wanted.resolve() if wanted.is_symlink() else wanted)
        else:
            self._file = wanted.open("r+b" if grows else "wb")

    def hold(self, answers: list[str]) -> None:
        """These and no others. A stream cannot take one back, so it gets them all at the end."""
        data = keystrokes(answers)
        if not self._is_stream and data != self._held:
            kept = self._file.seek(len(self._held) if data.startswith(self._held) else 0)
            self._file.write(data[kept:])
            self._file.truncate()
        self._held = data

    def close(self) -> None:
        if self._is_stream and not self._file.closed:
            self._file.write(self._held)
        self._file.close()

    def finish(self) -> None:
        self.close()
        if self.path != self.wanted:
            self.path.replace(self.wanted.resolve())
