"""A closed window, or a request to stop, unwinds the program as Ctrl-C does."""

import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager


@contextmanager
def stopping_gently(rescue: Callable[[], object]) -> Iterator[None]:
    """`rescue` runs first, since unwinding may fail on a terminal that is gone."""

    def stop(number: int, _: object) -> None:
        for each in before:
            signal.signal(each, signal.SIG_IGN)
        rescue()
        raise SystemExit(128 + number)

    names = ("SIGHUP", "SIGQUIT", "SIGTERM", "SIGBREAK")  # the last is a closed console on Windows
    known = [getattr(signal, name) for name in names if hasattr(signal, name)]
    in_main_thread = threading.current_thread() is threading.main_thread()
    before = [each for each in known if in_main_thread and signal.getsignal(each) == signal.SIG_DFL]
    for each in before:
        signal.signal(each, stop)
    try:
        yield
    finally:
        for each in before:
            signal.signal(each, signal.SIG_DFL)
