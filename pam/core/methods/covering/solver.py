"""The fewest candidates that cover some objects, by HiGHS. Needs the `highs` extra."""

import math
import time
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Any, NamedTuple

import numpy as np

from pam.common.extras import optional_package
from pam.core.machinery.arrays import Indexes, Mask
from pam.core.machinery.blocks import row_blocks

with optional_package("highspy", "a k-center or a covering"):
    import highspy

_MOST_COMPARED = 2e11  # terms, to find the dominated; beyond it that is left to the solver
# The solver is mostly asked to show that there is no cover, where its heuristics and its strong
# branching only cost time.
_HEURISTICS = "rins", "rens", "root_reduced_cost", "feasibility_jump"
_OPTIONS: dict[str, Any] = {
    "output_flag": False,
    "mip_rel_gap": 0.0,
    "mip_pscost_minreliable": 0,
    "mip_heuristic_effort": 0.0,
    **{f"mip_heuristic_run_{name}": False for name in _HEURISTICS},
}


class Cover(NamedTuple):
    """The candidates that a search chose, and the lower bound that it proved."""

    chosen: Indexes | None  # None if time ran out first, or none is small enough
    bound: int  # no cover has fewer


def fewest(covers: Mask, enough: int, most: int, deadline: float) -> Cover:
    """Find the fewest candidates that cover all objects; `covers` is objects x candidates.

    The search stops at a cover of `enough` candidates, and ignores covers of more than `most`.
    """
    if not len(covers):
        return Cover(np.empty(0, np.intp), 0)
    candidates = _undominated(covers.T, deadline)
    covers = covers[:, candidates]
    covers = covers[_undominated(~covers, deadline)]  # drop those covered along with another
    solver = _model(covers, most)
    solver.setOptionValue("objective_target", enough + 0.5)
    solver.setOptionValue("time_limit", max(deadline - time.monotonic(), 0.0))
    _run(solver)
    if (status := solver.getModelStatus().name) == "kMemoryLimit":
        raise MemoryError
    if status in ("kInfeasible", "kObjectiveBound"):
        return Cover(None, most + 1)
    bound = math.ceil(min(max(solver.getInfo().mip_dual_bound, 0), most + 1) - 1e-6)
    chosen = np.flatnonzero(np.array(solver.getSolution().col_value) > 0.5)
    is_cover = len(chosen) <= most and covers[:, chosen].any(axis=1).all()
    return Cover(candidates[chosen] if is_cover else None, bound)


def _undominated(sets: Mask, deadline: float) -> Indexes:
    """Return the rows that no other row contains, and the first of any equal rows."""
    packed = np.ascontiguousarray(np.packbits(sets, axis=1))
    distinct = np.unique(packed.view(f"V{packed.shape[1]}").ravel(), return_index=True)[1]
    if len(distinct) ** 2 * sets.shape[1] > _MOST_COMPARED:
        return np.sort(distinct)
    ones = sets[distinct].astype(np.float32)
    sizes = ones.sum(axis=1)
    order, kept = np.argsort(-sizes, kind="stable"), distinct[:0]
    for part in row_blocks(len(order), 1, 256):  # only a larger one can contain it
        block = order[part]
        if time.monotonic() < deadline:
            rivals = np.append(kept, block)
            block = block[(ones[block] @ ones[rivals].T == sizes[block, None]).sum(axis=1) == 1]
        kept = np.append(kept, block)
    return np.sort(distinct[kept])


def _model(covers: Mask, most: int) -> Any:
    """Set up the integer program: choose the fewest columns that have a 1 in every row."""
    objects, count = covers.shape
    solver: Any = highspy.Highs()  # type: ignore[no-untyped-call]
    for name, value in (_OPTIONS | {"objective_bound": most + 0.5}).items():
        solver.setOptionValue(name, value)
    every, ones = np.arange(count, dtype=np.int32), np.ones(count)
    solver.addVars(count, np.zeros(count), ones)
    solver.changeColsCost(count, every, ones)
    solver.changeColsIntegrality(count, every, np.ones(count, np.uint8))
    rows, columns = np.nonzero(covers)
    starts = np.searchsorted(rows, np.arange(objects)).astype(np.int32)
    entries = len(rows), starts, columns.astype(np.int32), np.ones(len(rows))
    solver.addRows(objects, np.ones(objects), np.full(objects, np.inf), *entries)
    return solver


def _run(solver: Any) -> None:
    """Run the solver on a thread of its own, so that Ctrl-C is heard."""
    solver.HandleUserInterrupt = True

    def work() -> None:
        try:
            solver.run()
        finally:  # as highspy does: a thread that ends with its scheduler can hang on Windows
            getattr(solver, "resetThreadScheduler", solver.resetGlobalScheduler)(False)

    with ThreadPoolExecutor(1) as thread:
        try:
            running = thread.submit(work)
            while not wait([running], 0.1).done:
                pass
        except RuntimeError:
            raise MemoryError from None  # no room for a thread's stack
        finally:
            solver.cancelSolve()
    running.result()
