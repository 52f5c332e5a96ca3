"""The nearest medoid of any number of rows, a block at a time and without a matrix."""

from dataclasses import dataclass

import numpy as np

from pam.core.data.measurements import Measurements
from pam.core.machinery.arrays import Floats, Indexes
from pam.core.machinery.blocks import in_parallel, row_blocks
from pam.core.metrics.products import ERROR, FEWEST_VARIABLES

_BLOCK_CELLS = 1 << 17


@dataclass(frozen=True, eq=False)
class Assignment:
    """Each row's nearest medoid, and its distance to it."""

    slots: Indexes  # where each row's nearest medoid stands among the medoids
    distances: Floats  # infinite for a row that has no distance to any medoid
    gaps: Indexes  # a (row, medoid) without a distance, for each row that has one


def nearest_medoids(
    data: Measurements,
    medoids: Indexes,
    new: Floats | None = None,
    *,
    with_slots: bool = True,
    exact: bool = False,
) -> Assignment:
    """Assign the data's own rows, or the `new` ones, to their nearest medoids.

    The slots are always exact. Unless `exact`, the distances of wide rows may be rough.
    """
    values = data.values if new is None else new
    order = np.argsort(medoids)  # a tie goes to the lowest-numbered object
    ranked = medoids[order]
    centres = data.points(ranked)
    wide = values.shape[1] >= FEWEST_VARIABLES and not exact
    vectors = data.vectors(data.values[ranked]) if wide else None
    slots = np.empty(len(values) if with_slots else 0, np.intp)
    distances = np.empty(len(values), data.precision)

    def to_centres(rows: Floats, own: Indexes) -> Floats:
        """Return the medoids' distances to `rows`, of which those at `own` are medoids."""
        if vectors is None or (others := data.vectors(rows, vectors)) is None:
            return data.metric.distance(centres, data.place(rows))
        block = vectors.rough(np.arange(len(ranked)), slice(0, len(rows)), others)
        least = block.min(axis=0)
        doubtful = least < vectors.form.least_quick
        if with_slots:
            doubtful |= (block <= least * (1 + 3 * ERROR)).sum(axis=0) > 1
        doubtful[own] = False
        if doubtful.any():
            block[:, doubtful] = data.metric.distance(centres, data.place(rows[doubtful]))
        return block

    def assign(rows: slice) -> Indexes:
        """Fill in the slots and distances of a block of rows, and return its undefined pairs."""
        own = np.flatnonzero((ranked >= rows.start) & (ranked < rows.stop) & (new is None))
        block = to_centres(values[rows], ranked[own] - rows.start)
        block[own, ranked[own] - rows.start] = 0
        gaps = np.empty((0, 2), np.intp)
        if not (block.min() >= 0 and block.max() < np.inf):
            undefined = ~((block >= 0) & (block < np.inf))
            affected = np.flatnonzero(undefined.any(axis=0))
            first_medoid = ranked[undefined[:, affected].argmax(axis=0)]
            gaps = np.column_stack([rows.start + affected, first_medoid])
            block[undefined] = np.inf
        distances[rows] = block.min(axis=0)
        if with_slots:
            slots[rows] = order[block.argmin(axis=0)]
        return gaps

    width = max(len(medoids), values.shape[1])
    blocks = row_blocks(len(values), width, _BLOCK_CELLS * (4 if vectors else 1))
    # BLAS has threads of its own, and ours would only wait for them.
    cells = 0 if vectors else data.parallel_cells(len(values) * len(medoids))
    gaps = in_parallel(assign, blocks, cells)
    if with_slots and new is None:
        slots[medoids] = np.arange(len(medoids))
    return Assignment(slots, distances, np.concatenate(gaps))
