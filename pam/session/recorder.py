"""Keeps the answers: in the record, in files of their own, and with the command that resumes."""

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from pam.common.shell import command_line
from pam.dialogue.revising import Revisable
from pam.session.screen import Screen
from pam.system import files
from pam.system.files import create_new, open_stream, require_writable
from pam.system.paths import as_operand, to_path
from pam.system.streams import TRY, tell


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


class AnswerRecorder:
    def __init__(self, dialogue: Revisable, screen: Screen, command: Sequence[str]) -> None:
        self._dialogue = dialogue
        self._screen = screen
        self._command = command  # that holds this dialogue again
        self._record: Record | None = None
        self._spares: dict[bytes, Path] = {}  # of the answers that are in no record

    def start_record(self, path: Path, grows: bool = False) -> list[Path]:
        """Returns the files that it takes."""
        with files.explained(f"cannot record in {path}"):
            self._record = record = Record(path, grows)
        if record.path != path:
            self._screen.tell(
                f"{path} exists; the answers go to {record.path} until this run succeeds"
            )
        return [path, record.path]

    def keep(self) -> None:
        """After each answer, since a run may be killed without warning."""
        if self._record:
            self.rescue()

    def rescue(self, also_unrecorded: bool = False) -> list[Path]:
        """Where the answers are: those that stand first, then those that a change has cut off."""
        paths, contents = [], self._dialogue.keystroke_files()
        if self._record:
            try:
                self._record.hold(contents[0])
            except OSError as error:  # the run matters more than its record
                self._screen.tell(f"recording in {self._record.path} has stopped: {error.strerror}")
                self._record = None
            else:
                paths = [self._record.path] if contents.pop(0) else []
        if not (self._record or also_unrecorded):
            return []
        return paths + self._keep_spares([keystrokes(each) for each in contents if each])

    def after_failure(self, also_unrecorded: bool, advises: bool, can_resume: bool) -> None:
        paths = self.rescue(also_unrecorded)
        if self._record:
            self._record.close()
        if not (paths and advises):
            return
        for path in paths[1:]:
            tell(f"a change has cut off later answers; replay {path} to go on without that change")
        if not can_resume:  # the same answers would meet the same fault
            tell(
                f"your answers are kept in {paths[0]}, one a line; mend them there, and --replay it"
            )
            return
        tell(f"your answers are kept in {paths[0]}; this resumes, and adds to it")
        name = as_operand(paths[0])
        words = [*self._command, "--replay", name, "--record", name]
        tell(TRY + command_line(words))

    def finish(self) -> None:
        self._keep_spares([])
        if self._record:
            with files.explained(f"the answers are in {self._record.path}, but cannot be moved"):
                self._record.finish()

    def _keep_spares(self, contents: list[bytes]) -> list[Path]:
        for data in contents:
            for name in ("pam-answers.keys", "~/pam-answers.keys"):
                with suppress(OSError):
                    if data not in self._spares:
                        self._spares[data] = files.write_new(to_path(name), data)
        for data in self._spares.keys() - contents:
            with suppress(OSError):
                self._spares.pop(data).unlink()
        return [self._spares[data] for data in contents if data in self._spares]
