"""From the flags of the dialogue to its session."""

import os
from argparse import Namespace
from typing import TYPE_CHECKING

from pam.cli.arguments import reading_options
from pam.common.diagnostics import flags_of
from pam.dialogue.protocol import Limits
from pam.dialogue.sisters import PAM

if TYPE_CHECKING:
    from pam.session.analysis import Analysis


def hold_dialogue(options: Namespace) -> "Analysis":
    from pam.session.driver import Flags, run_dialogue

    # The dialogue multiplies no matrices, and idle threads cost time and address space.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    most = options.max_variables
    limits = Limits(options.max_objects, most, most) if most else Limits(options.max_objects)
    precision, command = options.precision or "single", _command(options)
    return run_dialogue(
        Flags(
            options.program,
            limits,
            precision,
            reading_options(options),
            command,
            options.replay,
            options.record,
        )
    )


def _command(options: Namespace) -> list[str]:
    """Flags are not recorded, so a replay must be given them again."""
    program = options.program
    names = ("precision", "max_objects", "max_variables")
    given = {name: value for name in names if (value := getattr(options, name)) is not None}
    if options.max_objects == program.most_objects:
        del given["max_objects"]
    return (
        [program.method] * (program is not PAM)
        + flags_of(given)
        + reading_options(options).as_flags()
    )
