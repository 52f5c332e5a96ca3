"""Standard output and standard error, safe for users' text."""

import io
import os
import sys

from pam.common.text import clean


def prepare_streams() -> None:
    for name in ("stdin", "stdout", "stderr"):
        if getattr(sys, name) is None:  # closed by the shell
            setattr(sys, name, open(os.devnull, "r" if name == "stdin" else "w"))  # noqa: SIM115
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A report in a pipe or a file is UTF-8 on every system, as one written by name is.
            native = stream.isatty() and stream.encoding.lower() not in ("ascii", "ansi_x3.4-1968")
            encoding = stream.encoding if native else "utf-8"
            stream.reconfigure(encoding=encoding, errors="replace", newline="\n")


def show(text: str) -> None:
    sys.stdout.write(text)
    sys.stdout.flush()


def tell(message: str) -> None:
    """One line on standard error."""
    print(f"pam: {clean(message)}", file=sys.stderr, flush=True)


def styles_wanted() -> bool:
    return sys.stdout.isatty() and not os.environ.get("NO_COLOR") and not terminal_is_dumb()


def terminal_is_dumb() -> bool:
    return os.environ.get("TERM", "").lower() in ("dumb", "unknown")
