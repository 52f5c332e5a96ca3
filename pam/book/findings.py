"""Our side of the published values that stand in no report: the tables, and the text's claims."""

import re
from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from pam.book import figures
from pam.book.figures import BETTER, GROUPS, POOR
from pam.book.runs import Run
from pam.report.layout import fixed


def _found(pattern: str, lines: Sequence[str]) -> str:
    return " ".join(re.findall(pattern, "\n".join(lines), re.MULTILINE))


def _in_table(medoids: Sequence[int], pattern: str, run: Run) -> str:
    return _found(pattern, figures.table_2_or_3(medoids, run))


def _in_figure_16(pattern: str, run: Run) -> str:
    return _found(pattern, figures.figure_16(run))


def _groups_in(k: int, run: Run) -> list[str]:
    """Which of Ruspini's groups each cluster has points of."""
    letters = np.array(GROUPS)[run.partition(len(GROUPS)).labels]
    labels = run.partition(k).labels
    return ["+".join(np.unique(letters[labels == cluster])) for cluster in range(k)]


def _newly_split(k: int, run: Run) -> str:
    now, before = _groups_in(k, run), _groups_in(k - 1, run)
    return " ".join(sorted({each for each in now if now.count(each) > before.count(each)}))


def _ranks_of_the_smallest(run: Run) -> str:
    """Of its points within their group, from the lowest up."""
    groups, labels = run.partition(len(GROUPS)).labels, run.partition(len(GROUPS) + 1).labels
    members = labels == np.bincount(labels).argmin()
    fellows = np.flatnonzero(groups == groups[members][0])
    upwards = fellows[run.points[fellows, 1].argsort()]
    return " ".join(map(str, np.flatnonzero(members[upwards]) + 1))


_OF_A_TABLE = {
    "entries": r"^ +\d+ +(.*\.\d\d) +\d+$",
    "closest": r"^ +\d+ .* (\d+)$",
    "average": r"Average (\S+)",
}
FINDINGS: dict[str, Callable[[Run], str]] = {
    **{
        "medoids {}, {}: {}".format(*medoids, what): partial(_in_table, medoids, pattern)
        for medoids in (POOR, BETTER)
        for what, pattern in _OF_A_TABLE.items()
    },
    "dissimilarities from 001": lambda run: _found(r"^ \d{3} +(\S+)", run.printout("opening")),
    "order of the countries": partial(_in_figure_16, r"^ ([A-Z]{3})"),
    "rounded entries": partial(_in_figure_16, r"\d+"),
    "limits of the ranges": lambda run: _found(r"\d\.\d\d", figures.table_4(run)),
    "best k of all": lambda run: str(next(iter(run.widths))),
    "second best k": lambda run: str(list(run.widths)[1]),
    "silhouette coefficient": lambda run: fixed(max(run.widths.values()), 2),
    **{f"k={k} groups": partial(lambda k, run: " ".join(_groups_in(k, run)), k) for k in (2, 3)},
    **{f"k={k} newly split group": partial(_newly_split, k) for k in (5, 6)},
    "k=5 the trio's ranks in y": _ranks_of_the_smallest,
}
