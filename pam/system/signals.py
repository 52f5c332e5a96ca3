"""A closed window, or a request to stop, unwinds the program as Ctrl-C does."""

import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_CONSOLE_CLOSES = 2  # CTRL_CLOSE_EVENT; logging off and shutting down have higher numbers


@contextmanager
def stopping_gently(rescue: Callable[[], object]) -> Iterator[None]:
    """`rescue` runs first, since unwinding may fail on a terminal that is gone."""

    def stop(number: int, _: object) -> None:
        for each in before:
            signal.signal(each, signal.SIG_IGN)
        rescue()
        raise SystemExit(128 + number)

    names = ("SIGHUP", "SIGQUIT", "SIGTERM", "SIGBREAK")  # the last is Ctrl-Break on Windows
    known = [getattr(signal, name) for name in names if hasattr(signal, name)]
    in_main_thread = threading.current_thread() is threading.main_thread()
    before = [each for each in known if in_main_thread and signal.getsignal(each) == signal.SIG_DFL]
    for each in before:
        signal.signal(each, stop)
    try:
        with _before_the_console_closes(rescue):
            yield
    finally:
        for each in before:
            signal.signal(each, signal.SIG_DFL)


@contextmanager
def _before_the_console_closes(rescue: Callable[[], object]) -> Iterator[None]:
    """Run `rescue` on Windows' own thread, as the process ends before Python sees any signal."""
    if sys.platform != "win32":
        yield
        return
    import ctypes

    def handle(event: int) -> bool:
        if event >= _CONSOLE_CLOSES:
            rescue()
        return False  # the other handlers follow

    handler = ctypes.WINFUNCTYPE(ctypes.c_int, ctypes.c_uint)(handle)
    ctypes.windll.kernel32.SetConsoleCtrlHandler(handler, True)
    try:
        yield
    finally:
        ctypes.windll.kernel32.SetConsoleCtrlHandler(handler, False)
