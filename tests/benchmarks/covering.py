"""k-center beside HiGHS, both models on large data, thinning, and fingerprints."""

import os
import re
import tempfile
from functools import partial
from pathlib import Path

import numpy as np
import scipy.sparse as sparse
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.spatial import KDTree

import pam
from tests.benchmarks.timing import best_time, header, measured, row, times
from tests.datasets import network

_PATIENCE = 120
_THINNINGS = (
    (30_000, "normal", 0.22, ["--json"]),
    (30_000, "normal", 0.22, []),
    (30_000, "uniform", 0.06, ["--json"]),
    (100_000, "normal", 0.16, ["--json"]),
)


def books_model(d, k):
    """The least radius, over z(i,j), y(i) and the radius itself; None without a proof in time."""
    n, eye = len(d), sparse.identity(len(d))
    each_object = sparse.kron(np.ones((1, n)), eye)
    rows = sparse.bmat(
        [
            [each_object, None, None],  # (9)
            [sparse.identity(n * n), -sparse.kron(eye, np.ones((n, 1))), None],  # (10)
            [None, np.ones((1, n)), None],  # (11)
            [each_object @ sparse.diags(d.ravel()), None, -np.ones((n, 1))],
        ]
    )
    high = np.concatenate([np.ones(n), np.zeros(n * n), [k], np.zeros(n)])
    low = np.where(high > 0, high, -np.inf)
    is_radius = np.arange(n * n + n + 1) == n * n + n
    found = milp(
        is_radius,
        constraints=LinearConstraint(rows, low, high),
        integrality=~is_radius,
        bounds=Bounds(0, np.where(is_radius, np.inf, 1)),
        options={"time_limit": _PATIENCE, "mip_rel_gap": 0},
    )
    return found.fun if found.success else None


def covering():
    header("n", "k", "ours", "HiGHS on the book's model", "ratio")
    for n, k in ((50, 5), (100, 5), (100, 10), (100, 33), (200, 10)):
        d = network(n)
        ours, result = best_time(partial(pam.center, d, k, "precomputed"), 5)
        theirs, radius = best_time(partial(books_model, d, k), 1)
        assert result.proven and (radius is None or np.isclose(radius, result.radius))
        peer = theirs if radius else f"no proof in {_PATIENCE}"
        row(n, k, ours, peer, ("" if radius else "above ") + times(theirs / ours))
    header("uniform in a square", "asked", "seconds", "found", "lower bound")
    for n, seed in ((5000, 0), (5000, 1), (5000, 2), (20000, 0)):
        x = np.random.default_rng(seed).random((n, 2))
        ours, found = best_time(partial(pam.center, x, 10), 1)
        bound = "proven" if found.proven else f"{found.lower_bound:.4f}"
        row(f"{n:,}", "`center`, k = 10", ours, f"radius {found.radius:.4f}", bound)
    for n, radius in ((5000, 0.25), (5000, 0.1), (20000, 0.2)):
        x = np.random.default_rng(0).random((n, 2))
        ours, found = best_time(partial(pam.cover, x, radius), 1)
        bound = "proven" if found.proven else found.lower_bound
        row(f"{n:,}", f"`cover`, radius {radius}", ours, f"k = {found.k}", bound)


def fingerprints():
    import kmedoids
    from sklearn.metrics import pairwise_distances

    def peer(metric):
        return kmedoids.fasterpam(pairwise_distances(x, metric=metric), 10, random_state=0)

    generator = np.random.default_rng(0)
    families = generator.random((20, 1024)) < 0.1
    x = families[generator.integers(20, size=4000)] ^ (generator.random((4000, 1024)) < 0.03)
    header("4,000 x 1,024 bits", "ours", "`pairwise_distances` + FasterPAM", "ratio")
    for metric in ("jaccard", "hamming"):
        ours, theirs = (
            best_time(f, 5)[0] for f in (partial(pam.pam, x, 10, metric), partial(peer, metric))
        )
        row(metric, ours, theirs, times(theirs / ours))


def thinning(cases=_THINNINGS):
    """The whole command, with silhouettes and statistics, at a radius that keeps about half."""
    costs = "seconds", "processor seconds", "MB"
    header("points in 4 variables", "radius", "output", *costs, "k", "lower bound", "gap")
    for n, shape, radius, flags in cases:
        x = getattr(np.random.default_rng(0), shape)(size=(n, 4))
        with tempfile.TemporaryDirectory() as folder:
            data, output, table = (str(Path(folder, name)) for name in ("x.csv", "out", "k.csv"))
            np.savetxt(data, x, delimiter=",")
            words = ["cover", data, f"--radius={radius}", "-o", output, "--assignments", table]
            script = f"from pam.cli.main import main; assert main({words + flags}) == 0"
            before = sum(os.times()[2:4])
            seconds, peak = best_time(partial(measured, script), 1)
            busy = sum(os.times()[2:4]) - before
            text = Path(output).read_text()
            medoids = np.loadtxt(table, int, delimiter=",", skiprows=1, usecols=2, quotechar='"')
        kept = np.unique(medoids)
        assert KDTree(x[kept - 1]).query(x)[0].max() <= radius
        bound = int(re.search(r'(?:"lower_bound": |LOWER BOUND ON K +=) *(\d+)', text)[1])
        gap, form = f"{1 - bound / len(kept):.2%}", "JSON" if flags else "report"
        counts = f"{len(kept):,}", f"{bound:,}"
        row(f"{n:,} {shape}", radius, form, seconds, busy, round(peak / 1e6), *counts, gap)
