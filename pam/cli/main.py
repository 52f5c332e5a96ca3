"""The entry point: plain `pam` holds the dialogue; a subcommand runs without questions."""

import gc
import os
import sys
import warnings
from collections.abc import Sequence
from typing import NoReturn

from pam.cli.dialogue import dialogue_options, hold_dialogue
from pam.common.diagnostics import as_flags
from pam.common.errors import InputError
from pam.common.shell import ON_WINDOWS, VERBATIM
from pam.system.streams import prepare_streams, tell

_BAD_DATA, _INTERRUPTED, _PIPE_CLOSED = 1, 130, 141


def launch() -> NoReturn:
    """Run `main` as a process of its own, where most of a short run is starting and stopping."""
    gc.set_threshold(100_000)  # imports and tables make many objects, and no garbage
    status = main(sys.argv[1:])
    gc.freeze()  # spares the last collection
    sys.exit(status)


def main(argv: Sequence[str]) -> int:
    """Run a command line, show any error as a message, and return the exit status."""
    prepare_streams()
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("always", UserWarning)  # the core's notices, which cannot wait
            warnings.showwarning = lambda message, *_, **__: tell(str(message))
            _run([word for word in argv if not (ON_WINDOWS and word == VERBATIM)])
    except InputError as error:
        tell(error.worded(as_flags))
    except MemoryError:
        tell("there is not enough memory for this data set")
    except KeyboardInterrupt:
        tell("interrupted")
        return _INTERRUPTED
    except OSError as error:
        # Python flushes standard output once more as it exits; that must not fail again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            return _PIPE_CLOSED
        tell(f"input or output failed: {error.strerror}")
    else:
        return 0
    return _BAD_DATA


def _run(argv: list[str]) -> None:
    if (options := dialogue_options(argv)) is None:
        from pam.cli.flags import parse_command  # and numpy with it

        options = parse_command(argv)
    (options.action or hold_dialogue)(options)
