"""Dissimilarities as the lower triangle, the triangle with its diagonal, or the full matrix."""

import math
from array import array
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from pam.common.errors import InputError
from pam.reading.fortran.format import Format
from pam.reading.fortran.rows import FormattedRows, read_formatted
from pam.reading.heading import passed_over
from pam.reading.margins import Block, readings
from pam.reading.text.cells import Row, split_rows
from pam.reading.text.gathering import Gathered, gather
from pam.reading.text.numbers import is_number, number, numbers, why_no_number


@dataclass(frozen=True)
class Triangle:
    """Row i holds object i's dissimilarities: i of them, i + 1 with the diagonal, or all n."""

    rows: list[Sequence[float]]
    labels: list[str] | None
    notices: list[str]


def read_dissimilarities(lines: Sequence[str], n: int | None, format: Format | None) -> Triangle:
    """`n` is None where the file itself must tell."""
    if format is not None:
        return _read_formatted(lines, n, format)
    sheet = split_rows(lines)
    complaints = []
    for block in readings(sheet):
        try:
            objects = _gather(block.rows, n)
        except InputError as error:
            complaints.append("; ".join([str(error), *passed_over(block.heading)]))
        else:
            return _from_cells(objects, block, n, sheet.notices)
    raise InputError(complaints[0])


def first_fault(values: Sequence[float], cells: Sequence[str] = ()) -> tuple[int, str] | None:
    """The index of the first value that is no dissimilarity, and why."""
    if math.isfinite(sum(values)) and min(values, default=0) >= 0:
        return None
    for index, value in enumerate(values):
        if value < 0:
            return index, f"{value:g} is negative, which no dissimilarity can be"
        if math.isnan(value):
            why = why_no_number(cells[index] if cells else "NA")
            return index, f"{why}, and every dissimilarity must be given"
    return None


def unmistakable(lines: list[str], rows: Sequence[Sequence[float]]) -> list[str]:
    """The `lines` of a lower triangle; with its diagonal, if it would seem to have one already."""
    return ["0", *(f"{line} 0" for line in lines)] if _seems_to_have_diagonal(rows) else lines


def _seems_to_have_diagonal(rows: Sequence[Sequence[float]]) -> bool:
    return all(row[-1] == 0 for row in rows) and any(map(any, rows))


def _gather(rows: list[Row], n: int | None) -> list[Gathered]:
    total = sum(len(row.cells) for row in rows)
    line, first = rows[0]
    starts_with_zero = number(first[0]) == 0
    if len(first) == 1:
        diagonal = n is not None and starts_with_zero and total > n * (n - 1) // 2
        return gather(rows, lambda index: index + 1, n and n - 1 + diagonal)
    if first[0] and not is_number(first[0]):
        raise InputError(f"line {line}: {why_no_number(first[0])}")
    if not first[0]:
        raise InputError(f"line {line}: the first cell is empty; an upper triangle cannot be read")
    if starts_with_zero or total == len(rows) ** 2:
        size = n or (math.isqrt(total) if math.isqrt(total) ** 2 == total else len(rows))
        return gather(rows, lambda _: size, size)
    raise InputError(
        f"line {line}: expected 1 value (a lower triangle) or a row that starts with 0 (a full "
        f"matrix), found {len(first)} values; an upper triangle cannot be read"
    )


def _from_cells(
    objects: list[Gathered], block: Block, n: int | None, notices: list[str]
) -> Triangle:
    rows: list[Sequence[float]] = [array("d", numbers(row.cells)) for row in objects]
    lines = [row.line_of(0) for row in objects]
    lower = _is_lower_triangle(rows, n)
    for own, (row, gathered) in enumerate(zip(rows, objects, strict=True), lower):
        if fault := first_fault(row, gathered.cells):
            raise _fault_at(gathered.line_of(fault[0]), own, *fault)
    if lower and _seems_to_have_diagonal(rows):
        raise InputError(
            f"line {lines[-1]}: expected {n} objects, found {len(rows)} in a triangle with its "
            "diagonal (every row ends in 0)"
        )
    labels, above = [block.labels.get(line, "") for line in lines], block.names_above
    notices = notices + passed_over(block.heading) + block.notices
    if block.labels:
        notices.append("one column holds labels, not dissimilarities")
        if lower:  # the first object has no row; its label may stand above
            before = above[: above.index(labels[0])] if labels[0] in above else above
            labels.insert(0, before[-1] if labels[0] in above[1:] or len(before) == 1 else "")
    elif len(above) == len(rows) + lower:
        labels = above
    return _finished(rows, lines, lower, labels, notices)


def _read_formatted(lines: Sequence[str], n: int | None, format: Format) -> Triangle:
    """Fixed columns do not show their shape, so the shape that leaves the least doubt wins."""
    size = n or sum(bool(line.strip()) for line in lines)
    shapes: list[tuple[Callable[[int], int], int | None]] = [
        (lambda index: index + 1, n and n - 1),
        (lambda _: size, size),
        (lambda index: index + 1, size),
    ]
    found, errors = [], []
    for count, due in shapes:
        try:
            read = read_formatted(lines, format, count, due)
            found.append((read.doubts, _from_fields(read, n)))
        except InputError as error:
            errors.append(error)
        if found and found[-1][0] == 0:
            break
    if not found:
        raise errors[0]
    return min(found, key=lambda reading: reading[0])[1]


def _from_fields(read: FormattedRows, n: int | None) -> Triangle:
    rows: list[Sequence[float]] = [row.values for row in read.rows]
    lower = _is_lower_triangle(rows, n)
    for own, row in enumerate(read.rows, lower):
        if fault := first_fault(row.values):
            raise _fault_at(row.line, own, *fault)
    notices = read.notices
    if lower and _seems_to_have_diagonal(rows):
        notices.append(
            f"every row ends in 0; if that is the diagonal, there are {len(rows)} objects"
        )
    labels = [""] * lower + [row.texts[0] if row.texts else "" for row in read.rows]
    return _finished(rows, [row.line for row in read.rows], lower, labels, notices)


def _fault_at(line: int, own: int, other: int, why: str) -> InputError:
    return InputError(f"line {line}, objects {own + 1} and {other + 1}: {why}")


def _is_lower_triangle(rows: list[Sequence[float]], n: int | None) -> bool:
    if len(rows[0]) > 1:
        return False
    return len(rows) < n if n else not _seems_to_have_diagonal(rows)


def _finished(
    rows: list[Sequence[float]],
    lines: list[int],
    lower: bool,
    labels: list[str],
    notices: list[str],
) -> Triangle:
    named = [label or str(i) for i, label in enumerate(labels, 1)] if any(labels) else None
    if lower:
        return Triangle([(), *rows], named, notices)
    for index, row in enumerate(rows):
        if row[index] > 1e-12 * max(row):
            raise InputError(
                f"line {lines[index]}: expected 0 on the diagonal, found {row[index]:g}"
            )
    shape = "a full matrix" if len(rows[0]) > 1 else "a triangle with its diagonal"
    return Triangle(rows, named, [*notices, f"read as {shape}"])
