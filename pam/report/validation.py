"""`pam validate` on one screen: a row for each k, the verdict, and the chosen clusters."""

import math
from collections.abc import Sequence
from dataclasses import replace

from pam.common.job import Job
from pam.common.text import listed
from pam.core.machinery.arrays import Floats
from pam.core.methods.partition import Partition
from pam.core.methods.validation.stability import is_dissolved, is_stable
from pam.core.methods.validation.validate import Evidence
from pam.report.brief import Brief, Series, brief
from pam.report.layout import fixed


def validation_brief(
    job: Job, results: Sequence[Partition], evidence: Evidence, chosen: Partition, more: list[str]
) -> Brief:
    """`more` is what else the verdict must say."""
    asked = dict(zip(evidence.ks, evidence.stability, strict=True))
    stability = asked.get(chosen.k)
    said = [_finding(evidence, chosen), *_on_stability(evidence, stability), *more]
    if evidence.sample is not None:
        said.append(
            f"THIS RESTS ON A SAMPLE OF {len(evidence.sample)} OF THE {job.objects} OBJECTS"
        )
    found = brief(job, (), chosen.grouping, _rows(results, evidence), said)
    clusters = list(found.clusters)
    if stability is not None and chosen.k > 1:
        clusters.append(["STABILITY", *(fixed(each, 2) for each in stability)])
    return replace(found, clusters=clusters, variable_count=0, worst=[])


def _rows(results: Sequence[Partition], evidence: Evidence) -> list[Series]:
    columns = [
        ["K", *map(str, evidence.ks)],
        ["SILHOUETTE", *(fixed(r.silhouette.average, 2) if r.silhouette else "-" for r in results)],
    ]
    if evidence.gap is not None and evidence.gap_se is not None:
        gaps = (fixed(gap, 3) if math.isfinite(gap) else "INFINITE" for gap in evidence.gap)
        columns += [["GAP", *gaps], ["ITS ERROR", *(fixed(se, 3) for se in evidence.gap_se)]]
    columns.append(["LEAST STABILITY", *(fixed(each.min(), 2) for each in evidence.stability)])
    return [list(row) for row in zip(*columns, strict=True)]


def _finding(evidence: Evidence, chosen: Partition) -> str:
    k = evidence.best_k
    if evidence.ks == (1,):
        return "NO K ABOVE 1 WAS TRIED, SO THERE IS NO VERDICT"
    if evidence.gap is None:
        untested = "ONE CLUSTER WAS NOT TESTED, AS THESE DATA HAVE NO GAP STATISTIC"
        if k is None:
            shown = f" K = {chosen.k} IS SHOWN." if chosen.k > 1 else ""
            return f"NO K ABOVE 1 HAS ONLY STABLE CLUSTERS.{shown} {untested}"
        return (
            f"K = {k} HAS THE WIDEST SILHOUETTES OF THOSE WHOSE CLUSTERS ARE ALL STABLE. {untested}"
        )
    if k == 1:
        return "ONE CLUSTER: NO K THAT WAS TRIED DOES CLEARLY BETTER THAN ON EVENLY SPREAD DATA"
    found = f"{k} CLUSTERS, WHICH ARE CLEARLY TIGHTER THAN THOSE OF EVENLY SPREAD DATA"
    if k == evidence.ks[-1] and math.isfinite(evidence.gap[-1]):
        return f"{found}; NO LARGER K WAS TRIED, SO THERE MAY BE MORE"
    return found


def _on_stability(evidence: Evidence, stability: Floats | None) -> list[str]:
    if stability is None or len(stability) == 1:
        return []
    numbers = {"DISSOLVED": list[str](), "UNSTABLE": list[str]()}
    for number, value in enumerate(stability.tolist(), 1):
        if not is_stable(value):
            numbers["DISSOLVED" if is_dissolved(value) else "UNSTABLE"].append(str(number))
    faults = [
        f"CLUSTER {each[0]} IS {word}" if len(each) == 1 else f"CLUSTERS {listed(each)} ARE {word}"
        for word, each in numbers.items()
        if each
    ]
    return [f"{'; '.join(faults) or 'ALL ARE STABLE'} IN {evidence.resamples} BOOTSTRAP SAMPLES"]
