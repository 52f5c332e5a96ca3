"""`pam --help`, which must fit a screen of 24 lines together with the next prompt."""

from collections.abc import Sequence

from pam.dialogue.sisters import SISTERS
from pam.programs.frame.program import Program

BOOK = "the book's figures, tables and exercises, beside their values"
_OVERVIEW = """\
Try  pam                    Partitioning Around Medoids: the dialogue of 1987
     pam book 8             the book's Figure 8, beside its published values
     pam run FILE --brief   the clusters in a file of your own, on one screen

{commands}
In the dialogue, --record FILE saves the answers and --replay FILE reads them.
Defaults: --precision single (or double), --max-objects 100, --max-variables 80
It takes --skip and the like, as in pam run -h or --help. There is a --version.
Exit status: 0 on success, 1 for bad data, 2 for bad usage, 130 if interrupted.
"""


def overview(programs: Sequence[Program]) -> str:
    purposes = {program.command: program.purpose for program in programs} | {"book": BOOK}
    rows = (f"    {command:11}{purpose}" for command, purpose in purposes.items())
    return _OVERVIEW.format(commands="\n".join(rows))


def dialogue_of(program: Program) -> str | None:
    if program.command not in SISTERS:
        return None
    return (
        f"Without FILE, `pam {program.command}` holds its dialogue, as `pam` does. That takes the "
        "flags of the dialogue in `pam --help`, and none of the others above."
    )
