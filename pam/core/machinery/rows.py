"""The dissimilarities as PAM reads them: a few rows at a time, stored or not.

`d[objects]` is exact: added term by term, as in 1987. `d.rough` is quick, and each of its values
is within the share `d.error` of the exact one. Rough values shortlist, and exact ones decide.
"""

import threading
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np

from pam.core.machinery.arrays import Floats, Indexes, fold_down
from pam.core.machinery.blocks import even_runs, in_parallel, row_blocks
from pam.core.machinery.weights import EQUAL, Weights

# The dissimilarities of some objects to a run of others; the exact ones, also to a list of them.
Block: TypeAlias = Callable[[Indexes, Any], Floats]

TILE_CELLS = 3 << 15  # a tile and its scratch copy stay in the cache
_WIDEST_TILE = 2048
_REMEMBERED_CELLS = 1 << 23


class Rows(ABC):
    """A source of rows of dissimilarities, with the weights of the objects."""

    stored: Floats | None = None  # all the rough values, if there is room for them

    def __init__(
        self, shape: tuple[int, ...], dtype: np.dtype[Any], weights: Weights, error: float = 0.0
    ) -> None:
        self.shape, self.dtype, self.weights, self.error = shape, dtype, weights, error

    def __len__(self) -> int:
        return self.shape[0]

    @abstractmethod
    def __getitem__(self, objects: Indexes) -> Floats:
        """Return the exact rows of `objects`, as a new array."""

    @abstractmethod
    def rough(self, objects: Indexes, columns: slice) -> Floats:
        """Return some columns of the rough rows of `objects`, as a new array."""

    def row(self, index: int) -> Floats:
        """Return one exact row, which must not be changed."""
        row: Floats = self[np.array([index])][0]
        return row

    @abstractmethod
    def between(self, objects: Indexes, others: Indexes) -> Floats:
        """Return the exact dissimilarities of `objects` to `others`, as a new array."""

    @cached_property
    def strips(self) -> list[slice]:
        """Split the columns into runs of equal width. With `bands` of the rows they make tiles."""
        return even_runs(self.shape[1], _WIDEST_TILE)

    def _strips_for(self, count: int) -> list[slice]:
        """Split the columns for `count` rows, into wider strips if so few would not fill a tile."""
        return even_runs(self.shape[1], max(_WIDEST_TILE, TILE_CELLS // max(count, 1)))

    def bands(self, count: int) -> list[slice]:
        """Split `count` rows into bands, so that one band of one strip stays in the cache."""
        return row_blocks(count, self.strips[0].stop, TILE_CELLS)

    def fold(self, objects: Indexes, operations: Sequence[np.ufunc]) -> Floats:
        """Combine the rough rows of `objects` in order, into one row for each operation.

        A sum is weighted.
        """
        folded = np.empty((len(operations), self.shape[1]), self.dtype)
        weights = self.weights.among(objects).values

        def fold_strip(columns: slice) -> None:
            for band in self.bands(len(objects)):
                block = self.rough(objects[band], columns)
                for result, operation in zip(folded[:, columns], operations, strict=True):
                    terms = block if len(operations) == 1 else block.copy()
                    if operation is np.add and weights is not None:
                        terms *= weights[band, None]
                    if band.start:
                        operation(result, terms[0], out=terms[0])
                    result[:] = fold_down(operation, terms)

        in_parallel(fold_strip, self._strips_for(len(objects)), len(objects) * self.shape[1])
        return folded

    def exact_columns(self, objects: Indexes) -> Iterator[tuple[Indexes, "Rows"]]:
        """Yield a few of `objects` at a time, with all objects' exact dissimilarities to them."""
        for part in row_blocks(len(objects), len(self), _REMEMBERED_CELLS // 4):
            yield objects[part], Stored(self[objects[part]].T.copy(), self.weights)


class Stored(Rows):
    """Rows of a matrix that is in memory."""

    stored: Floats

    def __init__(self, matrix: Floats, weights: Weights = EQUAL, error: float = 0.0) -> None:
        super().__init__(matrix.shape, matrix.dtype, weights, error)
        self.stored = matrix

    def __getitem__(self, objects: Indexes) -> Floats:
        return self.stored.take(objects, axis=0)

    def rough(self, objects: Indexes, columns: slice) -> Floats:
        return self.stored[objects, columns]

    def row(self, index: int) -> Floats:
        row: Floats = self.stored[index]
        return row

    def between(self, objects: Indexes, others: Indexes) -> Floats:
        return self.stored[objects[:, None], others]


class Estimated(Stored):
    """A rough matrix, in which a row is made exact when it is first asked for."""

    def __init__(self, matrix: Floats, exact: Block, weights: Weights, error: float) -> None:
        super().__init__(matrix, weights, error)
        self._exact = exact
        self._is_exact = np.zeros(len(matrix), bool)

    def __getitem__(self, objects: Indexes) -> Floats:
        return super().__getitem__(self._made_exact(objects))

    def row(self, index: int) -> Floats:
        self._made_exact(np.array([index]))
        return super().row(index)

    def between(self, objects: Indexes, others: Indexes) -> Floats:
        return super().between(self._made_exact(objects), others)

    def _made_exact(self, objects: Indexes) -> Indexes:
        """Replace those rows of `objects` that are still rough by exact ones; return `objects`."""
        if len(due := objects[~self._is_exact[objects]]):
            due = np.unique(due)
            self.stored[due] = self._exact(due, slice(0, len(self)))
            self._is_exact[due] = True
        return objects


class OnDemand(Rows):
    """Rows that are computed when asked for. The latest exact ones are kept, as medoids recur."""

    def __init__(
        self,
        n: int,
        dtype: np.dtype[Any],
        weights: Weights,
        exact: Block,
        rough: Block | None = None,
        error: float = 0.0,
    ) -> None:
        super().__init__((n, n), dtype, weights, error)
        self._exact, self._rough = exact, rough or exact
        self._recent: dict[int, Floats] = {}
        self._lock = threading.Lock()

    def __getitem__(self, objects: Indexes) -> Floats:
        with self._lock:
            known = {each: self._recent.pop(each, None) for each in dict.fromkeys(objects.tolist())}
        rows = {each: row for each, row in known.items() if row is not None}
        if due := [each for each in known if each not in rows]:
            strips = self._strips_for(len(due))
            new = np.hstack([self._exact(np.array(due), columns) for columns in strips])
            rows.update(zip(due, map(np.copy, new), strict=True))
        with self._lock:
            self._recent.update(rows)
            while len(self._recent) * len(self) > _REMEMBERED_CELLS:
                del self._recent[next(iter(self._recent))]
        ordered = [rows[each] for each in objects.tolist()]
        return np.array(ordered, self.dtype).reshape(len(objects), len(self))

    def rough(self, objects: Indexes, columns: slice) -> Floats:
        return self._rough(objects, columns)

    def between(self, objects: Indexes, others: Indexes) -> Floats:
        if len(others) < len(objects):  # the long side is quicker as the columns
            return self._exact(others, objects).T
        return self._exact(objects, others)
