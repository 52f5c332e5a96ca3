"""The other methods beside R, SciPy and the `kmedoids` package."""

import sys
import tempfile
from functools import partial
from pathlib import Path

import kmedoids
import numpy as np
from scipy.cluster.hierarchy import linkage

import pam
from tests.benchmarks.timing import best_time, header, in_r, output_of, row, times
from tests.datasets import blobs, genes, tie_heavy


def clara():
    x = blobs(1_000_000)
    header("ours", "seconds", "objective", "R's clara", "seconds", "objective", "ratio")
    for options, settings, repeats in (
        ({"sample_size": 60}, "samples = 5, sampsize = 60", 3),
        ({"sample_size": 1000}, "samples = 5, sampsize = 1000, pamLike = TRUE", 3),
        ({}, "samples = 50, sampsize = 1000, pamLike = TRUE", 1),
    ):
        ours, result = best_time(partial(pam.clara, x, 10, **options))
        theirs, objective = in_r(x, f"clara(x, 10, {settings})", "r$objective", repeats)
        title = f"5 samples of {options['sample_size']}" if options else "defaults"
        row(
            title,
            ours,
            f"{result.objective:.3f}",
            settings,
            theirs,
            f"{objective:.3f}",
            times(theirs / ours),
        )
    header("1,000,000 x 8 unless stated", "seconds")
    with tempfile.TemporaryDirectory() as folder:
        array, table = Path(folder, "x.npy"), Path(folder, "x.csv")
        np.save(array, blobs(10_000_000))
        mapped = np.load(array, mmap_mode="r")
        row(
            "`clara` on 10,000,000 rows, memory-mapped",
            best_time(partial(pam.clara, mapped, 10))[0],
        )
        np.savetxt(table, x, "%.6f", ",", header="a,b,c,d,e,f,g,h", comments="")
        load = f"import numpy; numpy.loadtxt({str(table)!r}, delimiter=',', skiprows=1)"
        row(
            "a process that only runs `np.loadtxt`",
            best_time(partial(output_of, sys.executable, "-c", load))[0],
        )
        command = (sys.executable, "-m", "pam", "clara", str(table), "-k", "10")
        row("`pam clara x.csv -k 10`, report included", best_time(partial(output_of, *command))[0])


def silhouettes():
    """Table 1 of van der Laan, Pollard and Bryan. Peers start from PAM's medoids, untimed."""
    matrices = [pam.daisy(genes(seed)) for seed in range(100)]
    header("method", "mean silhouette", "sd", "paper", "ours", "peer", "its time", "ratio")
    for method, published, peer in (
        (pam.pam, "0.094 (0.045)", None),
        (pam.pammedsil, "0.20 (0.022)", kmedoids.fastmsc),
        (pam.pamsil, "0.24 (0.0036)", kmedoids.pamsil),
    ):
        runs = [best_time(partial(method, d, 7, metric="precomputed"), 1) for d in matrices]
        widths = [result.silhouette.average for _, result in runs]
        ours, rest = float(np.mean([seconds for seconds, _ in runs[:10]])), ("", "", "")
        if peer:
            starts = [
                (d, pam.pam(d, 7, metric="precomputed").medoids.copy()) for d in matrices[:10]
            ]
            theirs = float(np.mean([best_time(partial(peer, *start), 1)[0] for start in starts]))
            rest = (f"`{peer.__name__}`", theirs, times(theirs / ours))
        row(
            method.__name__.upper(),
            f"{np.mean(widths):.3f}",
            f"{np.std(widths):.4f}",
            published,
            ours,
            *rest,
        )


def hierarchies():
    x = blobs(2000)
    header("n = 2,000", "ours", "R", "ratio", "SciPy", "ratio")
    for method in ("average", "single", "complete", "ward", "weighted"):
        ours, _ = best_time(partial(pam.agnes, x, method))
        theirs, _ = in_r(x, f'agnes(x, method = "{method}")')
        scipy, _ = best_time(partial(linkage, x, method))
        row(f"AGNES, {method}", ours, theirs, times(theirs / ours), scipy, times(scipy / ours))
    ours, theirs = best_time(partial(pam.diana, x))[0], in_r(x, "diana(x)")[0]
    row("DIANA", ours, theirs, times(theirs / ours), "", "")
    header("n", "AGNES", "AGNES, single", "AGNES, tie-heavy", "DIANA", "DIANA, tie-heavy")
    for n in (2000, 4000, 8000):
        x, tied = blobs(n), tie_heavy(n)
        calls = (
            (pam.agnes, x),
            (pam.agnes, x, "single"),
            (pam.agnes, tied),
            (pam.diana, x),
            (pam.diana, tied),
        )
        row(n, *(best_time(partial(*call), 3)[0] for call in calls))
