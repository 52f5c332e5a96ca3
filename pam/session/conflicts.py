"""Which earlier answer a data file contradicts. One is named only if another answer would do."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace

from pam.common.diagnostics import Kind
from pam.common.errors import InputError
from pam.common.job import Description, Variable
from pam.common.text import counted
from pam.dialogue.entry import GAPS
from pam.dialogue.protocol import Conflict, Limits, State
from pam.dialogue.sisters import Sister
from pam.reading.document import Document
from pam.reading.layouts.stated_table import count_objects
from pam.reading.plan import find_plan
from pam.session.analysis import as_a_command_reads, stated_table

_FEWEST_OBJECTS = 3


_MAY_BE_HEADER = (
    "HOLDS ONE OBJECT MORE THAN YOU ANSWERED, BUT ITS FIRST LINE MAY BE A HEADER. IF SO, "
    "START AGAIN WITH --header; IF NOT, GO BACK TO THE NUMBER OF OBJECTS."
)


def find_conflict(
    described: Description, file: Document, limits: Limits, program: Sister, what: str
) -> Conflict | None:
    # A gap may lie beside the fault, so every other job foresees gaps.
    described = replace(described, labels=None, missing_possible=True)
    for other in _other_jobs(described, file, program.asks(State.INPUT_KIND)):
        with suppress(InputError):
            if (mended := other()).objects >= _FEWEST_OBJECTS:
                stated_table(mended, file)
                is_unlike = (
                    described.objects != mended.objects and described.variables != mended.variables
                )
                if is_unlike and what == "PASTE":  # then it is rather a part of the data
                    return None
                if (
                    described.variables
                    and mended.objects == described.objects + 1
                    and _may_have_a_header(file)
                ):
                    return Conflict(f"THE {what} {_MAY_BE_HEADER}")
                return _between(described, mended, limits, what)
    return None


def _may_have_a_header(file: Document) -> bool:
    with suppress(InputError):
        notices = as_a_command_reads(file, is_matrix=False).notices
        return any(notice.kind is Kind.MAY_BE_HEADER for notice in notices)
    return False


def _other_jobs(
    described: Description, file: Document, takes_both: bool
) -> Iterator[Callable[[], Description]]:
    """The likeliest first. Each may fail, where the file is no such thing."""

    def matrix() -> Description:
        return replace(
            described,
            objects=len(as_a_command_reads(file, is_matrix=True)),
            variables=(),
            total_variables=0,
        )

    def table() -> Description:
        found = as_a_command_reads(file, is_matrix=False)
        count = sum(column.kind == "number" for column in found.columns)
        every = tuple(Variable(position, "") for position in range(1, count + 1))
        if not every:
            raise InputError("it holds no numbers")
        return replace(described, objects=len(found), variables=every, total_variables=count)

    if not described.variables:
        yield from (matrix, table)
        return
    yield lambda: described
    if takes_both:
        yield lambda: replace(matrix(), objects=described.objects)
    yield lambda: replace(table(), objects=described.objects)
    plan = find_plan(replace(file, options=replace(file.options, described=None)), is_matrix=False)
    yield lambda: replace(described, objects=count_objects(plan.grid, plan.document, described))
    yield table


def _between(
    described: Description, file: Description, limits: Limits, what: str
) -> Conflict | None:
    """The first answer in which they differ."""
    if bool(file.variables) != bool(described.variables):
        kind, right, wrong = (
            ("MEASUREMENTS", "m", "D") if file.variables else ("DISSIMILARITIES", "d", "M")
        )
        reason = f"THE {what} SEEMS TO HOLD {kind}, BUT YOU ANSWERED {wrong}."
        return Conflict(reason, State.INPUT_KIND, right)
    for state, noun, stated, found, most in (
        (State.OBJECTS, "object", described.objects, file.objects, limits.objects),
        (
            State.TOTAL_VARIABLES,
            "variable",
            described.total_variables,
            file.total_variables,
            limits.total_variables,
        ),
    ):
        reason = f"THE {what} HOLDS {counted(found, noun).upper()}, BUT YOU ANSWERED {stated}."
        if found > most:
            return Conflict(f"{reason} TO ALLOW SO MANY, START AGAIN WITH --max-{noun}s {found}")
        if found != stated:
            return Conflict(reason, state, str(found))
    return GAPS if file == described else None
