"""Each published value beside the one in our report.

published.tsv holds only what is legible in the scans of the sources. Where R's `cluster` gives
what we give, and the source something else, `in_r` has that value, and it is the one that we must
keep. `under` names the figures, tables and exercises below which a value is shown.
"""

import csv
import re
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from importlib.resources import files
from itertools import zip_longest

from pam.book.findings import FINDINGS
from pam.book.runs import Run
from pam.common.numbers import is_number

_NUMBERS = r"\n+((?:[ \d.]+\n)+)"
_SIZES = r"(?m)^ +\d+ +(?:\S+ +)?(\d+) {5}\S"
# Every match counts. `{}` is each word that follows "of" in the value's name.
_IN_THE_REPORT = {
    "missing values": r"CONTAINS +(\d+)",
    "BUILD's average": r"RESULT OF BUILD\n.*= +(\S+)",
    "final average": r"FINAL RESULTS\n.*= +(\S+)",
    "medoids": r"(?m)^ +\d+ {6}(\S+) +\d+ {5}\S",
    "sizes": _SIZES,
    "smallest size": _SIZES,
    "members": r"(?m)^ +{} {6}\S+ +\d+ {5}(.+(?:\n {28}.+)*)",
    "medoid 1: coordinates": r"COORDINATES OF.*\n.*\n \S+(.*)",
    "medoid 2: coordinates": r"COORDINATES OF.*\n.*\n.*\n \S+(.*)",
    "clustering vector": rf"CLUSTERING VECTOR\n \*+{_NUMBERS}",
    "isolation": r"AN (L\*?)-CLUSTER",
    "singleton": r"CONSISTING OF OBJECT (\w+)",
    "isolated: diameters": r"WITH DIAMETER = +(\S+)",
    "isolated: separations": r"AND SEPARATION = +(\S+)",
    "diameters": rf"DIAMETER OF EACH CLUSTER{_NUMBERS}",
    "separations": rf"SEPARATION OF EACH CLUSTER{_NUMBERS}",
    "distinct separations": rf"SEPARATION OF EACH CLUSTER{_NUMBERS}",
    "averages to medoid": rf"AVERAGE DISSIMILARITY TO EACH MEDOID{_NUMBERS}",
    "maxima to medoid": rf"MAXIMUM DISSIMILARITY TO EACH MEDOID{_NUMBERS}",
    "clusters' widths": r"HAS AVERAGE SILHOUETTE WIDTH +(\S+)",
    "width of cluster 2": r" 2 HAS AVERAGE SILHOUETTE WIDTH +(\S+)",
    "mean silhouette width": r"SILHOUETTE WIDTH IS +(\S+)",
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
    def first_difference(self) -> int | None:
        return _first_difference(self.published, self.ours)

    @property
    def agrees(self) -> bool:
        return self.first_difference is None

    @property
    def as_expected(self) -> bool:
        return _first_difference(self.in_r or self.published, self.ours) is None


def compare(run: Run, example: str, part: str | None = None) -> list[Comparison]:
    """All values of the example, or those that belong under one of its parts."""
    table, found = (files("pam.book") / "published.tsv").read_text("utf-8").splitlines(), []
    for row in csv.DictReader(table, delimiter="\t", restval=""):
        if row["example"] == example and part in (None, *row["under"].split(", ")):
            what = f"k={row['k']} {row['what']}" if row["k"] else row["what"]
            ours = (
                FINDINGS[what](run) if what in FINDINGS else _ours(row["what"], _of(run, row["k"]))
            )
            found.append(Comparison(what, row["source"], row["published"], ours, row["in_r"]))
    return found


def _of(run: Run, k: str) -> str:
    text = (
        "".join(run.sections.get(each, "") for each in (k, f"{k} silhouettes")) if k else run.text
    )
    return text.partition("SUMMARY OF THE CLUSTERINGS")[0]


def _ours(what: str, text: str) -> str:
    name, _, objects = (what, "", "") if what in _IN_THE_REPORT else what.partition(" of ")
    each_of = objects.removeprefix("cluster ").split() or [""]
    patterns = [_IN_THE_REPORT[name].replace("{}", each) for each in each_of]
    words = " ".join(found for each in patterns for found in re.findall(each, text)).split()
    if words and name == "last two clusters":  # they part where the level is highest
        first = words.index(max(words, key=float)) + 1
        return f"{first} {len(words) + 1 - first}"
    if name == "distinct separations":  # the scan has lost one of two that are equal
        return " ".join(dict.fromkeys(words))
    return min(words, key=int) if words and name == "smallest size" else " ".join(words)


def _first_difference(published: str, ours: str) -> int | None:
    """A number agrees if ours rounds to it."""

    def same(due: str, found: str) -> bool:
        if is_number(due) and is_number(found):
            return Decimal(found).quantize(Decimal(due), ROUND_HALF_UP) == Decimal(due)
        return due == found

    pairs = zip_longest(published.split(), ours.split(), fillvalue="")
    return next((at for at, pair in enumerate(pairs) if not same(*pair)), None)
