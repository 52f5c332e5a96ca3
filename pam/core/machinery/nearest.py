"""Each object's nearest and second-nearest medoid."""

import functools
from typing import NamedTuple

import numpy as np

from pam.core.machinery.arrays import Floats, Indexes
from pam.core.machinery.blocks import row_blocks
from pam.core.machinery.rows import Rows

_MOST_FOUND_ANEW = 16  # medoids


class Nearest(NamedTuple):
    slot: Indexes  # where the nearest medoid stands among the medoids
    first: Floats  # the book's D_j
    second: Floats  # the book's E_j; infinite if there is one medoid


def find_nearest(d: Rows, medoids: Indexes) -> Nearest:
    """A medoid belongs to itself; any other object to the lowest-numbered of its nearest."""
    nearest = _search(d, medoids, None)
    nearest.slot[medoids] = np.arange(len(medoids))
    return nearest


def least_to(d: Rows, medoids: Indexes) -> Floats:
    """D_j alone."""
    parts = (np.minimum.reduce(d[medoids[part]]) for part in row_blocks(len(medoids), len(d)))
    return functools.reduce(np.minimum, parts)


def after_swap(d: Rows, before: Nearest, medoids: Indexes, left: int, joined: int) -> Nearest:
    """As `find_nearest`, but only for those to whom one of the two is first or second."""
    if len(medoids) <= _MOST_FOUND_ANEW:
        return find_nearest(d, medoids)
    affected = (np.minimum(d.row(left), d.row(joined)) <= before.second).nonzero()[0]
    slot, first, second = before.slot.copy(), before.first.copy(), before.second.copy()
    slot[affected], first[affected], second[affected] = _search(d, medoids, affected)
    slot[medoids] = np.arange(len(medoids))
    return Nearest(slot, first, second)


def _search(d: Rows, medoids: Indexes, objects: Indexes | None) -> Nearest:
    order, found = medoids.argsort(), None
    for part in row_blocks(len(medoids), len(d if objects is None else objects)):
        slots = order[part]
        block = d[medoids[slots]] if objects is None else d.between(medoids[slots], objects)
        places = block.argmin(axis=0), np.arange(block.shape[1])
        first = block[places]
        block[places] = np.inf
        new = Nearest(slots[places[0]], first, np.minimum.reduce(block))
        found = new if found is None else _merged(found, new)
    assert found is not None
    return found


def _merged(earlier: Nearest, later: Nearest) -> Nearest:
    loser = np.maximum(earlier.first, later.first)
    return Nearest(
        np.where(later.first < earlier.first, later.slot, earlier.slot),
        np.minimum(earlier.first, later.first),
        np.minimum(loser, np.minimum(earlier.second, later.second)),
    )
