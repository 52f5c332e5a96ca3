"""Lets a front end watch long work, without the core knowing of terminals."""

from collections.abc import Callable, Iterable, Iterator
from contextvars import ContextVar
from typing import TypeVar

_Item = TypeVar("_Item")

# Called with the stage, the steps done, and the total if it is known.
listener: ContextVar[Callable[[str, int, int | None], None] | None] = ContextVar(
    "listener", default=None
)


def track(items: Iterable[_Item], stage: str, total: int | None = None) -> Iterator[_Item]:
    tell = listener.get() if stage else None
    for done, item in enumerate(items):
        if tell:
            tell(stage, done, total)
        yield item
