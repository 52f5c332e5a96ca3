"""Objects given by measurements: checked once, then turned into dissimilarities on demand."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from pam.common.errors import InputError, warn
from pam.core.data.dissimilarities import first_invalid
from pam.core.data.metrics import Metric
from pam.core.data.names import Names
from pam.core.data.precision import check_size, check_told_apart
from pam.core.data.products import AS_THEY_ARE, ERROR, FEWEST_VARIABLES, MOST_VARIABLES, Vectors
from pam.core.data.standardize import Scaling, fit_scaling
from pam.core.machinery.arrays import Floats, Indexes, Precision
from pam.core.machinery.blocks import in_parallel, row_blocks
from pam.core.machinery.memory import USE_CLARA, new_matrix, no_room
from pam.core.machinery.rows import Estimated, OnDemand, Rows, Stored
from pam.core.machinery.squares import mirror_lower_half
from pam.core.machinery.weights import EQUAL, Weights

# Tiles small enough for the cache, and large enough that threads seldom wait for the interpreter.
_TILE_ROWS, _TILE_COLUMNS = 64, 4096
# A running sum of more terms than this loses too much in single precision.
_LONGEST_SINGLE_SUM = 100_000
_FEWEST_TERMS_ESTIMATED = 1 << 22
_MOST_ON_DEMAND = 150_000  # objects; the time grows as their square


class EmptyRows(InputError):
    def __init__(self, rows: list[int], names: Names) -> None:
        verb = "has" if len(rows) == 1 else "have"
        super().__init__(f"{names.objects(rows)} {verb} only missing values")
        self.rows = rows

    def __reduce__(self) -> tuple[Any, ...]:
        return InputError, self.args  # so that it can come back from a worker process


class UndefinedPair(InputError):
    """Two objects have no distance."""


@dataclass(frozen=True, eq=False)
class Measurements:
    values: Floats  # n x p, as given; may be mapped from a file
    names: Names
    metric: Metric
    precision: Precision
    missing: Indexes  # per variable
    scaling: Scaling | None
    weights: Weights = EQUAL

    def __len__(self) -> int:
        return len(self.values)

    def __getstate__(self) -> dict[str, Any]:
        """A pickle leaves out the matrix, unless a user's function would have to be asked again."""
        left_out = ("rows", "matrix") if self.metric.built_in else ("rows",)
        return {name: value for name, value in vars(self).items() if name not in left_out}

    @property
    def notices(self) -> list[str]:
        constant = np.flatnonzero(self.scaling.deviations == 0).tolist() if self.scaling else []
        return [
            f"{self.names.variable(index)} is constant; standardized, it contributes 0"
            for index in constant
        ]

    def points(self, rows: slice | Indexes) -> Floats:
        """Rows as the distance sees them: in working precision, standardized if asked."""
        return self.place(self.values[rows])

    def place(self, values: Floats) -> Floats:
        points = np.asfortranarray(values, self.precision)
        return self.scaling.apply(points) if self.scaling else points

    def among(self, objects: Indexes) -> "Measurements":
        """Some of the objects, under the scaling of all."""
        names, weights = self.names.among(objects), self.weights.among(objects)
        return replace(self, values=self.values[objects], names=names, weights=weights)

    def vectors(self, values: Floats, beside: Vectors | None = None) -> Vectors | None:
        """`values` ready for matrix products; None if those cannot stand in for the metric.

        Those that are only to be compared with the vectors `beside` are made the quick way.
        """
        form, variables = self.metric.form, values.shape[1]
        if form is None or self.precision is not np.float64 or variables > MOST_VARIABLES:
            return None

        def points(rows: slice) -> Floats:
            block = np.ascontiguousarray(values[rows], np.float64)
            return self.scaling.apply(block) if self.scaling else block

        def fill(rows: slice) -> None:
            vectors[rows] = form.vectors(points(rows))

        if beside:
            vectors = form.quick_vectors(points(slice(None)))
        elif form is AS_THEY_ARE:
            vectors = points(slice(None))
        else:
            vectors = np.empty(values.shape)
            in_parallel(fill, row_blocks(len(values), variables, 1 << 16), values.size)
        found = Vectors(vectors, form, beside.centre if beside else None)
        return found if found.complete else None

    @cached_property
    def rows(self) -> Rows:
        """The quickest way to the dissimilarities that the memory allows."""
        n, variables = self.values.shape
        if "matrix" in vars(self) or not self.metric.built_in:
            return Stored(self.matrix, self.weights)
        if lack := no_room(n, self.precision):
            return self._on_demand(lack)
        wide = variables >= FEWEST_VARIABLES and n * n * variables >= _FEWEST_TERMS_ESTIMATED
        if not wide or (vectors := self.vectors(self.values)) is None:
            return Stored(self.matrix, self.weights)
        vectors.fill(matrix := new_matrix(n, np.float64))
        return Estimated(matrix, vectors.exact, self.weights, ERROR)

    def _on_demand(self, lack: str) -> Rows:
        n, dtype = len(self), np.dtype(self.precision)
        if n > _MOST_ON_DEMAND:
            raise InputError(
                f"{lack}; PAM works without it for up to {_MOST_ON_DEMAND:,} objects, so use "
                f"{USE_CLARA}"
            )
        warn([f"{lack}, so its rows are computed as needed, which is slow; {USE_CLARA} is quick"])
        if vectors := self.vectors(self.values):
            return OnDemand(n, dtype, self.weights, vectors.exact, vectors.rough, ERROR)
        points, objects = self.points(slice(None)), np.arange(n)

        def exact(rows: Indexes, columns: slice) -> Floats:
            block = self.metric.distance(points[rows], points[columns])
            own = np.flatnonzero((rows >= columns.start) & (rows < columns.stop))
            block[own, rows[own] - columns.start] = 0
            self.require_defined(block, rows, objects[columns])
            return block

        return OnDemand(n, dtype, self.weights, exact)

    @cached_property
    def matrix(self) -> Floats:
        n = len(self)
        objects = np.arange(n)
        matrix = new_matrix(n, self.precision)
        points = self.points(slice(None))

        def fill(rows: slice) -> None:
            for columns in row_blocks(rows.stop, 1, _TILE_COLUMNS):
                matrix[rows, columns] = self.metric.distance(points[rows], points[columns])
            np.fill_diagonal(matrix[rows, rows], 0)
            self.require_defined(matrix[rows, : rows.stop], objects[rows], objects)

        bands = row_blocks(n, min(n, _TILE_COLUMNS), _TILE_ROWS * _TILE_COLUMNS)
        in_parallel(fill, bands, self.parallel_cells(n * n // 2), "dissimilarities")
        mirror_lower_half(matrix)
        return matrix

    def parallel_cells(self, pairs: int) -> int:
        return pairs * self.values.shape[1] if self.metric.built_in else 0

    def require_defined(self, block: Floats, rows: Indexes, columns: Indexes) -> None:
        if (place := first_invalid(block)) is not None:
            pair = self.names.pair(rows[place[0]], columns[place[1]])
            raise UndefinedPair(f"{pair} {self.metric.undefined}")


def measure(
    values: Floats,
    names: Names,
    metric: Metric,
    standardize: bool,
    precision: Precision,
) -> Measurements:
    """Check `values` (n x p), a block at a time, and fit their scaling."""
    low, high, missing = column_ranges(values, names)
    for index in np.flatnonzero(missing == len(values))[:1]:
        raise InputError(f"{names.variable(index)} has only missing values")
    largest = np.maximum(np.abs(low), np.abs(high))
    check_size(float(largest.max()), 0, precision, names.variable(int(largest.argmax())))
    spreads = high - low
    # Unstandardized, a variable far smaller than another adds nothing at any precision.
    for index in range(len(spreads)) if standardize else [int(spreads.argmax())]:
        check_size(0, float(spreads[index]), precision, names.variable(index))
    if precision is np.float32 and values.dtype != np.float32:
        for rows in row_blocks(*values.shape):
            for index, spread in enumerate(spreads):
                check_told_apart(values[rows, index], float(spread), names.variable(index))
    data = Measurements(values, names, metric, precision, missing, None)
    if not standardize:
        return data
    sums = precision if len(values) <= _LONGEST_SINGLE_SUM else np.float64
    return replace(data, scaling=fit_scaling(values, len(values) - missing, spreads == 0, sums))


def column_ranges(values: Floats, names: Names) -> tuple[Floats, Floats, Indexes]:
    """Each column's least value, greatest value and number missing. Refuses unusable rows."""
    empty: list[int] = []
    wide = values.shape[1] > 32  # numpy is quick along long runs of neighbouring cells

    def survey(rows: slice) -> tuple[Floats, Floats, Indexes]:
        block = values[rows] if wide else np.asfortranarray(values[rows])
        low, high = block.min(axis=0).astype(np.float64), block.max(axis=0).astype(np.float64)
        if np.isfinite(low).all() and np.isfinite(high).all():
            return low, high, np.zeros(block.shape[1], np.intp)
        for row, column in np.argwhere(np.isinf(block))[:1]:
            place = names.cell(rows.start + row, column)
            raise InputError(f"{place}: {block[row, column]} is not a finite number")
        absent = np.isnan(block)
        empty.extend((rows.start + np.flatnonzero(absent.all(axis=1))).tolist())
        return np.fmin.reduce(block), np.fmax.reduce(block), absent.sum(axis=0)

    blocks = row_blocks(len(values), min(values.shape[1], 1024), 1 << 16)
    parts = in_parallel(survey, blocks, values.size)
    if empty:
        raise EmptyRows(sorted(empty), names)
    lows, highs, missing = zip(*parts, strict=True)
    return np.fmin.reduce(lows), np.fmax.reduce(highs), np.sum(missing, axis=0)
