"""The flags of the dialogue and of each subcommand. Parsing them loads no numpy."""

import argparse
import math
import re
from collections.abc import Callable
from typing import NoReturn

from pam import __version__
from pam.common.errors import InputError
from pam.common.text import clean
from pam.reading.fortran.format import parse_format
from pam.reading.text.numbers import is_number, number

_COMMANDS = {
    "run": "PAM on a file, without questions",
    "clara": "PAM on samples, for very many objects",
    "pamsil": "medoids that maximize the average silhouette",
    "pammedsil": "medoids that maximize the medoid silhouette",
    "fanny": "fuzzy clustering",
    "agnes": "a hierarchy, by merging",
    "diana": "a hierarchy, by splitting",
    "mona": "a hierarchy of binary data, one variable a split",
    "daisy": "write the dissimilarities, also of mixed variables",
}
_PARTITIONS = ("run", "clara", "pamsil", "pammedsil", "fanny")
_PICTURE_SUFFIXES = (".png", ".svg", ".pdf")


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {clean(message)}\nTry `{self.prog} --help`.\n")


def parse_arguments(argv: list[str]) -> argparse.Namespace:
    # No abbreviations: a flag added later would break the scripts that use them.
    parser = _Parser(
        prog="pam",
        allow_abbrev=False,
        description="Partitioning Around Medoids. Without a command: the dialogue of 1987.",
        epilog="Exit status: 0 on success, 1 for bad data, 2 for bad usage, 130 if interrupted.",
    )
    parser.add_argument("--version", action="version", version=f"pam {__version__}")
    add = parser.add_argument_group("the dialogue").add_argument
    add("--replay", metavar="FILE", help="take the answers from FILE, one a line")
    add("--record", metavar="FILE", help="write each answer to FILE as it is given")
    add("--precision", choices=("single", "double"), help="default: single, as in 1987")
    add("--max-objects", metavar="N", type=_whole(3), default=100, help="default: 100")
    add("--max-variables", metavar="N", type=_whole(1), help="default: 80, of which 20 used")
    subparsers = parser.add_subparsers(dest="command", title="commands", metavar="COMMAND")
    commands = {}
    for name, purpose in _COMMANDS.items():
        command = subparsers.add_parser(name, help=purpose, description=purpose, allow_abbrev=False)
        _add_input(command, name)
        _add_method(command, name)
        _add_output(command, name)
        commands[name] = command
    options = parser.parse_args(_with_codes_attached(argv))
    if options.command is not None:
        if problem := _conflict(options):
            commands[options.command].error(problem)
        options.refuse = commands[options.command].error
    return options


def _with_codes_attached(argv: list[str]) -> list[str]:
    """argparse would take a code such as -1e30 for a flag."""
    joined: list[str] = []
    for word in argv:
        is_code = joined[-1:] == ["--missing"] and is_number(word)
        joined.append(f"{joined.pop()}={word}" if is_code else word)
    return joined


def _add_input(command: argparse.ArgumentParser, name: str) -> None:
    command.set_defaults(dissimilarities=False, metric=None, standardize=False, types=None)
    command.add_argument("file", metavar="FILE", help="text, CSV or .npy; - is standard input")
    add = command.add_argument_group("input").add_argument
    if name not in ("clara", "daisy", "mona"):
        add("--dissimilarities", action="store_true", help="FILE holds a triangle or a matrix")
    if name != "mona":
        add(
            "--metric",
            choices=("euclidean", "manhattan", "cosine", "correlation", "gower"),
            help="default: euclidean" + (", or gower for mixed variables" * (name == "daisy")),
        )
        add("--standardize", action="store_true", help="by mean and mean absolute deviation")
        add(
            "--types",
            metavar="LIST",
            help="for gower: a type for each column used, or COLUMN=TYPE for some; the types are "
            "interval, nominal, ordinal, asymmetric, logratio and ordratio",
        )
        add(
            "--precision",
            choices=("single", "double"),
            default=argparse.SUPPRESS,
            help="default: double",
        )
    add("--columns", metavar="LIST", help="names or positions from 1, such as x,y or 2-5,7")
    add("--labels", metavar="COLUMN", help="the column of labels, if the guess is wrong")
    add("--header", action=argparse.BooleanOptionalAction, help="overrule the guess at a header")
    add("--missing", metavar="CODE", help="a number or word that marks a missing value")
    add("--format", metavar="FORMAT", type=_format, help="a Fortran format, such as (A3,5F5.1)")


