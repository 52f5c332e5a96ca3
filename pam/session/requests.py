"""Carries out what the dialogue asks for: checks, reading, saving, and the report."""

import os
import sys
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from pam.common.diagnostics import Notice, Remedy, as_flags, doubt, in_lines, reading
from pam.common.errors import InputError
from pam.common.job import KEYBOARD, PRINTER, SCREEN, Description, Job
from pam.common.text import clean, folded
from pam.dialogue.parsers import file_name
from pam.dialogue.protocol import (
    CheckFile,
    Conflict,
    Limits,
    LookAhead,
    ReadData,
    Recapitulate,
    Refusal,
    Request,
    SaveData,
    State,
    WriteReport,
)
from pam.dialogue.sisters import Sister
from pam.reading.options import FLAGS, ReadingOptions
from pam.report.layout import page
from pam.report.specifications import closing, recapitulation
from pam.session.screen import Screen
from pam.system import files
from pam.system.paths import as_operand, find_data, same_file, to_path

if TYPE_CHECKING:
    from pam.reading.document import Document
    from pam.session.analysis import Analysis

_ROLES = {
    State.DATA_FILE: "the data file",
    State.SAVE_FILE: "the file for the saved data",
    State.OUTPUT: "the output file",
}
_SPARE_BYTES, _BYTES_PER_VALUE = 1_000_000, 100


