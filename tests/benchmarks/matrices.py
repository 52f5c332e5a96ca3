"""PAM beside the `kmedoids` package and R."""

import compileall
import sys
from functools import partial

import kmedoids
from scipy.spatial.distance import cdist

import pam
from tests.benchmarks.timing import best_time, header, measured, output_of, row, rscript, times
from tests.datasets import BOOK, blobs, tie_heavy
from tests.running import ROOT


def precomputed():
    _compare([blobs(n) for n in (500, 1000, 2000, 5000, 20_000)], "euclidean", (3, 10, 50))


def ties():
    _compare([tie_heavy(n) for n in (2500, 5000, 20_000)], "cityblock", (10,))


def _compare(data_sets, metric, ks):
    header("n", "k", "ours", "FastPAM1", "ratio", "FasterPAM", "ratio", "its objective")
    for x in data_sets:
        matrix = cdist(x, x, metric)
        for k in ks:
            ours, result = best_time(partial(pam.pam, matrix, k, metric="precomputed"))
            exact, _ = best_time(partial(kmedoids.fastpam1, matrix, k, init="build", max_iter=999))
            eager, found = best_time(partial(kmedoids.fasterpam, matrix, k, random_state=0))
            excess = f"{found.loss / len(x) / result.objective - 1:+.1%}".replace("-0.0", "+0.0")
            row(len(x), k, ours, exact, times(exact / ours), eager, times(eager / ours), excess)


def memory():
    """The whole process at its peak, so the interpreter and numpy count too."""
    header("n = 20,000, k = 50, with all statistics", "peak memory / matrix")
    for title, x, metric in (
        ("blobs, from measurements", "blobs(20_000)", "euclidean"),
        ("blobs, precomputed", "pam.daisy(blobs(20_000))", "precomputed"),
        ("tie-heavy, from measurements", "tie_heavy(20_000)", "manhattan"),
    ):
        script = (
            "import pam; from tests.datasets import *\n"
            f"r = pam.pam({x}, 50, metric='{metric}'); r.silhouette, r.clusters"
        )
        row(title, measured(script) / (8 * 20_000**2))


def startup():
    compileall.compile_dir(ROOT / "pam", quiet=1)  # as an installation does
    replay = (sys.executable, "-m", "pam", "--replay", "ruspini.keys")
    summary = (rscript(), "-e", "library(cluster); summary(pam(ruspini, 4))")
    ours, _ = best_time(partial(output_of, *replay, cwd=BOOK), 15)
    theirs, _ = best_time(partial(output_of, *summary), 15)
    header("Ruspini replay, k = 2 to 6", "Rscript, k = 4", "ratio")
    row(ours, theirs, times(theirs / ours))
