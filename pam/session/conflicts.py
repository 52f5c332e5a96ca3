"""Which earlier answer a data file contradicts. One is named only if another answer would do."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace

from pam.common.errors import InputError
from pam.common.job import Job, Variable
from pam.common.text import counted
from pam.dialogue.entry import GAPS
from pam.dialogue.protocol import Conflict, Limits, State
from pam.dialogue.sisters import Sister
from pam.reading.document import Document
from pam.reading.first_row import MAY_BE_HEADER
from pam.reading.layouts.catalogue import read_dissimilarities, read_measurements
from pam.reading.layouts.stated_table import count_objects
from pam.session.analysis import stated_table, unstated

_FEWEST_OBJECTS = 3


_MAY_BE_HEADER = (
    "HOLDS ONE OBJECT MORE THAN YOU ANSWERED, BUT ITS FIRST LINE MAY BE A HEADER. IF SO, "
    "DELETE THAT LINE; IF NOT, GO BACK TO THE NUMBER OF OBJECTS."
)


def find_conflict(
    job: Job, file: Document, limits: Limits, program: Sister, what: str
) -> Conflict | None:
    # A gap may lie beside the fault, so every other job foresees gaps.
    job = replace(job, labels=None, missing_possible=True)
    for other in _other_jobs(job, unstated(file), program.asks(State.INPUT_KIND)):
        with suppress(InputError):
            if (mended := other()).objects >= _FEWEST_OBJECTS:
                stated_table(mended, file)
                if job.variables and mended.objects == job.objects + 1 and _may_have_a_header(file):
                    return Conflict(f"THE {what} {_MAY_BE_HEADER}")
                return _between(job, mended, limits, what)
    return None


def _may_have_a_header(file: Document) -> bool:
    with suppress(InputError):
        return any(
            each.endswith(MAY_BE_HEADER) for each in read_measurements(unstated(file)).notices
        )
    return False


def _other_jobs(job: Job, file: Document, takes_both: bool) -> Iterator[Callable[[], Job]]:
    """The likeliest first. Each may fail, where the file is no such thing."""

    def matrix() -> Job:
        return replace(
            job, objects=len(read_dissimilarities(file)), variables=(), total_variables=0
        )

    def table() -> Job:
        found = read_measurements(file)
        count = sum(column.kind == "number" for column in found.columns)
        every = tuple(Variable(position, "") for position in range(1, count + 1))
        if not every:
            raise InputError("it holds no numbers")
        return replace(job, objects=len(found), variables=every, total_variables=count)

    if not job.variables:
        yield from (matrix, table)
        return
    yield lambda: job
    if takes_both:
        yield lambda: replace(matrix(), objects=job.objects)
    yield lambda: replace(table(), objects=job.objects)
    yield lambda: replace(job, objects=count_objects(file, job))
    yield table


def _between(job: Job, file: Job, limits: Limits, what: str) -> Conflict | None:
    """The first answer in which they differ."""
    if bool(file.variables) != bool(job.variables):
        kind, right, wrong = (
            ("MEASUREMENTS", "m", "D") if file.variables else ("DISSIMILARITIES", "d", "M")
        )
        reason = f"THE {what} SEEMS TO HOLD {kind}, BUT YOU ANSWERED {wrong}."
        return Conflict(reason, State.INPUT_KIND, right)
    for state, noun, stated, found, most in (
        (State.OBJECTS, "object", job.objects, file.objects, limits.objects),
        (
            State.TOTAL_VARIABLES,
            "variable",
            job.total_variables,
            file.total_variables,
            limits.total_variables,
        ),
    ):
        reason = f"THE {what} HOLDS {counted(found, noun).upper()}, BUT YOU ANSWERED {stated}."
        if found > most:
            return Conflict(f"{reason} TO ALLOW SO MANY, START AGAIN WITH --max-{noun}s {found}")
        if found != stated:
            return Conflict(reason, state, str(found))
    return GAPS if file == job else None
