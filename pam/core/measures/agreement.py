"""Compares clusters with groups that were known before (the book's section 5.6)."""

from dataclasses import dataclass, replace

import numpy as np

from pam.common.errors import InputError
from pam.common.text import clean
from pam.core.machinery.arrays import Indexes
from pam.core.machinery.weights import Weights
from pam.core.table.column import Column


def groups_in(column: Column) -> tuple[Indexes, Indexes, list[str]]:
    """Return each row's group, and each group's first row and name, in the order of the names.

    Among numbers, 1 and 1.0 are one name.
    """
    codes = column.numbers
    if column.words or column.is_rounded or column.order:
        column = replace(column, kind="text")
        codes = column.coded({level: rank for rank, level in enumerate(column.levels())}, -1)
    _, firsts, labels = np.unique(codes, return_index=True, return_inverse=True)
    return labels, firsts, [clean(column.text(row)) for row in firsts.tolist()]


@dataclass(frozen=True, eq=False)
class Agreement:
    """A table that counts the objects of each known group in each cluster."""

    column: str
    groups: list[str]
    table: Indexes  # groups x clusters
    unknown: int  # objects without a group, which the table leaves out

    @property
    def adjusted_rand(self) -> float:
        """Compute the adjusted Rand index (Hubert and Arabie 1985).

        It is 1 for the same division, and about 0 for a division by chance.
        """

        def pairs(counts: Indexes) -> int:
            return sum(count * (count - 1) // 2 for count in counts[counts > 1].tolist())

        table = self.table
        both, rows, columns = pairs(table), pairs(table.sum(axis=1)), pairs(table.sum(axis=0))
        total = pairs(np.array([table.sum()]))
        room = total * (rows + columns) - 2 * rows * columns
        return 2 * (total * both - rows * columns) / room if room else 1.0


class KnownGroups:
    """The groups that a column gives to the objects.

    Whole weights count as repeated rows. Under any other weights, each object whose weight is above
    0 counts once.
    """

    def __init__(self, column: Column, weights: Weights) -> None:
        counts = weights.each(len(column.numbers))
        counts = counts if weights.are_whole and counts.sum() < 2.0**53 else np.sign(counts)
        self._rows = np.flatnonzero(~column.missing & (counts > 0))
        if not len(self._rows):
            raise InputError(f"column {column.title} holds no groups")
        self._groups, _, self._names = groups_in(column.of_rows(self._rows))
        self._counts, self._title = counts[self._rows].astype(np.intp), column.title
        self._unknown = int(column.missing.sum())

    def against(self, labels: Indexes) -> Agreement:
        """Count the objects of each group in each of the clusters `labels`."""
        table = np.zeros((len(self._names), labels.max() + 1), np.intp)
        np.add.at(table, (self._groups, labels[self._rows]), self._counts)
        return Agreement(self._title, self._names, table, self._unknown)
