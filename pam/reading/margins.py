"""Sets aside the titles above a dissimilarity matrix and the labels beside its rows."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from pam.common.errors import InputError
from pam.common.numbers import counts_up, is_number, is_word
from pam.reading.heading import names_a_total
from pam.reading.text.cells import (
    BLANKS,
    Row,
    Sheet,
    leading_words,
    passed_over,
    without_trailing_empties,
)

_LONGEST_HEADING = 40


@dataclass(frozen=True)
class Block:
    rows: list[Row]
    labels: dict[int, str]  # by line
    heading: list[Row]
    notices: list[str] = field(default_factory=list)

    @property
    def told(self) -> list[str]:
        labelled = ["one column holds labels, not dissimilarities"] if self.labels else []
        return [*passed_over(self.heading), *self.notices, *labelled]

    @property
    def names_above(self) -> list[str]:
        return [cell for row in self.heading[-1:] for cell in row.cells if cell]


def readings(sheet: Sheet) -> Iterator[Block]:
    """The plain reading, then those in which numbers are labels, as R and pandas write them."""
    rows = [Row(line, without_trailing_empties(cells)) for line, cells in sheet.rows]
    block = _by_names(rows) or _without_words(rows, sheet.separator == BLANKS)
    yield block
    top, *rest = block.rows
    names = top.cells if is_number(top.cells[0]) else top.cells[1:]
    firsts = [row.cells[0] for row in rest]
    if rest and not block.labels and all(len(row.cells) > 1 for row in rest):
        corner = len(names) < len(top.cells) or len(names) < len(rest[-1].cells)
        if (corner and names == firsts) or (counts_up(names) and counts_up(firsts)):
            yield _numbered(rest, [*block.heading, top])
        if len(top.cells) > 1 and counts_up([top.cells[0], *firsts]):
            yield _numbered(block.rows, block.heading)
    if rest and counts_up(names):
        yield Block(rest, block.labels, [*block.heading, top])


def _numbered(rows: list[Row], heading: list[Row]) -> Block:
    labels = {row.line: row.cells[0] for row in rows}
    return Block([Row(row.line, row.cells[1:]) for row in rows], labels, heading)


def _by_names(rows: list[Row]) -> Block | None:
    """A full matrix whose header repeats its labels: the columns go by name, in any order."""
    for at, header in enumerate(rows[:_LONGEST_HEADING]):
        below = [row for row in rows[at + 1 :] if any(map(is_number, row.cells))]
        totals = [below.pop()] if below and names_a_total(below[-1].cells[0]) else []
        widths = {len(row.cells) for row in below}
        if len(below) < 2 or len(widths) > 1 or not any(map(is_word, header.cells)):
            continue
        width = widths.pop()
        for side in (0, width - 1):
            gap = [""] * (width - len(header.cells))  # no name above the labels
            names = [n.casefold() for n in (header.cells + gap if side else gap + header.cells)]
            place = {name: index for index, name in enumerate(names) if index != side}
            columns = [place.get(row.cells[side].casefold(), side) for row in below]
            spare = sorted(set(range(width)) - {side, *columns})
            if (
                len(names) == width == len(columns) + len(spare) + 1
                and side not in columns
                and not any(
                    is_number(below[0].cells[i]) and not names_a_total(names[i]) for i in spare
                )
                and rows[-1].line == (totals or below)[-1].line
            ):
                left_out = [f"passed over column {index + 1}" for index in spare]
                return Block(
                    [Row(line, [cells[index] for index in columns]) for line, cells in below],
                    {row.line: row.cells[side] for row in below},
                    [row for row in rows if row.line < below[0].line],
                    left_out + passed_over(totals),
                )
    return None


def _without_words(rows: list[Row], between_blanks: bool) -> Block:
    with_label = sum(is_word(cells[0]) and is_number(cells[-1]) for _, cells in rows)
    labelled = with_label >= max(2, min(len(rows) // 3, 5))
    start = 0
    for index, (_, cells) in enumerate(rows[:_LONGEST_HEADING]):
        words, values = sum(map(is_word, cells)), sum(map(is_number, cells))
        if not words:
            break
        # In a labelled matrix, words before numbers are a label, and one word after them a typo.
        sentence = words > max(values + 1, leading_words(cells)) if labelled else words >= values
        if sentence or not values:
            start = index + 1
    if start == len(rows):
        raise InputError("it holds no dissimilarities")
    indented = not any(cells[0] for _, cells in rows[start:])
    body, labels = [], {}
    for line, cells in rows[start:]:
        # NA is no dissimilarity, so at the start of a labelled row it is the label.
        words = leading_words(cells) or cells[0] == "NA" if labelled else 0
        if words := min(words, len(cells) - 1, words if between_blanks else 1):
            labels[line] = " ".join(cells[:words])
        body.append(Row(line, cells[words + indented :]))
    return Block(body, labels, rows[:start])
