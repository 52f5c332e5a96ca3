"""Distances between rows of measurements, NaN meaning missing.

Each takes `a` (m x p) and `b` (n x p), fastest in Fortran order, and returns m x n, with NaN
where a pair has no distance. Terms are added variable by variable, which keeps exact ties and
exact symmetry. These values decide; `products.py` has the quick ones.
"""

from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np

from pam.common.errors import InputError
from pam.core.machinery.arrays import Floats, running_sum
from pam.core.machinery.blocks import row_blocks, unbuffered

Distance: TypeAlias = Callable[[Floats, Floats], Floats]


def euclidean(a: Floats, b: Floats) -> Floats:
    return root(squared_sums(a, b))


def squared_sums(a: Floats, b: Floats) -> Floats:
    return _scaled_sum(a, b, np.square)


def root(sums: Floats) -> Floats:
    np.sqrt(sums, out=sums)
    return sums


def half(sums: Floats) -> Floats:
    sums *= 0.5
    return sums


def manhattan(a: Floats, b: Floats) -> Floats:
    return _scaled_sum(a, b, np.absolute)


def cosine(a: Floats, b: Floats) -> Floats:
    return _angle(a, b, centre=False)


def correlation(a: Floats, b: Floats) -> Floats:
    return _angle(a, b, centre=True)


def by_function(function: Callable[[Any, Any], Any], a: Floats, b: Floats) -> Floats:
    """A user's function of two rows."""
    result = np.empty((len(a), len(b)), a.dtype)
    for i, j in np.ndindex(*result.shape):
        value = function(a[i].copy(), b[j].copy())
        try:
            result[i, j] = value
        except (TypeError, ValueError):
            raise InputError(f"the metric returned {value!r}; it must return a number") from None
    return result


@unbuffered()
def _scaled_sum(a: Floats, b: Floats, magnitude: np.ufunc) -> Floats:
    """The sum over the variables present in both rows, times p / (number present)."""
    variables = a.shape[1]
    total = np.empty((len(a), len(b)), a.dtype)
    term = np.empty_like(total)
    gaps = np.isnan(a.min(axis=0) + b.min(axis=0)).tolist()
    present = np.full_like(total, variables) if any(gaps) else None
    for variable in range(variables):
        target = term if variable else total
        np.subtract(a[:, variable, None], b[:, variable], out=target)
        magnitude(target, out=target)
        if present is not None and gaps[variable]:
            present -= np.isnan(target)
            np.fmax(target, 0, out=target)
        if variable:
            total += term
    if present is not None:
        with np.errstate(divide="ignore", invalid="ignore"):
            total *= variables / present
    return total


def _angle(a: Floats, b: Floats, centre: bool) -> Floats:
    """1 - cos, as half the squared distance of unit vectors, which is never negative."""
    result = half(squared_sums(*(np.asfortranarray(unit(rows, centre)) for rows in (a, b))))
    # With a value missing, both rows are normalized over the variables that they share.
    rows, columns = np.nonzero(np.isnan(a.min(axis=1))[:, None] | np.isnan(b.min(axis=1)))
    for part in row_blocks(len(rows), a.shape[1]):
        left, right = a[rows[part]], b[columns[part]]
        absent = np.isnan(left) | np.isnan(right)
        left[absent] = right[absent] = np.nan
        terms = np.square(unit(left, centre) - unit(right, centre))
        sums = running_sum(np.nan_to_num(terms)) / 2
        result[rows[part], columns[part]] = np.where(np.isnan(terms).all(axis=1), np.nan, sums)
    return result


def unit(rows: Floats, centre: bool) -> Floats:
    """Rows of length 1; all NaN where a row has no direction."""

    def total(terms: Floats) -> Floats:
        sums = running_sum(terms)
        return (running_sum(np.nan_to_num(terms)) if np.isnan(sums).any() else sums)[:, None]

    with np.errstate(divide="ignore", invalid="ignore"):
        if centre:
            # From the row's least value first, so that a constant row comes out as exactly 0.
            rows = rows - np.fmin.reduce(rows, axis=1, keepdims=True)
            gaps = np.isnan(rows).sum(axis=1, keepdims=True) if np.isnan(rows.min()) else 0
            rows -= total(rows) / np.asarray(rows.shape[1] - gaps, rows.dtype)
        scratch = np.abs(rows)
        rows = rows / np.fmax.reduce(scratch, axis=1, keepdims=True)  # no square underflows
        rows /= np.sqrt(total(np.square(rows, out=scratch)))
        return rows
