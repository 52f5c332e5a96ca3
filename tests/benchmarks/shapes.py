"""Wide, small and very long data, each beside the peer that is quickest on that shape."""

import tempfile
from functools import partial
from pathlib import Path

import kmedoids
import numpy as np
from scipy.spatial.distance import cdist
from sklearn.metrics import pairwise_distances, pairwise_distances_argmin

import pam
from tests.benchmarks.timing import best_time, header, in_r, measured, row, times
from tests.datasets import blobs


def wide():
    def theirs(x, metric):
        if metric == "correlation":  # scikit-learn hands this one to SciPy, which is slower
            x, metric = x - x.mean(axis=1, keepdims=True), "cosine"
        return kmedoids.fasterpam(pairwise_distances(x, metric=metric), 10, random_state=0)

    header("data", "metric", "ours", "`pairwise_distances` + FasterPAM", "ratio")
    for n, variables, number, metric in (
        (5000, 768, "float64", "euclidean"),
        (5000, 768, "float64", "cosine"),
        (5000, 768, "float32", "euclidean"),
        (5000, 768, "float32", "cosine"),
        (5000, 100, "float64", "euclidean"),
        (5000, 8, "float64", "euclidean"),
        (300, 20_000, "float64", "correlation"),
    ):
        x = blobs(n, variables).astype(number)
        ours, _ = best_time(partial(pam.pam, x, 10, metric))
        peers, _ = best_time(partial(theirs, x, metric))
        row(f"{n:,} x {variables:,} {number}", metric, ours, peers, times(peers / ours))
    x = blobs(300, 20_000)
    ours, _ = best_time(partial(pam.pam, x, 10, "correlation"))
    peers, _ = best_time(
        lambda: kmedoids.fasterpam(pairwise_distances(x, metric="correlation"), 10)
    )
    row("the same, the peer not centring first", "correlation", ours, peers, times(peers / ours))


def wide_clara():
    x = np.vstack([blobs(20_000, 768, seed=0).astype(np.float32)] * 10)
    x += np.random.default_rng(1).standard_normal(x.shape, np.float32)
    ours, result = best_time(partial(pam.clara, x, 50, metric="cosine"), 2, 30)
    one, _ = best_time(partial(pairwise_distances_argmin, x, x[result.medoids], metric="cosine"))
    header("200,000 x 768 float32, cosine, k = 50", "one `pairwise_distances_argmin`", "passes")
    row(ours, one, round(ours / one))


def small():
    header("n", "k", "ours, ms", "FastPAM1", "ratio", "R's `pam`", "ratio")
    for n, k in ((75, 3), (75, 10), (100, 10), (200, 10)):
        matrix = cdist(*[blobs(n)] * 2)
        ours, _ = best_time(partial(pam.pam, matrix, k, "precomputed"), 500)
        peers, _ = best_time(partial(kmedoids.fastpam1, matrix, k, init="build"), 500)
        r, _ = in_r(matrix, f"{{d <- as.dist(x); for (j in 1:1000) pam(d, {k})}}", repeats=3)
        row(n, k, ours * 1e3, peers * 1e3, times(peers / ours), r, times(r / 1e3 / ours))


def many_medoids():
    matrix = cdist(*[blobs(2000)] * 2)
    ours, _ = best_time(partial(pam.pam, matrix, 500, "precomputed"))
    peers, _ = best_time(partial(kmedoids.fasterpam, matrix, 500, random_state=0))
    header("n = 2,000, k = 500", "FasterPAM", "ratio")
    row(ours, peers, times(peers / ours))


def matrix_file():
    matrix, labels = cdist(*[blobs(3000)] * 2), [f"s{i}" for i in range(3000)]
    header("a labelled 3,000 x 3,000 CSV", "seconds", "MB")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "d.csv")
        lines = [
            f"{a},{','.join(map('{:.6f}'.format, b))}" for a, b in zip(labels, matrix, strict=True)
        ]
        path.write_text("\n".join([",".join(["", *labels]), *lines, ""]))
        command = ["run", str(path), "--dissimilarities", "-k", "10"]
        for title, script in (
            ("`pam run -k 10`", f"from pam.cli.main import main; main({command})"),
            (
                "a process that only runs `read_csv`",
                f"import pandas; pandas.read_csv({str(path)!r}, index_col=0)",
            ),
        ):
            seconds, peak = best_time(partial(measured, script), 5, 20)
            row(title, seconds, round(peak / 1e6))


def on_demand():
    """Under a limit of 1 GB on the address space, with silhouettes and statistics."""
    header("n x 8, k = 10", "metric", "seconds", "MB", "ns a pair", "stored, at 20,000", "ratio")
    for n, metric in ((100_000, "euclidean"), (20_000, "euclidean"), (20_000, "manhattan")):
        script = (
            "import pam; from tests.datasets import blobs\n"
            "r = pam.pam(blobs({}), 10, {!r}); r.silhouette, r.clusters"
        )
        cap = "import resource; resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))\n"
        seconds, peak = best_time(partial(measured, cap + script.format(n, metric)), 1)
        stored = best_time(partial(measured, script.format(20_000, metric)), 2, 30)[0] / 20_000**2
        pair = seconds / n**2
        row(
            f"{n:,}",
            metric,
            seconds,
            round(peak / 1e6),
            pair * 1e9,
            stored * 1e9,
            times(pair / stored),
        )
