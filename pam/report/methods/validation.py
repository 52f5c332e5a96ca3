"""`pam validate` on one screen: a row for each k, the verdict, and the chosen clusters."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from pam.common.job import Description, Job
from pam.common.text import listed
from pam.core.data.measurements import Measurements
from pam.core.machinery.arrays import Indexes
from pam.core.measures.silhouettes import best_of
from pam.core.methods.partition import Partition
from pam.core.methods.validation.stability import is_stable
from pam.core.methods.validation.validate import Evidence
from pam.core.methods.validation.valley import APART
from pam.report.brief import Brief, Series, brief
from pam.report.layout import fixed
from pam.report.summary import stray_objects

_FEW = 10  # a group of fewer objects shows a valley only if that is very wide


def validation_brief(
    job: Job, results: Sequence[Partition], evidence: Evidence, chosen: Partition, lines: list[str]
) -> Brief:
    """Collect the brief of a validation, with the verdict in `lines`."""
    stability = dict(zip(evidence.ks, evidence.stability, strict=True)).get(chosen.k)
    usual = brief(job, (), chosen.grouping, _rows(results, evidence), lines)
    clusters = list(usual.clusters)
    if stability is not None and chosen.k > 1:
        clusters.append(["STABILITY", *(fixed(each, 2) for each in stability)])
    return replace(usual, clusters=clusters, variable_count=0, worst=[])


def _rows(results: Sequence[Partition], evidence: Evidence) -> list[Series]:
    """Return a header, and a row of evidence for each k."""
    columns = [
        ["K", *map(str, evidence.ks)],
        ["SILHOUETTE", *(fixed(r.silhouette.average, 2) if r.silhouette else "-" for r in results)],
    ]
    if evidence.gap is not None and evidence.gap_se is not None:
        gaps = (fixed(gap, 3) if math.isfinite(gap) else "INFINITE" for gap in evidence.gap)
        columns += [["GAP", *gaps], ["ITS ERROR", *(fixed(se, 3) for se in evidence.gap_se)]]
    if (valley := evidence.valley) is not None:
        columns.append(["VALLEY P", *("-" if math.isnan(p) else fixed(p, 3) for p in valley)])
    columns.append(["LEAST STABILITY", *(fixed(each, 2) for each in evidence.least_stability)])
    return [list(row) for row in zip(*columns, strict=True)]


def verdict(
    described: Description, results: Sequence[Partition], evidence: Evidence, strays: Indexes
) -> list[str]:
    """Say how many clusters there are, and on which evidence that rests."""
    k, named = evidence.best_k, stray_objects(described, strays) if len(strays) else ""
    if evidence.ks == (1,):
        return ["NO K ABOVE 1 WAS TRIED, SO THERE IS NO VERDICT"]
    if evidence.valley is None or k is None:
        earlier = {None: "NO STABLE CLUSTERS", 1: "ONE CLUSTER"}.get(k, f"{k} CLUSTERS")
        sentences = [f"{earlier}, BY THE RULE OF AN EARLIER RELEASE, WHICH LOOKED FOR NO VALLEY"]
    elif k == 1:
        sentences = _one_cluster(results, evidence, named)
    else:
        sentences = _several_clusters(results[evidence.ks.index(k)], evidence, named)
    widest = best_of(results) or results[0]
    if evidence.ks[-1] in (k, evidence.gap_k, widest.k) and results[-1].objective > 0:
        sentences.append("NO LARGER K WAS TRIED, SO THERE MAY BE MORE")
    if (least := min(set(evidence.ks) - {1})) > 2:
        sentences.append(f"NO K BELOW {least} WAS TRIED, SO THERE MAY BE FEWER GROUPS")
    if evidence.is_rounded:
        sentences.append(
            "MOST OBJECTS ARE TIED; THE STEPS BETWEEN THEIR VALUES DO NOT COUNT AS VALLEYS"
        )
    if (sample := evidence.sample) is not None:
        sentences.append(
            f"THIS RESTS ON A SAMPLE OF {len(sample)} OF THE {described.objects} OBJECTS"
        )
    return sentences


def _one_cluster(results: Sequence[Partition], evidence: Evidence, strays: str) -> list[str]:
    """Explain the verdict that there are no clusters."""
    claim = "ONE CLUSTER: NO K THAT WAS TRIED HAS STABLE GROUPS THAT ARE SEPARATE"
    if evidence.gap is None:
        claim += ". WITHOUT A GAP STATISTIC, GROUPS THAT TOUCH ARE MISSED"
        data = results[0].data
        if isinstance(data, Measurements) and data.metric.power and data.missing.any():
            claim += "; TRY THE COMPLETE ROWS ALONE"
    else:
        claim += ", OR TIGHTER THAN CHANCE"
    if strays:
        return [claim, f"THE BEST SILHOUETTES ONLY CUT OFF {strays}; TRY THE REST ALONE"]
    pairs = zip(results, evidence.least_stability, strict=True)
    stable = best_of(each for each, least in pairs if is_stable(least))
    if stable and np.bincount(stable.labels).max() < _FEW:
        return [claim, f"K = {stable.k} IS STABLE, BUT HAS TOO FEW OBJECTS TO RULE OUT CHANCE"]
    return [claim]


def _several_clusters(chosen: Partition, evidence: Evidence, strays: str) -> list[str]:
    """Explain the verdict that the `chosen` clusters are real."""
    assert evidence.valley is not None and evidence.stray_clusters is not None
    k, place = chosen.k, evidence.ks.index(chosen.k)
    sizes = np.delete(np.bincount(chosen.labels), evidence.stray_clusters[place])
    count = f"{len(sizes)} " if strays else ""
    if evidence.valley[place] < APART:
        groups = f"{count}SEPARATE GROUPS, WITH A VALLEY BETWEEN ANY TWO"
    else:
        groups = f"{count}GROUPS THAT ARE TIGHTER THAN CHANCE, BUT TOUCH"
        groups += " OR ARE TOO SMALL TO SHOW A VALLEY" if sizes.min() < _FEW else ""
    sentences = [f"{k} CLUSTERS: {groups}" + (f", AND {strays}" if strays else "")]
    sentences.append(f"ALL GROUPS ARE STABLE IN {evidence.resamples} BOOTSTRAP SAMPLES")
    if others := [str(each) for each in evidence.supported if each != k]:
        sentences.append(f"ALSO SUPPORTED, WITH NARROWER SILHOUETTES: K = {listed(others)}")
    return sentences
