"""How much more memory this process can get, by every limit that holds for it."""

import os
import re
import sys
from collections.abc import Iterator
from pathlib import Path, PurePosixPath

_ROOT = Path("/")
# For each version of control groups: its folder, limits, use, and the part of that which is cache.
_UNIFIED = "sys/fs/cgroup", ("memory.max", "memory.high"), "memory.current", "(?:in)?active_file"
_LEGACY = (
    "sys/fs/cgroup/memory",
    ("memory.limit_in_bytes",),
    "memory.usage_in_bytes",
    "total_(?:in)?active_file",
)


def available() -> float:
    """In bytes; infinite where the system does not tell."""
    limits = [*_of_the_machine(), *_of_the_process(), *_of_its_control_groups()]
    return max(0, min(limits, default=float("inf")))


def _of_the_machine() -> Iterator[int]:
    if sys.platform == "win32":
        yield from _of_windows()
    elif "SC_PHYS_PAGES" in os.sysconf_names:
        yield os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    yield from (1024 * size for size in _numbers(_ROOT / "proc/meminfo", r"MemAvailable:\s*(\d+)"))


def _of_windows() -> Iterator[int]:
    import ctypes

    # MEMORYSTATUSEX: its own length, then total and free memory, page file and address space.
    status = (ctypes.c_uint64 * 8)(64)
    if vars(ctypes)["windll"].kernel32.GlobalMemoryStatusEx(status):
        yield from status[2:7:2]


def _of_the_process() -> Iterator[int]:
    """`ulimit -v` and `ulimit -d`, less what is taken."""
    for limit, use in (("address space", "VmSize"), ("data size", "VmData")):
        taken = 1024 * sum(_numbers(_ROOT / "proc/self/status", rf"{use}:\s*(\d+)"))
        for most in _numbers(_ROOT / "proc/self/limits", rf"Max {limit}\s+(\d+)"):
            yield most - taken


def _of_its_control_groups() -> Iterator[int]:
    """Slurm and systemd limit the process's own group, or one above it; a container, the top."""
    groups = dict(
        re.findall(r"(?m)^\d+:(?:[^:]*(memory)[^:]*)?:(.*)", _text(_ROOT / "proc/self/cgroup"))
    )
    for key, (top, limits, use, cache) in (("", _UNIFIED), ("memory", _LEGACY)):
        own = PurePosixPath(groups.get(key, "").lstrip("/"))
        for folder in (_ROOT / top / group for group in (own, *own.parents)):
            for most in (each for name in limits for each in _numbers(folder / name, r"^(\d+)")):
                reclaimable = sum(_numbers(folder / "memory.stat", rf"(?m)^{cache} (\d+)"))
                yield most - max(0, sum(_numbers(folder / use, r"^(\d+)")) - reclaimable)


def _numbers(path: Path, pattern: str) -> list[int]:
    return [int(number) for number in re.findall(pattern, _text(path))]


def _text(path: Path) -> str:
    try:
        return path.read_text(errors="replace")
    except OSError:
        return ""
