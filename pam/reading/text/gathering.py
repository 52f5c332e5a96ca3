"""Each object starts on a new line and may run over several."""

from collections.abc import Callable, Sequence

from pam.common.errors import InputError
from pam.common.text import counted, quoted
from pam.reading.text.rows import Row, without_trailing_empties


class Gathered:
    """The cells of one object, and the line that each came from."""

    def __init__(self, row: Row) -> None:
        self.cells = list(row.cells)
        self._rows = [row]

    def add(self, row: Row) -> None:
        # A separator at the end of a line that goes on marks no empty cell.
        if not self.cells[-1]:
            self.cells.pop()
            self._rows[-1] = Row(self._rows[-1].line, self._rows[-1].cells[:-1])
        self.cells += row.cells
        self._rows.append(row)

    def line_of(self, index: int) -> int:
        for row in self._rows:
            index -= len(row.cells)
            if index < 0:
                break
        return row.line


def gather(
    rows: Sequence[Row], count: Callable[[int], int], due: int | None, uncounted: int = 0
) -> list[Gathered]:
    """Objects of `count(i)` cells each; messages leave out `uncounted` cells, the labels."""
    objects: list[Gathered] = []
    remaining = iter(rows)
    for row in remaining:
        if len(objects) == due:
            found = len(objects) + 1 + sum(1 for _ in remaining)
            extra = f"from {quoted(' '.join(map(str, row.cells)))} on they are left over"
            raise InputError(f"line {row.line}: expected {due} rows, found {found}; {extra}")
        need = count(len(objects))
        gathered, found_at_first = Gathered(row), len(row.cells)
        while len(gathered.cells) < need and (more := next(remaining, None)):
            gathered.add(more)
        gathered.cells = without_trailing_empties(gathered.cells, need)
        if len(gathered.cells) != need:
            expected = f"expected {counted(need - uncounted, 'value')}"
            message = f"line {row.line}: {expected}, found {max(found_at_first - uncounted, 0)}"
            if (end := gathered.line_of(len(gathered.cells))) != row.line:
                message += f" (or {len(gathered.cells) - uncounted}, up to line {end})"
            raise InputError(message)
        objects.append(gathered)
    if due is not None and len(objects) < due:
        joined = f" on {len(rows)} lines" if len(rows) > len(objects) else ""
        raise InputError(f"line {rows[-1].line}: expected {due} rows, found {len(objects)}{joined}")
    return objects
