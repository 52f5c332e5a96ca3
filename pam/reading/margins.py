"""Sets aside the titles above a dissimilarity matrix and the labels before its rows."""

from collections.abc import Iterator
from dataclasses import dataclass

from pam.common.errors import InputError
from pam.reading.cells import Row, leading_words, without_trailing_empties
from pam.reading.numbers import counts_up, is_number, is_word


@dataclass(frozen=True)
class Block:
    rows: list[Row]
    labels: dict[int, str]  # by line
    heading: list[Row]

    @property
    def names_above(self) -> list[str]:
        return [cell for row in self.heading[-1:] for cell in row.cells if cell]


def readings(rows: list[Row]) -> Iterator[Block]:
    """The plain reading, then those in which numbers are labels, as R and pandas write them."""
    block = _without_words([Row(line, without_trailing_empties(cells)) for line, cells in rows])
    yield block
    top, *rest = block.rows
    names = top.cells if is_number(top.cells[0]) else top.cells[1:]
    firsts = [row.cells[0] for row in rest]
    if rest and all(len(row.cells) > 1 for row in rest):
        if names == firsts or (counts_up(names) and counts_up(firsts)):
            yield _numbered(rest, [*block.heading, top])
        if len(top.cells) > 1 and counts_up([top.cells[0], *firsts]):
            yield _numbered(block.rows, block.heading)
    if rest and counts_up(names):
        yield Block(rest, block.labels, [*block.heading, top])


def _numbered(rows: list[Row], heading: list[Row]) -> Block:
    labels = {row.line: row.cells[0] for row in rows}
    return Block([Row(row.line, row.cells[1:]) for row in rows], labels, heading)


def _without_words(rows: list[Row]) -> Block:
    with_label = sum(is_word(cells[0]) and is_number(cells[-1]) for _, cells in rows)
    labelled = with_label >= max(2, min(len(rows) // 3, 5))
    start = 0
    for index, (_, cells) in enumerate(rows[:40]):
        words, values = sum(map(is_word, cells)), sum(map(is_number, cells))
        if not words:
            break
        # In a labelled matrix, words before numbers are a label, and one word after them a typo.
        sentence = words > max(values + 1, leading_words(cells)) if labelled else words >= values
        if sentence or not values:
            start = index + 1
    if start == len(rows):
        raise InputError("it holds no dissimilarities")
    body, labels = [], {}
    for line, cells in rows[start:]:
        # NA is no dissimilarity, so at the start of a labelled row it is the label.
        words = min(leading_words(cells) or cells[0] == "NA", len(cells) - 1) if labelled else 0
        if words:
            labels[line] = " ".join(cells[:words])
        body.append(Row(line, cells[words:]))
    return Block(body, labels, rows[:start])
