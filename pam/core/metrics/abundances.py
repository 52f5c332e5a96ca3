"""Distances between amounts, such as the counts of species at two sites."""

import numpy as np

from pam.common.errors import InputError
from pam.common.numbers import first_true_cell
from pam.core.machinery.arrays import Floats, running_sum
from pam.core.machinery.blocks import row_blocks, unbuffered
from pam.core.metrics.distances import manhattan, over_shared
from pam.core.table.mentions import Names


def braycurtis(a: Floats, b: Floats) -> Floats:
    """The sum of the differences over that of the amounts; 0 if both have nothing."""
    differences, amounts = manhattan(a, b), manhattan(a, -b)
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.divide(differences, amounts, out=differences, where=differences > 0)


@unbuffered()
def jensenshannon(a: Floats, b: Floats) -> Floats:
    """The root of the divergence of the two rows' shares, in natural logarithms."""
    left, right = np.asfortranarray(_shares(a)), np.asfortranarray(_shares(b))
    sums = np.zeros((len(a), len(b)), a.dtype)
    for variable in range(a.shape[1]):
        sums += _terms(left[:, variable, None], right[:, variable])
    over_shared(sums, a, b, lambda one, other: _terms(_shares(one), _shares(other)))
    return np.sqrt(np.maximum(sums, 0) / 2)


def require_amounts(values: Floats, names: Names) -> None:
    for rows in row_blocks(*values.shape):
        if cell := first_true_cell(values[rows] < 0):
            place, value = names.cell(rows.start + cell[0], cell[1]), values[rows][cell]
            raise InputError(f"{place} is {value:g}; jensenshannon needs amounts of 0 or more")


def _shares(rows: Floats) -> Floats:
    """All NaN where a row has nothing."""
    with np.errstate(invalid="ignore"):
        shares: Floats = rows / running_sum(np.nan_to_num(rows))[:, None]
    return shares


def _terms(p: Floats, q: Floats) -> Floats:
    """p log(p / m) + q log(q / m), where m is their mean; exactly 0 for equal shares."""
    tiny = np.finfo(p.dtype).tiny
    lean = (p - q) / np.maximum(p + q, tiny)
    least = np.nextafter(p.dtype.type(-1), p.dtype.type(0))  # a share of 0 then adds 0
    terms: Floats = p * np.log1p(np.maximum(lean, least)) + q * np.log1p(np.maximum(-lean, least))
    return terms
