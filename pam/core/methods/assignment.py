"""The nearest medoid of any number of rows, a block at a time and without a matrix."""

import numpy as np

from pam.common.errors import InputError
from pam.core.data.dissimilarities import first_invalid
from pam.core.data.measurements import Measurements
from pam.core.machinery.arrays import Floats, Indexes
from pam.core.machinery.blocks import for_each, row_blocks

_BLOCK_CELLS = 1 << 17


def nearest_medoids(
    data: Measurements, medoids: Indexes, new: Floats | None = None, with_slots: bool = True
) -> tuple[Indexes, Floats]:
    """For the data's own rows, or for `new` ones: the nearest medoid's slot, and its distance."""
    values = data.values if new is None else new
    order = np.argsort(medoids)  # a tie goes to the lowest-numbered object
    centres = data.points(medoids[order])
    slots = np.empty(len(values) if with_slots else 0, np.intp)
    distances = np.empty(len(values), data.precision)

    def assign(rows: slice) -> None:
        block = data.metric.distance(centres, data.place(values[rows]))
        own = np.flatnonzero((medoids[order] >= rows.start) & (medoids[order] < rows.stop))
        if new is None:
            block[own, medoids[order[own]] - rows.start] = 0
        if (place := first_invalid(block)) is not None:
            row, medoid = rows.start + place[1], medoids[order[place[0]]]
            pair = data.names.pair(row, medoid)
            if new is not None:
                pair = f"new row {row} and the medoid in {data.names.object(medoid)}"
            raise InputError(f"{pair} {data.metric.undefined}")
        distances[rows] = block.min(axis=0)
        if with_slots:
            slots[rows] = order[block.argmin(axis=0)]

    blocks = row_blocks(len(values), max(len(medoids), values.shape[1]), _BLOCK_CELLS)
    for_each(assign, blocks, data.parallel_cells(len(values) * len(medoids)))
    if with_slots and new is None:
        slots[medoids] = np.arange(len(medoids))
    return slots, distances
