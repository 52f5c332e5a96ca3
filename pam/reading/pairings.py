"""From pairs of objects, in any order, to their matrix. A pair may stand twice, if it agrees."""

import itertools
import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pam.common.errors import InputError
from pam.common.numbers import first_true, is_number, number
from pam.common.text import counted
from pam.core.table.table import Table
from pam.reading.document import Stated
from pam.reading.matrices import Values, square_table
from pam.reading.triangles import why_negative

_Indexes = NDArray[np.intp]


class Pairings(NamedTuple):
    labels: list[str]
    firsts: _Indexes
    seconds: _Indexes
    values: Values
    lines: _Indexes

    @classmethod
    def of(
        cls, firsts: list[str], seconds: list[str], values: Values, lines: _Indexes
    ) -> "Pairings":
        """The objects come in order of appearance; by their numbers, if they have no names."""
        second_leads = len(seconds) > 1 and seconds[0] == seconds[1]  # Bay Ash, Cob Ash
        sides = (seconds, firsts) if second_leads else (firsts, seconds)
        labels = list(dict.fromkeys(itertools.chain.from_iterable(zip(*sides, strict=True))))
        labels = sorted(labels, key=number) if all(map(is_number, labels)) else labels
        index = {label: place for place, label in enumerate(labels)}.__getitem__
        a, b = (np.fromiter(map(index, side), np.intp, len(side)) for side in (firsts, seconds))
        return cls(labels, a, b, values, lines)

    def named(self, row: int) -> str:
        return f"objects {self.labels[self.firsts[row]]} and {self.labels[self.seconds[row]]}"


def table_of(pairs: Pairings, notices: Sequence[str], stated: Stated) -> Table:
    labels, a, b, values, lines = pairs
    n = len(labels)
    unordered = np.minimum(a, b) * n + np.maximum(a, b)
    kept = _first_of_each(pairs, a * n + b if stated.symmetrize else unordered)
    _require_all(unordered[kept], labels)
    if not stated.similarities and (row := first_true(values < -1e-6)) is not None:
        raise InputError(f"line {lines[row]}, {pairs.named(row)}: {why_negative(values[row])}")
    a, b, values, lines = a[kept], b[kept], values[kept], lines[kept]
    matrix, starts = np.full((n, n), np.nan), np.full(n, lines.max())
    matrix[b, a] = values  # for the pairs that are given in one direction
    matrix[a, b] = values
    np.minimum.at(starts, np.maximum(a, b), lines)
    starts[a[a == b]] = lines[a == b]
    return square_table(matrix, labels, starts.tolist(), notices, stated)


def _first_of_each(pairs: Pairings, keys: _Indexes) -> _Indexes:
    """The row in which each key first stands. Its other rows must say the same."""
    _, kept, inverse = np.unique(keys, return_index=True, return_inverse=True)
    values, before = pairs.values, pairs.values[kept][inverse]
    noise = np.maximum(1e-9 * np.maximum(abs(values), abs(before)), 1e-15)
    if (row := first_true(abs(values / 2 - before / 2) > noise / 2)) is not None:
        earlier = kept[inverse[row]]
        error = InputError(
            f"{pairs.named(row)} have {before[row]:.12g} on line {pairs.lines[earlier]}, but "
            f"{values[row]:.12g} on line {pairs.lines[row]}"
        )
        is_the_way_back = pairs.firsts[row] != pairs.firsts[earlier]
        raise error.mended_by(["--symmetrize"] if is_the_way_back else [])
    return kept


def _require_all(keys: _Indexes, labels: list[str]) -> None:
    """Before the matrix is made, since a few lines can name very many objects."""
    n, keys = len(labels), np.sort(keys)
    low, high = np.divmod(keys[np.diff(keys, prepend=-1) > 0], n)
    low, high = low[low != high], high[low != high]
    if lacking := math.comb(n, 2) - len(low):
        one = int((np.bincount(low, minlength=n) < np.arange(n)[::-1]).argmax())
        other = min(set(range(one + 1, n)) - set(high[low == one].tolist()))
        more = f", nor {counted(lacking - 1, 'other pair')}" if lacking > 1 else ""
        raise InputError(
            f"no line gives objects {labels[one]} and {labels[other]}{more}; a list of pairs must "
            "hold every pair"
        )
