"""The two lines that close a dialogue on a terminal, where the report has scrolled away."""

from collections.abc import Sequence

from pam.common.job import Job
from pam.core.measures.silhouettes import best_of
from pam.core.methods.fanny import Fuzzy
from pam.core.methods.partition import Partition
from pam.report.layout import fixed
from pam.report.summary import interpretation


def two_lines(job: Job, results: Sequence[Partition | Fuzzy]) -> list[str]:
    best, ks = best_of(results), [each.k for each in results if each.silhouette]
    if best is None or best.silhouette is None:
        return [" THERE ARE NO SILHOUETTES, AND SO NO BEST K."]
    among = f"OF {ks[0]} TO {ks[-1]}" if ks[1:] else "THE ONLY ONE JUDGED"
    average = best.silhouette.average
    meaning = interpretation(job, best.grouping, average).rsplit("; ", 1)[0]  # without its advice
    return [
        f" THE BEST K IS {best.k} ({among}), WITH SILHOUETTE COEFFICIENT {fixed(average, 2)}",
        f" {meaning}",
    ]
