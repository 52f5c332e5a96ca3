"""Checks measurements once, a block at a time, and fits their scaling."""

from typing import Any

import numpy as np

from pam.common.errors import InputError
from pam.common.numbers import first_true, first_true_cell
from pam.core.data.measurements import Measurements
from pam.core.data.precision import check_size, check_told_apart
from pam.core.data.standardize import fit_scaling
from pam.core.machinery.arrays import Floats, Indexes, Precision
from pam.core.machinery.blocks import in_parallel, row_blocks
from pam.core.machinery.weights import Weights
from pam.core.metrics.catalogue import Metric
from pam.core.table.mentions import Names

# A running sum of more terms than this loses too much in single precision.
_LONGEST_SINGLE_SUM = 100_000


class EmptyRows(InputError):
    """Some objects have only missing values; `rows` lists them."""

    def __init__(self, rows: list[int], names: Names) -> None:
        verb = "has" if len(rows) == 1 else "have"
        super().__init__(f"{names.objects(rows)} {verb} only missing values")
        self.rows = rows

    def __reduce__(self) -> tuple[Any, ...]:
        return InputError, self.args  # so that it can come back from a worker process


def measure(
    values: Floats,
    names: Names,
    metric: Metric,
    standardize: bool,
    precision: Precision,
    weights: Weights,
) -> Measurements:
    """Check the n x p `values` against the metric and the precision, and fit their scaling."""
    low, high, missing = column_ranges(values, names)
    largest = np.maximum(np.abs(low), np.abs(high)) * metric.stretches
    if weights.present is not None:
        low, high, _ = column_ranges(values[weights.present], names)
    if (index := first_true(np.isnan(low))) is not None:
        raise InputError(f"{names.variable(index)} has only missing values")
    place = names.variable(int(largest.argmax()))
    check_size(float(largest.max()), 0, precision, place, metric.degree)
    spreads = high - low
    # Unstandardized, a variable far smaller than another adds nothing at any precision.
    effective = spreads if standardize else spreads * metric.stretches
    for index in range(len(effective)) if standardize else [int(effective.argmax())]:
        check_size(0, float(effective[index]), precision, names.variable(index), metric.degree)
    if precision is np.float32 and values.dtype != np.float32:
        for rows in row_blocks(*values.shape):
            for index, spread in enumerate(spreads):
                check_told_apart(values[rows, index], float(spread), names.variable(index))
    if standardize and not metric.takes_z_scores:
        raise InputError(f"the metric {metric.name} needs the values as they are, not standardized")
    sums = precision if weights.terms(len(values)) <= _LONGEST_SINGLE_SUM else np.float64
    scaling = fit_scaling(values, weights, spreads == 0, sums) if standardize else None
    fitted = metric.fitted(values, names)
    return Measurements(values, names, fitted, precision, missing, scaling, weights)


def column_ranges(values: Floats, names: Names) -> tuple[Floats, Floats, Indexes]:
    """Return each column's least value, greatest value and number of missing values.

    Infinite values and empty rows are refused on the way.
    """
    empty: list[int] = []
    wide = values.shape[1] > 32  # numpy is quick along long runs of neighbouring cells

    def block_ranges(rows: slice) -> tuple[Floats, Floats, Indexes]:
        block = values[rows] if wide else np.asfortranarray(values[rows])
        low, high = block.min(axis=0).astype(np.float64), block.max(axis=0).astype(np.float64)
        if np.isfinite(low).all() and np.isfinite(high).all():
            return low, high, np.zeros(block.shape[1], np.intp)
        if cell := first_true_cell(np.isinf(block)):
            row, column = cell
            place = names.cell(rows.start + row, column)
            raise InputError(f"{place}: {block[row, column]} is not a finite number")
        absent = np.isnan(block)
        empty.extend((rows.start + np.flatnonzero(absent.all(axis=1))).tolist())
        return np.fmin.reduce(block), np.fmax.reduce(block), absent.sum(axis=0)

    blocks = row_blocks(len(values), min(values.shape[1], 1024), 1 << 16)
    parts = in_parallel(block_ranges, blocks, values.size)
    if empty:
        raise EmptyRows(sorted(empty), names)
    lows, highs, missing = zip(*parts, strict=True)
    return np.fmin.reduce(lows), np.fmax.reduce(highs), np.sum(missing, axis=0)
