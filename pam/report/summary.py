"""The table of clusterings that closes a command's report, and the book's Table 4."""

from collections.abc import Sequence

import numpy as np

from pam.common.job import Description
from pam.common.text import counted, listed
from pam.core.data.cautions import MedoidGaps
from pam.core.machinery.arrays import Indexes
from pam.core.measures.grouping import Grouping
from pam.core.measures.silhouettes import best_of
from pam.core.methods.fanny import Fuzzy
from pam.core.methods.partition import Partition
from pam.report.brief import minimized
from pam.report.layout import field, field_width, fixed, heading, paragraph, wrapped
from pam.report.methods.proof import proof_summary

_TRY_OTHERS = "PLEASE TRY ADDITIONAL METHODS ON THIS DATA SET"
# The least coefficient of each range, what it means, and any advice.
_INTERPRETATIONS = (
    (0.71, "A STRONG STRUCTURE HAS BEEN FOUND"),
    (0.51, "A REASONABLE STRUCTURE HAS BEEN FOUND"),
    (0.26, "THE STRUCTURE IS WEAK AND COULD BE ARTIFICIAL", _TRY_OTHERS),
    (-1.0, "NO SUBSTANTIAL STRUCTURE HAS BEEN FOUND"),
)


def summary(results: Sequence[Partition | Fuzzy], sentences: list[str]) -> list[str]:
    """Return a table with a row for each k, followed by the `sentences`."""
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
    return [*lines, "", *(line for text in sentences for line in paragraph(text))]


def verdict(described: Description, results: Sequence[Partition | Fuzzy]) -> list[str]:
    """Return the sentences on what was proven, which k is best, and what its silhouettes mean."""
    best, partitions = best_of(results), [each for each in results if isinstance(each, Partition)]
    proofs = proof_summary(described, partitions)
    if partitions and partitions[0].method == "cover":  # its k is not chosen by silhouettes
        return proofs
    if best is None or best.silhouette is None:
        return [*proofs, "THERE ARE NO SILHOUETTES, AND SO NO BEST K"]
    coefficient = fixed(best.silhouette.average, 2)
    choice = f"THE BEST K IS {best.k}, WITH SILHOUETTE COEFFICIENT {coefficient}"
    return [*proofs, choice, interpretation(described, best.grouping, best.silhouette.average)]


def interpretation(described: Description, grouping: Grouping, average: float) -> str:
    """Say what an average silhouette width means (the book's Table 4), and what to do next."""
    return "; ".join(_meaning_and_advice(described, grouping, average))


def _meaning_and_advice(described: Description, grouping: Grouping, average: float) -> list[str]:
    """Return the meaning of an average silhouette width, followed by the advice if there is any."""
    # The ranges are in hundredths, so they are applied to the number as it is printed.
    least, *clauses = next(each for each in _INTERPRETATIONS if float(fixed(average, 2)) >= each[0])
    if least < 0 or not len(strays := grouping.strays()):
        return clauses
    meaning = f"THIS ONLY CUTS OFF {stray_objects(described, strays)}, AND SO SHOWS NO STRUCTURE"
    return [meaning, "LOOK FOR AN ERROR THERE, AND CLUSTER THE REST ALONE"]


def stray_objects(described: Description, strays: Indexes) -> str:
    """Count and name the strays, as in "2 STRAY OBJECTS (007, 012)"."""
    labels = listed([described.label(index) for index in strays], 4)
    return f"{counted(len(strays), 'STRAY OBJECT').upper()} ({labels})"


def gaps_among_medoids(described: Description, gaps: MedoidGaps, advise_dropping: bool) -> str:
    """Return the sentence that warns of medoids with missing values."""
    labels = listed([described.label(medoid) for medoid in gaps.medoids], 4)
    which = f"MEDOID {labels} HAS" if len(gaps.medoids) == 1 else f"MEDOIDS {labels} HAVE"
    rows = counted(gaps.incomplete, "ROW").upper()
    end = f"{rows} WITH GAPS IN ALL"
    if advise_dropping:
        end = f"--drop incomplete WOULD LEAVE OUT {rows}"
    return f"BUT {which} GAPS, WHICH MAKE AN OBJECT SEEM NEAR TO EVERYTHING; {end}"


def short_verdict(described: Description, results: Sequence[Partition | Fuzzy]) -> list[str]:
    """Return the two lines that close a dialogue: the best k, and what it means."""
    best, ks = best_of(results), [each.k for each in results if each.silhouette]
    if best is None or best.silhouette is None:
        return [" THERE ARE NO SILHOUETTES, AND SO NO BEST K."]
    among = f"OF {ks[0]} TO {ks[-1]}" if len(ks) > 1 else "THE ONLY ONE JUDGED"
    average = best.silhouette.average
    meaning, *_ = _meaning_and_advice(described, best.grouping, average)
    return [
        f" THE BEST K IS {best.k} ({among}), WITH SILHOUETTE COEFFICIENT {fixed(average, 2)}",
        f" {meaning}",
    ]
