"""Carries out what the dialogue asks for: checks, reading, saving, and the report."""

import os
import sys
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from pam.common.errors import InputError
from pam.common.job import KEYBOARD, PRINTER, SCREEN, Job
from pam.common.text import clean, folded
from pam.dialogue.parsers import file_name
from pam.dialogue.protocol import (
    CheckFile,
    ReadData,
    Recapitulate,
    Refusal,
    Request,
    SaveData,
    State,
    WriteReport,
)
from pam.report.layout import page
from pam.report.specifications import closing, recapitulation
from pam.system import files
from pam.system.paths import find_data, same_file, to_path
from pam.system.streams import show

if TYPE_CHECKING:
    from pam.session.analysis import Analysis

_ROLES = {
    State.DATA_FILE: "the data file",
    State.SAVE_FILE: "the file for the saved data",
    State.OUTPUT: "the output file",
}
_SPARE_BYTES, _BYTES_PER_VALUE = 1_000_000, 100


class Requests:
    """`serve` returns a problem that another file name may mend, and raises any other."""

    def __init__(
        self, precision: str, reserved: list[tuple[str, Path]], beside: Path | None
    ) -> None:
        self._precision = precision
        self._reserved = reserved  # the replayed and the recorded file
        self._beside = beside  # the folder of the keystroke file, where its data may lie too
        self._analysis: Analysis | None = None
        self._notes = ""

    def serve(self, request: Request) -> str | None:
        if isinstance(request, Recapitulate):
            show(recapitulation(request.job))
            return None
        if isinstance(request, ReadData) and request.lines is not None:
            self._read(request.job, request.lines, "TYPED DATA")
            return None
        report = ""
        if isinstance(request, WriteReport):  # unusable data are no fault of a file name
            assert self._analysis is not None
            report = self._analysis.report(request.job, self._precision)
            if request.job.output == SCREEN:
                # On a terminal, the report has scrolled the notes away.
                show(f"{report}\n{self._notes}" if self._notes and sys.stdout.isatty() else report)
                return None
        try:
            if isinstance(request, CheckFile):
                self._check(request)
            elif isinstance(request, SaveData):
                _write(str(request.job.save_file), "".join(f"{line}\n" for line in request.lines))
            elif isinstance(request, ReadData):
                self._read_file(request.job)
            elif request.job.output == PRINTER:
                _print(report)
            else:
                written = _write(request.job.output, report)
                show(page(closing(replace(request.job, output=written))))
        except InputError as problem:
            return clean(str(problem))
        return None

    def may_mend_data(self, answer: str) -> bool:
        """Whether an answer could stand where a data file's name has failed."""
        try:
            name = file_name(KEYBOARD)(answer)
            return (
                name == KEYBOARD or name[0] == "(" or os.path.exists(find_data(name, self._beside))
            )
        except (Refusal, InputError, ValueError):
            return False

    def _path(self, state: State, name: str) -> Path:
        return find_data(name, self._beside) if state is State.DATA_FILE else to_path(name)

    def _check(self, request: CheckFile) -> None:
        reading = request.state is State.DATA_FILE
        with files.explained(_cannot("READ" if reading else "WRITE", request.name)):
            path = self._path(request.state, request.name)
            others = [
                (_ROLES[state], self._path(state, name)) for state, name in request.others.items()
            ]
            for role, other in others + self._reserved:
                if same_file(path, other):
                    raise InputError(f"it is also {role}")
            (files.require_readable if reading else files.require_writable)(path)

    def _read_file(self, job: Job) -> None:
        name = str(job.data_file)
        limit = _SPARE_BYTES + _BYTES_PER_VALUE * job.objects * (job.total_variables or job.objects)
        with files.explained(_cannot("READ", name)):
            from pam.reading.opening import unpacked

            why = f"the limit for {job.objects} objects"
            with find_data(name, self._beside).open("rb") as file:
                data = unpacked(files.read_at_most(file, limit, why), limit, why)
            self._read(job, data, name, limit)

    def _read(self, job: Job, data: bytes | list[str], name: str, limit: int = 0) -> None:
        from pam.session.analysis import Analysis

        self._analysis = Analysis(job, data, limit)
        self._notes = "".join(folded(f"NOTE ON {name}: {each}") for each in self._analysis.notices)
        show(self._notes)


def _cannot(verb: str, name: str) -> str:
    return f"CANNOT {verb} {name}"


def _write(name: str, text: str) -> str:
    """Returns the name under which the text stands."""
    with files.explained(_cannot("WRITE", name)):
        other = files.replace_file(to_path(name), text.encode("utf-8", "replace"))
    if other:
        show(folded(f"ANOTHER PROGRAM HOLDS {name} OPEN, SO {other} WAS WRITTEN INSTEAD."))
    return str(other or name)


def _print(report: str) -> None:
    from pam.system.printer import send_to_printer

    problem = send_to_printer(report.encode())
    if problem is None:
        show("\n The output was sent to the printer.\n")
        return
    with files.explained(f"{problem}, AND NO FILE CAN BE WRITTEN HERE"):
        path = files.write_new(Path("pam-report.txt"), report.encode())
    show(f"\n{folded(f'{problem}.')} The output is on file : {path}\n")
