"""Timing, R, and Markdown tables."""

import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

from tests.running import ROOT


def best_time(work, repeats=100, budget=4.0):
    """The least of up to `repeats` times, fewer once `budget` seconds are spent; and the result."""
    times = []
    while len(times) < repeats and sum(times) < budget:
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
    return min(times), result


def output_of(*command, **options):
    return subprocess.run(command, check=True, capture_output=True, text=True, **options).stdout


def measured(script):
    """Run Python in a process of its own; the bytes that it held at its peak."""
    script += "\nprint('', open('/proc/self/status').read().split('VmHWM:')[1].split()[0])"
    return int(output_of(sys.executable, "-c", script, cwd=ROOT).split()[-1]) * 1024


def rscript():
    return shutil.which("Rscript") or sys.exit("This part needs Rscript and R's cluster package.")


def in_r(x, call, value="0", repeats=1):
    """Seconds that `call` takes within R on the matrix x, and `value` of its result r."""
    with tempfile.TemporaryDirectory() as folder:
        np.asarray(x.T, order="C").tofile(Path(folder, "x"))
        script = (
            f'library(cluster); x <- matrix(readBin("x", "double", {x.size}), {len(x)}); t <- Inf;'
            f"for (i in 1:{repeats}) t <- min(t, system.time(r <- {call})[[3]]);"
            f"cat(t, format({value}, digits = 15))"
        )
        return tuple(map(float, output_of(rscript(), "-e", script, cwd=folder).split()))


def header(*titles):
    print(f"\n| {' | '.join(titles)} |\n{'|---' * len(titles)}|")


def row(*cells):
    texts = [f"{cell:.3g}" if isinstance(cell, float) else str(cell) for cell in cells]
    print(f"| {' | '.join(texts)} |", flush=True)


def times(ratio):
    return f"{ratio:.0f}x" if ratio >= 10 else f"{ratio:.2g}x"
