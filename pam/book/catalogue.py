"""The examples, by the figure, table or exercise in which they stand."""

import re
from dataclasses import dataclass
from importlib.resources import files

from pam.common.errors import InputError
from pam.common.text import quoted


@dataclass(frozen=True)
class Example:
    name: str
    source: str
    about: str
    commands: tuple[str, ...]  # each as typed after `pam`
    also: str = ""  # its other names; a number is a figure of the book's chapter 2


def _replays(*names: str) -> tuple[str, ...]:
    return tuple(f"--replay {name}.keys" for name in names)


_FLOWER = "winters=nominal,tubers=asymmetric,soil=dry<normal<wet,preference=ordinal"

EXAMPLES = (
    Example("table1", "Table 1, Figures 3 to 5", "ten points", _replays("table1"), "1 3 4 5"),
    Example(
        "table2", "Table 2, Figure 2", "medoids 1 and 5", ("run table1.dat --medoids 1,5",), "2"
    ),
    Example("table3", "Table 3", "medoids 4 and 8", ("run table1.dat --medoids 4,8",)),
    Example("missing", "Figure 6", "missing values", _replays("missing"), "6"),
    Example(
        "countries",
        "Table 5, Figures 7 and 8",
        "twelve countries",
        _replays("countries"),
        "7 8 table5",
    ),
    Example("tight", "Figure 9", "two tight clusters", _replays("tight"), "9"),
    Example("outlier", "Figure 10", "one far outlier", _replays("outlier"), "10"),
    Example("flat", "Figure 11", "no structure", _replays("flat"), "11"),
    Example(
        "ruspini", "Table 6, Figures 12 and 13", "75 points", _replays("ruspini"), "12 13 table6"
    ),
    Example(
        "exercise1", "Exercise 1", "six families of bacteria", _replays("exercise1"), "bacteria"
    ),
    Example(
        "exercise5",
        "Exercise 5",
        "the countries, rescaled",
        _replays("exercise5_times5", "exercise5_plus10"),
    ),
    Example(
        "exercise6",
        "Exercise 6",
        "two variables, and each alone",
        _replays("exercise6_both", "exercise6_first", "exercise6_second"),
    ),
    Example("exercise7", "Exercise 7", "the squares of 0 to 50", _replays("exercise7")),
    Example("exercise8", "Exercise 8", "five objects", _replays("exercise8")),
    Example("sciences", "1987 paper, Figures 1 and 2", "eleven sciences", _replays("sciences")),
    Example(
        "daisy",
        "Struyf et al., Table 1",
        "eighteen flowers",
        (f"daisy flower.csv --types {_FLOWER}",),
        "flower",
    ),
    Example(
        "agriculture",
        "Struyf et al., Figures 1 and 3",
        "PAM on twelve countries",
        ("run agriculture.csv -k 2",),
    ),
    Example(
        "fanny",
        "Struyf et al., Table 3",
        "FANNY on the same",
        ("fanny --replay fanny_agriculture.keys",),
    ),
    Example(
        "agnes",
        "Struyf et al., Figure 7",
        "AGNES on the same",
        ("agnes --replay agnes_agriculture.keys",),
    ),
    Example(
        "diana",
        "Struyf et al., section 3.2",
        "DIANA on the same",
        ("diana --replay diana_agriculture.keys",),
    ),
    Example(
        "fanny_ruspini",
        "Struyf et al., Figure 6",
        "FANNY on Ruspini's points",
        ("fanny --replay fanny_ruspini.keys",),
    ),
)


def find_example(wanted: str) -> Example:
    def plain(name: str) -> str:
        return re.sub(r"[\W_]|^fig(ure)?", "", name.casefold())

    for example in EXAMPLES:
        if plain(wanted) in map(plain, [example.name, *example.also.split()]):
            return example
    raise InputError(f"there is no example {quoted(wanted)}; `pam book` lists them")


def example_files() -> dict[str, bytes]:
    folder = files("pam.book") / "examples"
    return {each.name: each.read_bytes() for each in sorted(folder.iterdir(), key=str)}
