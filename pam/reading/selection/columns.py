"""Which of a file's columns are variables, which holds the labels, and which are left out."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from pam.common.errors import InputError
from pam.core.table.column import Column
from pam.core.table.table import Table
from pam.reading.selection import doubts
from pam.reading.selection.column_names import find_column, find_columns, titles_of
from pam.reading.selection.faults import GOWER
from pam.reading.selection.ids import guess_labels, is_id


@dataclass(frozen=True)
class Choice:
    """The user's own choice, where one was made."""

    columns: str | None = None
    exclude: Sequence[str] = ()  # lists of columns
    labels: str | None = None
    reserved: Collection[int] = ()  # positions of columns that serve another flag
    text_allowed: bool = False


def select_columns(table: Table, choice: Choice) -> Table:
    columns = list(table.columns)
    wanted = None if choice.columns is None else find_columns(columns, choice.columns, "--columns")
    excluded = [
        c for each in choice.exclude if each for c in find_columns(columns, each, "--exclude")
    ]
    free = [column for column in columns if column.position not in choice.reserved]
    reasons = dict.fromkeys(excluded, "in --exclude")
    unwanted = _without(free, {*excluded, *(wanted or ())})
    label = None if choice.labels is None else find_column(columns, choice.labels)
    if label is None and table.labels is None:
        label = guess_labels(unwanted, columns, choice.text_allowed)
    for column in _without(unwanted, {label}):
        if why := _why_left_out(column, columns, choice):
            reasons[column] = why
    used = _without(free, {*reasons, label}) if wanted is None else _without(wanted, set(excluded))
    if not used:
        hint = "" if choice.text_allowed else "; for text variables use --metric gower"
        error = InputError(f"no column is left to cluster on{hint}")
        raise error.mended_by([] if choice.text_allowed else [GOWER])
    notices = _account(used, label, reasons, columns, choice)
    notices += doubts.about_units(used)
    if wanted is None:
        notices += doubts.about_used(used, columns)
        notices += doubts.about_text_left_out(_without(list(reasons), set(excluded)), columns)
    notices += doubts.about_text_used(used, columns)
    labels = label.texts() if label else table.labels
    kept = table.columns if used == columns else used  # one array stays one array
    return replace(table, columns=kept, labels=labels).told(*notices)


def _without(columns: Sequence[Column], others: Collection[Column | None]) -> list[Column]:
    return [column for column in columns if column not in others]


def _why_left_out(column: Column, columns: Sequence[Column], choice: Choice) -> str | None:
    if choice.columns is not None:
        return "not in --columns"
    if column.cells is not None and column.missing.all():
        return "empty"
    if column.kind != "number" and not choice.text_allowed:
        return f"{'text' if column.kind == 'text' else 'dates'}, which --metric gower would use"
    return "looks like an id" if is_id(column, columns) else None


def _account(
    used: list[Column],
    label: Column | None,
    reasons: dict[Column, str],
    columns: list[Column],
    choice: Choice,
) -> list[str]:
    notices = [f"columns used: {titles_of(used, columns)}"]
    if label is not None:
        guessed_number = label.kind == "number" and choice.labels is None
        why = " (it looks like an id, so it is left out)" if guessed_number else ""
        notices.append(f"labels from column {label.title}{why}")
    for reason in dict.fromkeys(reasons.values()):
        left_out = [column for column, why in reasons.items() if why == reason]
        notices.append(f"columns left out ({reason}): {titles_of(left_out, columns)}")
    return notices
