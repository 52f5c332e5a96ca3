"""Sparse rows, never unpacked, with the dissimilarities that their dense form would have.

A term that is 0 changes no sum, so adding the others from left to right gives the same bits. As
for dense rows, a product of centred rows shortlists (see `products.py` for its error).
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from sklearn.metrics.pairwise import manhattan_distances

from pam.core.data.dissimilarities import Dissimilarities
from pam.core.data.precision import check_size
from pam.core.machinery.arrays import Floats, Indexes
from pam.core.machinery.blocks import row_blocks
from pam.core.machinery.memory import new_matrix
from pam.core.machinery.rows import Block, Estimated, Rows
from pam.core.machinery.weights import Weights
from pam.core.metrics.products import ERROR, closeness
from pam.core.table.mentions import Names

METRICS = ("euclidean", "manhattan", "cosine")


@dataclass(frozen=True, eq=False, kw_only=True)
class _Estimates(Dissimilarities):
    """A matrix of estimated dissimilarities. It serves PAM alone, as only its `rows` are exact."""

    vectors: "SparseRows"

    @cached_property
    def rows(self) -> Rows:
        exact: Block = self.vectors.exact
        return Estimated(self.matrix, exact, self.weights, ERROR)

    def among(self, objects: Indexes) -> Dissimilarities:
        return self.vectors.among(objects).data(self.weights.among(objects))


class SparseRows:
    """The rows of a sparse matrix, under one of the `METRICS`."""

    def __init__(self, rows: Any, metric: str) -> None:
        self._given, self._metric = rows, metric
        self._vectors = self._as_vectors(rows)
        self._empty = np.diff(self._vectors.indptr) == 0

    def among(self, objects: Indexes) -> "SparseRows":
        return SparseRows(self._given[objects], self._metric)

    def data(self, weights: Weights) -> Dissimilarities:
        return _Estimates(self._rough(), Names(), weights, vectors=self)

    def exact(self, objects: Indexes, columns: slice) -> Floats:
        """Compute the exact dissimilarities of these objects to those in `columns`."""
        return self._from(self._vectors[objects])[:, columns]

    def from_points(self, points: Floats) -> Floats:
        """Compute the dissimilarity of each dense point to each of these rows."""
        return self._from(self._as_vectors(type(self._given)(points)))

    def _as_vectors(self, rows: Any) -> Any:
        """Return a copy in double precision, scaled to length 1 for the cosine."""
        vectors = rows.astype(np.float64)
        vectors.sum_duplicates()
        vectors.eliminate_zeros()
        check_size(float(np.abs(vectors.data).max(initial=0)), 0, np.float64, "X")
        if self._metric == "cosine":  # in the steps of `distances.unit`
            counts = np.diff(vectors.indptr)
            vectors.data /= np.repeat(abs(vectors).max(axis=1).toarray().ravel(), counts)
            vectors.data /= np.repeat(np.sqrt(_sums(vectors, np.square)), counts)
        return vectors

    def _from(self, others: Any) -> Floats:
        """Compute the exact dissimilarity of each of the sparse `others` to each row."""
        n = len(self._empty)
        sums = np.empty((others.shape[0], n))
        magnitude = np.absolute if self._metric == "manhattan" else np.square
        for index in range(len(sums)):
            for rows in row_blocks(n, others[[index]].nnz, 1 << 20):
                copies = others[np.full(rows.stop - rows.start, index)]
                sums[index, rows] = _sums(self._vectors[rows] - copies, magnitude)
        return self._finished(sums, np.diff(others.indptr) == 0)

    def _finished(self, sums: Floats, empty: Any) -> Floats:
        """Turn sums of terms into dissimilarities. `empty` marks the rows of zeros."""
        if self._metric == "cosine":
            return np.where(empty[:, None] != self._empty, 1, sums * 0.5)
        return np.sqrt(sums, out=sums) if self._metric == "euclidean" else sums

    def _rough(self) -> Floats:
        """Estimate the whole matrix. Pairs too close for the estimate are added term by term."""
        vectors, n = self._vectors, len(self._empty)
        matrix = new_matrix(n, np.float64)
        if self._metric == "manhattan":
            for name in ("indices", "indptr"):  # scikit-learn takes no longer ones
                setattr(vectors, name, getattr(vectors, name).astype(np.int32))
            for rows in row_blocks(n, n, 1 << 22):
                matrix[rows] = manhattan_distances(vectors[rows], vectors)
            return matrix
        # A median is 0 in all but well-filled columns, so the centred rows stay sparse.
        sample = vectors[:: max(1, n // 9)].toarray()
        centre = type(vectors)(np.sort(sample, axis=0)[len(sample) // 2, None])
        centred = vectors - centre[np.zeros(n, np.intp)]
        lengths, turned = _sums(centred, np.square), centred.T.tocsr()
        share = closeness(2 * int(np.diff(centred.indptr).max()))
        for rows in row_blocks(n, n, 1 << 20):
            both = lengths[rows, None] + lengths
            sums = both - 2 * (centred[rows] @ turned).toarray()
            left, right = np.nonzero(sums < share * both + 1e-290)
            for part in row_blocks(len(left), vectors.nnz // n + 1):
                gaps = vectors[rows.start + left[part]] - vectors[right[part]]
                sums[left[part], right[part]] = _sums(gaps, np.square)
            matrix[rows] = self._finished(sums, self._empty[rows])
        return matrix


def _sums(rows: Any, magnitude: np.ufunc) -> Floats:
    """Add up the magnitudes in each row, from left to right."""
    rows.sort_indices()
    terms = type(rows)((magnitude(rows.data), rows.indices, rows.indptr), rows.shape)
    return np.asarray(terms @ np.ones(rows.shape[1]))