class Requests:
    """`serve` returns a problem that another file name may mend, and raises any other."""

    def __init__(self, precision: str, options: ReadingOptions, screen: Screen) -> None:
        self.reserved: list[tuple[str, Path]] = []  # the replayed and the recorded file
        self.beside: Path | None = None  # the keystroke file's folder, where its data may lie too
        self.analysis: Analysis | None = None
        self._precision, self._options = precision, options
        self._show = screen.show
        self._file: Document | None = None  # of the latest attempt to read one
        self._notes = self._notes_on_paste = ""

    def serve(self, request: Request) -> str | None:
        if isinstance(request, Recapitulate):
            self._show(recapitulation(request.job))
            return None
        if isinstance(request, ReadData) and request.lines:
            self._read_typed(request)
            return None
        assert not isinstance(request, LookAhead)
        report = ""
        if isinstance(request, WriteReport):  # unusable data are no fault of a file name
            assert self.analysis is not None
            report = self.analysis.report(request.job)
            if request.job.output == SCREEN:
                self._show(report)
                if sys.stdout.isatty():  # where the report has scrolled all else away
                    notes = self._notes_on_paste + self._notes
                    self._show((notes and f"\n{notes}") + self.analysis.verdict())
                return None
        try:
            if isinstance(request, CheckFile):
                self._check(request)
            elif isinstance(request, SaveData):
                text = "".join(f"{line}\n" for line in request.lines)
                self._write(str(request.job.save_file), text)
            elif isinstance(request, ReadData):
                self._read_file(request.job)
            elif request.job.output == PRINTER:
                self._show(_printed(report))
            else:
                written = self._write(request.job.output, report)
                self._show(page(closing(replace(request.job, output=written))))
        except InputError as problem:
            return clean(problem.worded(as_dialogue_flags))
        return None

    def read_paste(self, described: Description, lines: list[str]) -> list[str]:
        """Read a pasted block as a file, tell what was passed over, and return plain rows."""
        from pam.reading.document import Document
        from pam.session.pasted import plain_rows

        self._file, self._notes_on_paste = (
            Document(lines, self._options.for_dialogue(described)),
            "",
        )
        rows, notices = plain_rows(described, self._file)
        self._notes_on_paste = _as_notes("THE PASTE", notices)
        self._show(self._notes_on_paste)
        return rows

    def conflict(
        self, described: Description, limits: Limits, program: Sister, what: str
    ) -> Conflict | None:
        """Find the answer that the latest FILE or PASTE contradicts."""
        if self._file is None:
            return None
        from pam.session.conflicts import find_conflict

        return find_conflict(described, self._file, limits, program, what)

    def may_mend_data(self, answer: str) -> bool:
        """Whether an answer could stand where a data file's name has failed."""
        try:
            name = file_name(KEYBOARD)(answer)
            return (
                name == KEYBOARD or name[0] == "(" or os.path.exists(find_data(name, self.beside))
            )
        except (Refusal, InputError, ValueError):
            return False

    def _path(self, state: State, name: str) -> Path:
        return find_data(name, self.beside) if state is State.DATA_FILE else to_path(name)

    def _check(self, request: CheckFile) -> None:
        reading = request.state is State.DATA_FILE
        with files.explained(_cannot("READ" if reading else "WRITE", request.name)):
            path = self._path(request.state, request.name)
            others = [
                (_ROLES[state], self._path(state, name)) for state, name in request.others.items()
            ]
            for role, other in others + self.reserved:
                if same_file(path, other):
                    raise InputError(f"it is also {role}")
            (files.require_readable if reading else files.require_writable)(path)

    def _read_file(self, job: Job) -> None:
        from pam.reading.document import document_of, unpacked
        from pam.session.analysis import Analysis, names_out_of_order
        from pam.session.own_names import names_passed_over

        name, self._file = str(job.data_file), None
        limit = _SPARE_BYTES + _BYTES_PER_VALUE * job.data.objects * (
            job.data.total_variables or job.data.objects
        )
        with files.explained(_cannot("READ", name)):
            why, path = f"the limit for {job.data.objects} objects", find_data(name, self.beside)
            with path.open("rb") as file:
                data = unpacked(files.read_at_most(file, limit, why), limit, why)
            self._file = document_of(data, self._options.for_dialogue(job.data), limit)
            self.analysis = Analysis(job, self._file, self._precision)
        notices, command = list(self.analysis.table.notices), ""
        if fault := names_out_of_order(job.data, self.analysis.table_as_read):
            notices.append(doubt(fault))
        if found := names_passed_over(
            self.analysis, self._file, [as_operand(path), *self._options.as_flags()]
        ):
            notice, command = found
            notices.append(doubt(notice))
        # The command stays one line, so that it can be pasted.
        self._note(name, notices, command and f"   {command}\n")

    def _read_typed(self, typed: ReadData) -> None:
        from pam.reading.document import Document
        from pam.session.analysis import Analysis

        job = typed.job
        self.analysis = Analysis(job, Document(typed.lines, ReadingOptions()), self._precision)
        # A free triangle was written out again, so what the reader says of it is not of the typing.
        is_rewritten = not (job.data.variables or job.data.fortran_format)
        notices = [
            *map(reading, typed.notices),
            *(() if is_rewritten else self.analysis.table.notices),
        ]
        self._note(
            "TYPED DATA", [each for i, each in enumerate(notices) if each not in notices[:i]]
        )

    def _note(self, name: str, notices: Sequence[Notice], ending: str = "") -> None:
        self._notes = _as_notes(name, notices) + ending
        self._show(self._notes)

    def _write(self, name: str, text: str) -> str:
        """Returns the name under which the text stands."""
        with files.explained(_cannot("WRITE", name)):
            other = files.replace_file(to_path(name), text.encode("utf-8", "replace"))
        if other:
            self._show(
                folded(f"ANOTHER PROGRAM HOLDS {name} OPEN, SO {other} WAS WRITTEN INSTEAD.")
            )
        return str(other or name)


def _as_notes(name: str, notices: Sequence[Notice]) -> str:
    return "".join(
        folded(f"NOTE ON {name}: {each}") for each in in_lines(notices, as_dialogue_flags)
    )


def as_dialogue_flags(remedy: Remedy) -> str:
    """Spell a remedy as flags to start the dialogue with, or as the command that has them."""
    if set(remedy.options) <= set(FLAGS):
        return as_flags(remedy)
    is_of_matrices = set(remedy.options) & {"dissimilarities", "similarities", "symmetrize"}
    return f"`pam run {as_flags(remedy)}`" if is_of_matrices else ""


def _cannot(verb: str, name: str) -> str:
    return f"CANNOT {verb} {name}"


def _printed(report: str) -> str:
    """Returns where it went."""
    from pam.system.printer import send_to_printer

    problem = send_to_printer(report.encode())
    if problem is None:
        return "\n The output was sent to the printer.\n"
    with files.explained(f"{problem}, AND NO FILE CAN BE WRITTEN HERE"):
        path = files.write_new(Path("pam-report.txt"), report.encode())
    return f"\n{folded(f'{problem}.')} The output is on file : {path}\n"
