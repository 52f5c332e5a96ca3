"""The check on the order of a flat triangle: its false alarms, its misses and its time."""

from functools import partial

import numpy as np
from scipy.spatial.distance import pdist, squareform

import pam
from pam.core.data.triangle_order import is_flat_triangle, other_order_is_right
from tests.benchmarks.timing import best_time, header, row

SIZES, SETS = (12, 20, 40, 150), 200
_random = np.random.default_rng(0)


def _groups(n):
    centres = 4 * _random.normal(size=(4, 5))
    return centres[np.sort(_random.integers(4, size=n))] + _random.normal(size=(n, 5))


def _fingerprints(n, families):
    shared = (_random.random((families, 512)) < 0.05)[_random.integers(families, size=n)]
    return pdist(shared | (_random.random((n, 512)) < 0.03), "jaccard")


TRIANGLES = {
    "uniform, 2 variables": lambda n: pdist(_random.random((n, 2))),
    "four groups, listed by group": lambda n: pdist(_groups(n)),
    "normal, 10 variables": lambda n: pdist(_random.normal(size=(n, 10))),
    "normal, 100 variables": lambda n: pdist(_random.normal(size=(n, 100))),
    "fingerprints in 8 families": partial(_fingerprints, families=8),
    "fingerprints without families": partial(_fingerprints, families=1),
    "random numbers": lambda n: _random.random(n * (n - 1) // 2),
}
SERIES = {
    "independent values": lambda m: _random.lognormal(size=m),
    "sorted values": lambda m: np.sort(_random.random(m)),
    "a random walk": lambda m: abs(500 + _random.normal(size=m).cumsum()),
    "seasons with noise": lambda m: 9 + 3 * np.sin(np.arange(m) / 1.91) + _random.normal(size=m),
    "a counter that starts again": lambda m: np.arange(m) % _random.integers(2, 30),
}


def _verdicts(upper):
    true = squareform(upper)
    scrambled = squareform(true[np.tril_indices(len(true), -1)])
    alarm, found = (other_order_is_right(each, by_lower_rows=False) for each in (true, scrambled))
    return alarm, not found, not is_flat_triangle(upper)


def triangles():
    titles = [f"n = {n}" for n in SIZES]
    header(f"Of {SETS}: false alarms / wrong orders missed / missed as one variable", *titles)
    for name, make in TRIANGLES.items():
        counts = (np.sum([_verdicts(make(n)) for _ in range(SETS)], axis=0) for n in SIZES)
        row(name, *(" / ".join(map(str, each)) for each in counts))
    lengths = [n * (n - 1) // 2 for n in SIZES]
    header(f"Of {SETS}: one variable, taken for a triangle", *(f"{m:,} values" for m in lengths))
    for name, make in SERIES.items():
        row(name, *(sum(is_flat_triangle(make(m)) for _ in range(SETS)) for m in lengths))
    header("n", "the check, ms", "`pam.pam` with k = 5, ms")
    for n in (30, 100, 1000, 4000):
        flat = pdist(_groups(n))
        check = partial(other_order_is_right, squareform(flat), by_lower_rows=False)
        whole = partial(pam.pam, flat, 5, "precomputed")
        row(f"{n:,}", *(1000 * best_time(each, budget=1)[0] for each in (check, whole)))
