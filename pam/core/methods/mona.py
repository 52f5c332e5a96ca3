"""MONA: split binary data on one variable at a time (Struyf, Hubert and Rousseeuw, 3.3)."""

from dataclasses import dataclass

import numpy as np

from pam.common.errors import InputError
from pam.core.data.measurements import Measurements
from pam.core.machinery.arrays import Floats, Indexes, read_only
from pam.core.machinery.blocks import row_blocks


@dataclass(frozen=True, eq=False, repr=False)
class Splits:
    """MONA's result: `step` and `split_variable` say what parts each in `order` from the next."""

    order: Indexes
    step: Indexes  # 0 between identical objects
    split_variable: tuple[int | None, ...]
    filled: Indexes  # n x p, of 0 and 1


def mona(data: Measurements) -> Splits:
    """Split data of 0 and 1 until every cluster holds only identical objects."""
    filled = _filled(data.values, data.missing)
    n = len(filled)
    order, steps = np.arange(n), np.zeros(n - 1, np.intp)
    variables: list[int | None] = [None] * (n - 1)
    waiting = [(0, n, 1)]  # a cluster is a stretch of `order`
    while waiting:
        start, stop, step = waiting.pop()
        members = order[start:stop]
        variable = _most_associated(filled[members]) if len(members) > 1 else None
        if variable is not None:
            with_first = filled[members, variable] == filled[members[0], variable]
            order[start:stop] = np.concatenate([members[with_first], members[~with_first]])
            middle = start + int(with_first.sum())
            steps[middle - 1], variables[middle - 1] = step, variable
            waiting += [(start, middle, step + 1), (middle, stop, step + 1)]
    return Splits(
        read_only(order), read_only(steps), tuple(variables), read_only(filled.astype(np.intp))
    )


def _associations(a: Floats, b: Floats) -> Floats:
    """Compute ad - bc, exactly, for the 2 x 2 table of each column of `a` with each of `b`."""
    return len(a) * (a.T @ b) - np.outer(a.sum(axis=0), b.sum(axis=0))


def _most_associated(rows: Floats) -> int | None:
    """Find the first variable with the largest sum of |ad - bc|; None if the rows are identical."""
    varying = np.flatnonzero((rows != rows[0]).any(axis=0))
    if not varying.size:
        return None
    rows = rows[:, varying]
    ones = rows.sum(axis=0)
    totals = -ones * (len(rows) - ones)  # takes out each variable's association with itself
    for part in row_blocks(len(varying), len(varying)):
        totals[part] += np.abs(_associations(rows[:, part], rows)).sum(axis=1)
    return int(varying[totals.argmax()])


def _filled(values: Floats, missing: Indexes) -> Floats:
    """Fill each variable's missing values from the complete variable most associated with it."""
    complete = values[:, missing == 0]
    if not complete.size:
        raise InputError(
            "every variable has missing values; MONA needs a complete one to fill from"
        )
    filled = values.copy()
    for variable in np.flatnonzero(missing):
        absent = np.isnan(values[:, variable])
        known = values[~absent, variable]
        if known.min() == known.max():  # filling must not invent a difference
            filled[absent, variable] = known[0]
            continue
        strengths = _associations(known[:, None], complete[~absent])[0]
        donor = int(np.abs(strengths).argmax())
        given = complete[absent, donor]
        filled[absent, variable] = 1 - given if strengths[donor] < 0 else given
    return filled
