"""The table of clusterings that closes a command's report, and the book's Table 4."""

from collections.abc import Sequence

import numpy as np

from pam.common.job import Job
from pam.common.text import counted, listed
from pam.core.data.cautions import MedoidGaps
from pam.core.measures.grouping import Grouping
from pam.core.measures.silhouettes import best_of
from pam.core.methods.fanny import Fuzzy
from pam.core.methods.partition import Partition
from pam.report.brief import minimized
from pam.report.layout import field, field_width, fixed, heading, paragraph, wrapped
from pam.report.methods.proof import proof_summary

_INTERPRETATIONS = (
    (0.71, "A STRONG STRUCTURE HAS BEEN FOUND"),
    (0.51, "A REASONABLE STRUCTURE HAS BEEN FOUND"),
    (
        0.26,
        "THE STRUCTURE IS WEAK AND COULD BE ARTIFICIAL; "
        "PLEASE TRY ADDITIONAL METHODS ON THIS DATA SET",
    ),
    (-1.0, "NO SUBSTANTIAL STRUCTURE HAS BEEN FOUND"),
)


def summary(results: Sequence[Partition | Fuzzy], said: list[str]) -> list[str]:
    title, values = minimized(results)
    columns, above = field_width(values, 16, 3), "AVERAGE" if title == "DISSIMILARITY" else ""
    lines = [
        *heading("SUMMARY OF THE CLUSTERINGS", "*"),
        "",
        f"     {above:>{columns}}      AVERAGE",
        f"    K{title:>{columns}}   SILHOUETTE   CLUSTER SIZES",
    ]
    for result, value in zip(results, values, strict=True):
        average = fixed(result.silhouette.average, 2) if result.silhouette else "-"
        sizes = np.bincount(result.labels)
        cells = [f" {size:{len(str(sizes.max()))}}" for size in sizes]
        start = f"{result.k:5}{field(value, columns, 3)}{average:>13}  "
        lines += wrapped(start, cells, len(cells))
    return [*lines, "", *(line for text in said for line in paragraph(text))]


def verdict(job: Job, results: Sequence[Partition | Fuzzy]) -> list[str]:
    best, partitions = best_of(results), [each for each in results if isinstance(each, Partition)]
    proofs = proof_summary(job, partitions)
    if partitions and partitions[0].method == "cover":  # whose k is not chosen by silhouettes
        return proofs
    if best is None or best.silhouette is None:
        return [*proofs, "THERE ARE NO SILHOUETTES, AND SO NO BEST K"]
    coefficient = fixed(best.silhouette.average, 2)
    found = f"THE BEST K IS {best.k}, WITH SILHOUETTE COEFFICIENT {coefficient}"
    return [*proofs, found, interpretation(job, best.grouping, best.silhouette.average)]


def interpretation(job: Job, grouping: Grouping, average: float) -> str:
    # The ranges are in hundredths, so they are applied to the number as it is printed.
    least, meaning = next(each for each in _INTERPRETATIONS if float(fixed(average, 2)) >= each[0])
    if least < 0 or not len(strays := grouping.strays()):
        return meaning
    labels = listed([job.data.label(index) for index in strays], 4)
    return (
        f"THIS ONLY CUTS OFF {counted(len(strays), 'STRAY OBJECT').upper()} ({labels}), AND SO "
        "SHOWS NO STRUCTURE; LOOK FOR AN ERROR THERE, AND CLUSTER THE REST ALONE"
    )


def gaps_among_medoids(job: Job, gaps: MedoidGaps) -> str:
    labels = listed([job.data.label(medoid) for medoid in gaps.medoids], 4)
    which = f"MEDOID {labels} HAS" if len(gaps.medoids) == 1 else f"MEDOIDS {labels} HAVE"
    rows = counted(gaps.incomplete, "ROW").upper()
    remedy = (
        f"--drop incomplete WOULD LEAVE OUT {rows}" if job.data_file else f"{rows} WITH GAPS IN ALL"
    )
    return f"BUT {which} GAPS, WHICH MAKE AN OBJECT SEEM NEAR TO EVERYTHING; {remedy}"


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
