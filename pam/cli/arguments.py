"""The flags of the dialogue, which need no numpy."""

import argparse
from collections.abc import Callable
from functools import partial
from typing import NoReturn, TypeVar

from pam import __version__
from pam.common.errors import InputError
from pam.common.options import whole
from pam.common.text import clean
from pam.dialogue.sisters import PAM, SISTERS

_FLAGS = {"--replay", "--record", "--precision", "--max-objects", "--max-variables"}
_Value = TypeVar("_Value")


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {clean(message)}\nTry `{self.prog} --help`.\n")


def checked(parse: Callable[[str], _Value]) -> Callable[[str], _Value]:
    """A parser whose own message argparse shows."""

    def argument(text: str) -> _Value:
        try:
            return parse(text)
        except InputError as error:
            raise argparse.ArgumentTypeError(str(error)) from None

    return argument


def dialogue_options(argv: list[str]) -> argparse.Namespace | None:
    """None for a command. A sister's name with no file, and only these flags, is her dialogue."""
    words = [part for word in argv for part in word.split("=", 1)]
    # Each flag of the dialogue takes one value, so a command would stand where a flag does.
    at = next((i for i in range(0, len(words), 2) if not words[i].startswith("--")), len(words))
    program = SISTERS.get(words[at]) if at < len(words) else PAM
    flags = {*words[:at:2], *words[at + 1 :: 2]}
    if program is None or "--help" in flags or (program is not PAM and flags - _FLAGS):
        return None
    parser = dialogue_parser()
    parser.set_defaults(program=program, max_objects=program.most_objects)
    return parser.parse_args(argv if program is PAM else words[:at] + words[at + 1 :])


def dialogue_parser(help: str = "") -> argparse.ArgumentParser:
    """`help` is all that --help prints: argparse's own layout would not fit a screen."""
    # No abbreviations: a flag added later would break the scripts that use them.
    parser = _Parser(
        prog="pam",
        usage=argparse.SUPPRESS,
        description=help,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        add_help=False,
        allow_abbrev=False,
    )
    parser.set_defaults(action=None, program=PAM)
    add = partial(parser.add_argument, help=argparse.SUPPRESS)
    add("-h", "--help", action="help")
    add("--version", action="version", version=f"pam {__version__}")
    add("--replay")
    add("--record")
    add("--precision", choices=("single", "double"))
    add("--max-objects", type=checked(whole(3)), default=PAM.most_objects)
    add("--max-variables", type=checked(whole(1)))
    return parser
