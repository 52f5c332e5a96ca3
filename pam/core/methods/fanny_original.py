"""FANNY's own iteration of 1990: from runs of consecutive objects, one object at a time."""

import numpy as np

from pam.core.machinery import progress
from pam.core.machinery.arrays import Floats

MOST_PASSES = 500
_LEAST_GAIN = 1e-6  # as a share of the objective
_TINY = float(np.finfo(np.float64).tiny)


def iterate(matrix: Floats, k: int, most: int, exponent: float) -> tuple[Floats, list[float], bool]:
    """Return the memberships, the objective after each pass, and whether it has stopped falling."""
    n = len(matrix)
    runs = np.minimum(np.arange(n) // (n // k), k - 1)  # the last takes the rest
    u = np.where(np.equal.outer(runs, np.arange(k)), 0.9, 0.1 / max(k - 1, 1))
    history: list[float] = []
    objective = _Sums(matrix, u**exponent).objective
    for _ in progress.track(range(most), "FANNY"):
        sums = _Sums(matrix, u**exponent)  # afresh, so that rounding does not pile up
        for i in range(n):
            u[i] = _shares(sums, i, exponent)
            sums.change(i, u[i] ** exponent)
        previous, objective = objective, sums.objective
        history.append(objective)
        if previous - objective <= _LEAST_GAIN * objective:
            return u, history, True
    return u, history, False


class _Sums:
    """Keeps three sums for each cluster, in which w are the powers of its memberships.

    S is the sum of w(j), D[i] that of w(j) d(i,j), and E that of w(j) w(h) d(j,h).
    """

    def __init__(self, matrix: Floats, w: Floats) -> None:
        self._matrix, self._w = matrix, w
        self.S, self.D = w.sum(axis=0), matrix @ w
        self.E = (w * self.D).sum(axis=0)

    @property
    def objective(self) -> float:
        return max(float((self.E / np.maximum(2 * self.S, _TINY)).sum()), 0.0)

    def change(self, i: int, w: Floats) -> None:
        """Give object i the powers `w`, and correct the sums."""
        step = w - self._w[i]
        self._w[i] = w
        self.S += step
        self.E += 2 * step * self.D[i]
        self.D += self._matrix[i, :, None] * step


def _shares(sums: _Sums, i: int, exponent: float) -> Floats:
    """Return the new memberships of object i, in proportion to 2S² / (2SD - E).

    A negative share becomes 0, and the rest add up to 1.
    """
    costs = (2 * sums.S * sums.D[i] - sums.E) / np.maximum(2 * sums.S**2, _TINY)
    least = np.abs(costs).min()
    if least == 0:  # the object coincides with all that a cluster holds
        shares = np.asarray(costs == 0, np.float64)
    else:
        shares = np.sign(costs) * (least / np.abs(costs)) ** (1 / (exponent - 1))
    shares = np.maximum(shares if shares.sum() >= 0 else -shares, 0)
    memberships: Floats = shares / shares.sum()
    return memberships