def _add_method(command: argparse.ArgumentParser, name: str) -> None:
    add = command.add_argument_group("method").add_argument
    if name in _PARTITIONS:
        add("-k", type=_ks, required=True, help="the number of clusters, or a range such as 2:8")
    elif name in ("agnes", "diana"):
        add("-k", type=_whole(1), help="also cut the tree into K clusters")
    if name == "clara":
        add("--samples", metavar="N", type=_whole(1), default=5, help="default: 5")
        add("--sample-size", metavar="N", type=_whole(2), help="default: 2000, or 40 + 2k if more")
        add("--seed", metavar="N", type=_whole(0), default=0, help="default: 0")
    elif name == "pamsil":
        add("--alpha", type=_share, default=1.0, help="from 0 (PAM) to 1 (default: silhouettes)")
    elif name == "fanny":
        add("--max-iterations", metavar="N", type=_whole(1), default=2000, help="default: 2000")
    elif name == "agnes":
        linkages = ("average", "single", "complete", "ward", "weighted")
        add("--linkage", choices=linkages, default="average", help="default: average")


def _add_output(command: argparse.ArgumentParser, name: str) -> None:
    command.set_defaults(title="", large=False, json=False, plot=None, assignments=None)
    add = command.add_argument_group("output").add_argument
    add(
        "-o",
        "--output",
        metavar="FILE",
        type=_output,
        help="write to FILE instead of standard output",
    )
    add("--json", action="store_true", help="give JSON instead of text")
    if name == "daisy":
        return
    add("--title", type=clean, default="", help="the title of the report")
    add("--large", action="store_true", help="large output, as in the dialogue")
    add("--plot", metavar="FILE", type=_picture, help="draw in a .png, .svg or .pdf file")
    if name != "mona":
        add("--assignments", metavar="FILE", help="write each object's cluster as CSV")


def _conflict(options: argparse.Namespace) -> str | None:
    if options.replay or options.record or options.max_variables or options.max_objects != 100:
        return "--replay, --record, --max-objects and --max-variables belong to the dialogue"
    if options.dissimilarities:
        for flag in ("metric", "standardize", "types", "columns", "labels", "missing", "header"):
            if getattr(options, flag) is not (False if flag == "standardize" else None):
                return f"--{flag} applies to measurements, not to --dissimilarities"
    if options.types is not None and options.metric not in (None, "gower"):
        return f"--types needs Gower's coefficient, not --metric {options.metric}"
    if options.assignments == "-":
        return "--assignments needs the name of a file"
    if options.assignments and options.k is None:
        return "--assignments needs -k"
    return None


def _whole(least: int) -> Callable[[str], int]:
    def parse(text: str) -> int:
        if not re.fullmatch(r"[0-9]{1,12}", text) or int(text) < least:
            raise argparse.ArgumentTypeError(f"{text!r} is not a whole number of {least} or more")
        return int(text)

    return parse


def _ks(text: str) -> range:
    given = re.fullmatch(r"([0-9]{1,9})(?::([0-9]{1,9}))?", text)
    if not (given and 1 <= int(given[1]) <= int(given[2] or given[1])):
        raise argparse.ArgumentTypeError(f"{text!r} is neither a k from 1 up, nor a range like 2:8")
    return range(int(given[1]), int(given[2] or given[1]) + 1)


def _share(text: str) -> float:
    if math.isnan(value := number(text)) or not 0 <= value <= 1:
        raise argparse.ArgumentTypeError(f"{text!r} is not a number from 0 to 1")
    return value


def _format(text: str) -> str:
    try:
        parse_format(text)
    except InputError as error:
        raise argparse.ArgumentTypeError(f"not a usable Fortran format: {error}") from None
    return clean(text).strip()


def _output(name: str) -> str | None:
    return None if name == "-" else name


def _picture(name: str) -> str:
    if not name.lower().endswith(_PICTURE_SUFFIXES):
        raise argparse.ArgumentTypeError(f"{name!r} must end in {', '.join(_PICTURE_SUFFIXES)}")
    return name
