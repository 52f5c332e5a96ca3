"""`pam.validate`: how often its verdict is right, and its time beside R."""

import warnings
from functools import partial

import numpy as np

import pam
from tests.benchmarks.timing import best_time, header, in_r, row, times
from tests.datasets import blobs
from tests.known_clusters import families, harder_families

_IN_R = """{
library(fpc); f <- function(x, k) list(cluster = pam(x, k, cluster.only = TRUE, pamonce = FASTER));
clusGap(x, f, 10, B = 100, verbose = FALSE);
method <- function(data, k) { p <- f(data, k)$cluster;
  list(result = p, nc = k, clusterlist = lapply(1:k, function(i) p == i), partition = p) };
for (k in 2:10) clusterboot(x, 100, clustermethod = method, k = k, count = FALSE) }"""


_SEEDS = range(101, 106)  # the rule's constants were chosen on other sets


def _trials(seed):
    for name, (right, draw) in families(np.random.default_rng(seed)).items():
        x = draw()
        yield "plain", name, right, x, {}
        yield "plain, as matrices", name, right, pam.daisy(x), {"metric": "precomputed"}
    for name, (right, draw) in harder_families(np.random.default_rng(seed)).items():
        yield "harder", name, right, *draw()


def verdicts():
    warnings.filterwarnings("ignore", ".* is a medoid, but lacks")
    misses = {}
    for seed in _SEEDS:
        for kind, name, right, x, options in _trials(seed):
            k = pam.validate(x, resamples=30, **options).best_k
            misses.setdefault(kind, []).append(None if k in right else f"{name}: {k}")
    header("families", "sets", "right", "otherwise")
    for kind, each in misses.items():
        row(kind, len(each), each.count(None), "; ".join(sorted(filter(None, each))))


def validation():
    header("k = 1 to 10", "R's `pam`", "ours", "`clusGap` and `clusterboot`", "ratio")
    for n, faster in ((500, 0), (500, 5), (2000, 5)):
        ours, _ = best_time(partial(pam.validate, blobs(n)), 2)
        theirs, _ = in_r(blobs(n), _IN_R.replace("\n", " ").replace("FASTER", str(faster)))
        variant = f"`pamonce = {faster}`" if faster else "default"
        row(f"{n:,} x 8", variant, ours, theirs, times(theirs / ours))
