"""Points in a plane, as a line printer plots them."""

import math
from collections.abc import Sequence

_TICKS_APART = 10  # columns


def scatter(
    points: Sequence[Sequence[float]], marks: Sequence[str], steps: tuple[float, float]
) -> list[str]:
    """From the origin. `steps` is the worth of a column and of a row.

    Where several points fall in one place, their number stands there.
    """
    places: dict[tuple[int, int], list[str]] = {}
    for (x, y), mark in zip(points, marks, strict=True):
        place = math.floor(x / steps[0] + 0.5), math.floor(y / steps[1] + 0.5)
        places.setdefault(place, []).append(mark)
    ticks = math.ceil(max(column for column, _ in places) / _TICKS_APART)
    rows = [[" "] * (ticks * _TICKS_APART + 1) for _ in range(max(row for _, row in places) + 1)]
    for (column, row), found in places.items():
        mark = str(len(found)) if found[1:] else found[0]
        rows[row][column : column + len(mark)] = mark
    lines = [f"{number * steps[1]:4g} |{''.join(row)}" for number, row in enumerate(rows)]
    axis = "+".ljust(_TICKS_APART, "-") * ticks + "+"
    scale = [f"{tick * _TICKS_APART * steps[0]:<{_TICKS_APART}g}" for tick in range(ticks + 1)]
    return [*reversed(lines), f"      {axis}", f"      {''.join(scale)}".rstrip()]
