"""Lets a front end watch long work, without the core knowing of terminals."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeAlias, TypeVar

_Item = TypeVar("_Item")

# Called with the stage, the steps done, and the total if it is known.
Listener: TypeAlias = Callable[[str, int, int | None], None]
_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


def tell(stage: str, done: int, total: int | None = None) -> None:
    """Report progress to the listener. Only the thread that called `watched_by` is heard."""
    if stage and (listener := _listener.get()):
        listener(stage, done, total)


def track(items: Iterable[_Item], stage: str, total: int | None = None) -> Iterator[_Item]:
    """Yield the items, and report each as one step of `stage`."""
    for done, item in enumerate(items):
        tell(stage, done, total)
        yield item


@contextmanager
def watched_by(watcher: Listener | None) -> Iterator[None]:
    """Send the progress of the enclosed work to `watcher`, or hide it if that is None."""
    token = _listener.set(watcher)
    try:
        yield
    finally:
        _listener.reset(token)
