"""Work on cache-sized blocks of rows, on several threads where that pays."""

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TypeVar

import numpy as np

from pam.common.errors import InputError
from pam.core.machinery import progress
from pam.core.machinery.arrays import Floats

BLOCK_CELLS = 1 << 18
# Below this many cells, starting threads costs more than it saves.
_THREADED_CELLS = 1 << 20
_MOST_THREADS = 8

_Task = TypeVar("_Task")
_Result = TypeVar("_Result")


def row_blocks(rows: int, columns: int, cells: int = BLOCK_CELLS) -> list[slice]:
    step = max(1, cells // max(columns, 1))
    return [slice(start, min(start + step, rows)) for start in range(0, rows, step)]


@contextmanager
def unbuffered() -> Iterator[None]:
    """For broadcasts, which are 4 times slower where numpy buffers rows (up to 2,700 long)."""
    previous = np.setbufsize(256)
    try:
        yield
    finally:
        np.setbufsize(previous)


def thread_count() -> int:
    wanted = os.environ.get("PAM_THREADS")
    if wanted:
        if not (wanted.isdecimal() and 1 <= int(wanted) <= 256):
            raise InputError(f"PAM_THREADS is {wanted!r}; it must be a number from 1 to 256")
        return int(wanted)
    affinity = getattr(os, "sched_getaffinity", None)
    return min(len(affinity(0)) if affinity else os.cpu_count() or 1, _MOST_THREADS)


def in_parallel(
    work: Callable[[_Task], _Result], tasks: Sequence[_Task], cells: int, stage: str = ""
) -> Iterator[_Result]:
    """Yield `work(task)` in the order of `tasks`, so no result depends on the threads.

    `cells` is the size of the whole job; a `stage` is reported as progress.
    """
    threads = min(thread_count(), len(tasks)) if cells >= _THREADED_CELLS else 1
    if threads <= 1:
        yield from progress.track(map(work, tasks), stage, len(tasks))
        return
    from concurrent.futures import ThreadPoolExecutor

    pool = ThreadPoolExecutor(threads)
    try:
        yield from progress.track(pool.map(work, tasks), stage, len(tasks))
    finally:
        pool.shutdown(cancel_futures=True)  # Ctrl-C must not wait for the queue


def for_each(
    work: Callable[[_Task], None], tasks: Sequence[_Task], cells: int, stage: str = ""
) -> None:
    for _ in in_parallel(work, tasks, cells, stage):
        pass


def in_parts(work: Callable[[slice], Floats], rows: int, columns: int) -> Floats:
    """One number for each of `rows` rows, worked out a block of rows at a time."""
    parts = row_blocks(rows, columns, 1 << 16)
    if len(parts) <= 1:
        return work(slice(0, rows))
    return np.concatenate(list(in_parallel(work, parts, rows * columns)))
