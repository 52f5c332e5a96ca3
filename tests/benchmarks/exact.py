"""PAM beside the `kmedoids` package and R."""

import compileall
import sys
from functools import partial

import kmedoids
import numpy as np
from scipy.spatial.distance import cdist
from sklearn.metrics import silhouette_score

import pam
from tests.benchmarks.timing import best_time, header, output_of, row, rscript, times
from tests.datasets import BOOK, blobs, tie_heavy
from tests.running import ROOT


def precomputed():
    _compare(
        [blobs(n) for n in (100, 500, 1000, 2000, 5000, 10_000, 20_000)], "euclidean", (3, 10, 50)
    )


def ties():
    _compare([tie_heavy(n) for n in (2500, 5000, 10_000, 20_000)], "cityblock", (10,))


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


def measurements():
    def theirs(x):
        matrix = cdist(x, x)
        labels = kmedoids.fastpam1(matrix, 10, init="build").labels
        return silhouette_score(matrix, labels, metric="precomputed")

    header("n", "variables", "ours", "cdist + FastPAM1 + silhouette", "ratio")
    for n, variables in ((5000, 8), (2000, 500), (5000, 500)):
        x = blobs(n, variables)
        ours, width = best_time(lambda x=x: pam.pam(x, 10).silhouette.average)
        peers, their_width = best_time(partial(theirs, x))
        assert np.isclose(width, their_width)
        row(n, variables, ours, peers, times(peers / ours))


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
            f"r = pam.pam({x}, 50, metric='{metric}'); r.silhouette, r.clusters\n"
            "print(open('/proc/self/status').read().split('VmHWM:')[1].split()[0])"
        )
        row(title, int(output_of(sys.executable, "-c", script, cwd=ROOT)) * 1024 / (8 * 20_000**2))


def startup():
    compileall.compile_dir(ROOT / "pam", quiet=1)  # as an installation does
    replay = (sys.executable, "-m", "pam", "--replay", "ruspini.keys")
    summary = (rscript(), "-e", "library(cluster); summary(pam(ruspini, 4))")
    ours, _ = best_time(partial(output_of, *replay, cwd=BOOK), 15)
    theirs, _ = best_time(partial(output_of, *summary), 15)
    header("Ruspini replay, k = 2 to 6", "Rscript, k = 4", "ratio")
    row(ours, theirs, times(theirs / ours))
