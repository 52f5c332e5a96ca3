"""`pam.validate`: how often its verdict is right, and its time beside R."""

from collections import Counter
from functools import partial

import pam
from tests.benchmarks.timing import best_time, header, in_r, row, times
from tests.datasets import KNOWN_K, blobs, with_known_k

_IN_R = """{
library(fpc); f <- function(x, k) list(cluster = pam(x, k, cluster.only = TRUE, pamonce = FASTER));
clusGap(x, f, 10, B = 100, verbose = FALSE);
method <- function(data, k) { p <- f(data, k)$cluster;
  list(result = p, nc = k, clusterlist = lapply(1:k, function(i) p == i), partition = p) };
for (k in 2:10) clusterboot(x, 100, clustermethod = method, k = k, count = FALSE) }"""


def verdicts():
    header("120 points", "k", "right, of 40", "otherwise")
    for kind, k in KNOWN_K.items():
        found = Counter(pam.validate(with_known_k(kind, seed)).best_k for seed in range(40))
        row(kind, k, found.pop(k, 0), ", ".join(map(str, sorted(found.elements()))))


def validation():
    header("k = 1 to 10", "R's `pam`", "ours", "`clusGap` and `clusterboot`", "ratio")
    for n, faster in ((500, 0), (500, 5), (2000, 5)):
        ours, _ = best_time(partial(pam.validate, blobs(n)), 2)
        theirs, _ = in_r(blobs(n), _IN_R.replace("\n", " ").replace("FASTER", str(faster)))
        variant = f"`pamonce = {faster}`" if faster else "default"
        row(f"{n:,} x 8", variant, ours, theirs, times(theirs / ours))
