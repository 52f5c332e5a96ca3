"""Each published value beside the one in our report.

published.tsv holds only what is legible in the scans of the sources. Where R's `cluster` gives
what we give, and the source something else, `in_r` has that value, and it is the one that we must
keep.
"""

import csv
import re
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from importlib.resources import files

from pam.common.numbers import is_number

_NUMBERS = r"\n+((?:[ \d.]+\n)+)"
_SIZES = r"(?m)^ +\d+ +(?:\S+ +)?(\d+) {5}\S"
# Every match counts. `{}` is each word that follows "of" in the value's name.
_IN_THE_REPORT = {
    "missing values": r"CONTAINS +(\d+)",
    "BUILD's average": r"RESULT OF BUILD\n.*= +(\S+)",
    "given medoids' average": r"GIVEN MEDOIDS\n.*= +(\S+)",
    "final average": r"FINAL RESULTS\n.*= +(\S+)",
    "medoids": r"(?m)^ +\d+ {6}(\S+) +\d+ {5}\S",
    "sizes": _SIZES,
    "smallest size": _SIZES,
    "medoid 1: coordinates": r"COORDINATES OF.*\n.*\n \S+(.*)",
    "medoid 2: coordinates": r"COORDINATES OF.*\n.*\n.*\n \S+(.*)",
    "clustering vector": rf"CLUSTERING VECTOR\n \*+{_NUMBERS}",
    "isolation": r"AN (L\*?)-CLUSTER",
    "singleton": r"CONSISTING OF OBJECT (\w+)",
    "isolated: diameters": r"WITH DIAMETER = +(\S+)",
    "isolated: separations": r"AND SEPARATION = +(\S+)",
    "diameters": rf"DIAMETER OF EACH CLUSTER{_NUMBERS}",
    "separations": rf"SEPARATION OF EACH CLUSTER{_NUMBERS}",
    "averages to medoid": rf"AVERAGE DISSIMILARITY TO EACH MEDOID{_NUMBERS}",
    "maxima to medoid": rf"MAXIMUM DISSIMILARITY TO EACH MEDOID{_NUMBERS}",
    "clusters' widths": r"HAS AVERAGE SILHOUETTE WIDTH +(\S+)",
    "width of cluster 2": r" 2 HAS AVERAGE SILHOUETTE WIDTH +(\S+)",
    "average silhouette width": r"SILHOUETTE WIDTH IS +(\S+)",
    "width": r"(\S+)  {} \+",
    "neighbours": r"(\d+) +\S+  {} \+",
    "memberships": r"(?m)^ {} +(\.\d{4} +\.\d{4})$",
    "last two clusters": r"BETWEEN CLUSTERS ARE" + _NUMBERS,
    "coefficient": r"COEFFICIENT OF THIS DATA SET IS +(\S+)",
}


@dataclass(frozen=True)
class Comparison:
    what: str
    source: str
    published: str
    ours: str
    in_r: str

    @property
    def agrees(self) -> bool:
        return _same(self.published, self.ours)

    @property
    def as_expected(self) -> bool:
        return _same(self.in_r or self.published, self.ours)


def compare(example: str, report: str) -> list[Comparison]:
    table = (files("pam.book") / "published.tsv").read_text("utf-8").splitlines()
    return [
        Comparison(
            (f"k={row['k']} " if row["k"] else "") + row["what"],
            row["source"],
            row["published"],
            _ours(row["what"], _part(report, row["k"])),
            row["in_r"],
        )
        for row in csv.DictReader(table, delimiter="\t", restval="")
        if row["example"] == example
    ]


def _part(report: str, k: str) -> str:
    _, *parts = re.split(r"\*  NUMBER OF (?:REPRESENTATIVE OBJECTS|CLUSTERS) +(\d+)", report)
    part: str = dict(zip(parts[::2], parts[1::2], strict=True)).get(k, "") if k else report
    return part.partition("SUMMARY OF THE CLUSTERINGS")[0]


def _ours(what: str, text: str) -> str:
    name, _, objects = (what, "", "") if what in _IN_THE_REPORT else what.partition(" of ")
    patterns = [_IN_THE_REPORT[name].replace("{}", each) for each in objects.split() or [""]]
    words = " ".join(found for each in patterns for found in re.findall(each, text)).split()
    if words and name == "last two clusters":  # they part where the level is highest
        first = words.index(max(words, key=float)) + 1
        return f"{first} {len(words) + 1 - first}"
    return min(words, key=int) if words and name == "smallest size" else " ".join(words)


def _same(published: str, ours: str) -> bool:
    """A number agrees if ours rounds to it."""

    def same(due: str, found: str) -> bool:
        if is_number(due) and is_number(found):
            return Decimal(found).quantize(Decimal(due), ROUND_HALF_UP) == Decimal(due)
        return due == found

    words = published.split(), ours.split()
    return len(words[0]) == len(words[1]) and all(map(same, *words))
