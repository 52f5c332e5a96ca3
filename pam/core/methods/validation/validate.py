"""PAM for several k, each held against data without clusters and against bootstrap samples."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from pam.common.errors import InputError
from pam.core.data.checked import Data
from pam.core.data.measurements import Measurements
from pam.core.machinery import progress
from pam.core.machinery.arrays import Floats, Indexes, read_only
from pam.core.machinery.blocks import in_parallel
from pam.core.measures.silhouettes import best_of
from pam.core.methods.clara import beyond_the_sample
from pam.core.methods.partition import Partition, assign, partition_around_medoids
from pam.core.methods.validation.gap import Gaps, Reference, has_box, log_w
from pam.core.methods.validation.stability import is_stable, overlaps

MOST_OBJECTS = 2000  # beyond it, a sample: the time grows as the square


@dataclass(frozen=True, eq=False)
class Evidence:
    """A value for each k. Without a reference there is no gap."""

    ks: tuple[int, ...]
    log_w: Floats
    gap: Floats | None
    gap_se: Floats | None
    stability: tuple[Floats, ...]  # for each cluster
    best_k: int | None  # 1 need not be among `ks`; None if only stability speaks, and for no k
    resamples: int
    sample: Indexes | None  # the objects on which all this rests, if too many to take all


def validate(
    data: Data, ks: Sequence[int], resamples: int, seed: int
) -> tuple[list[Partition], Evidence]:
    """The clusterings start with k = 1, whether `ks` do or not."""
    first, *generators = map(
        np.random.default_rng, np.random.SeedSequence(seed).spawn(resamples + 1)
    )
    objects = np.arange(len(data)) if data.weights.present is None else data.weights.present
    is_sampled = len(objects) > MOST_OBJECTS
    if is_sampled:
        objects = np.sort(first.choice(objects, MOST_OBJECTS, replace=False))
    part, tried = data if len(objects) == len(data) else data.among(objects), sorted({1, *ks})
    found = partition_around_medoids(part, tried)
    observed = np.array([log_w(part.rows, each.labels) for each in found])
    if observed[0] == -np.inf:
        raise InputError("all objects coincide, so there is nothing to validate")
    reference = Reference(part) if isinstance(part, Measurements) and has_box(data) else None

    def resample(generator: np.random.Generator) -> tuple[list[Floats], list[float]]:
        with progress.watched_by(None):
            again = overlaps(part, found, generator)
            if reference is None:
                return again, []
            blank = reference.draw(generator)
            return again, [
                log_w(blank.rows, r.labels) for r in partition_around_medoids(blank, tried)
            ]

    cells = len(part) ** 2 // 2  # with fewer pairs, threads would only wait for the interpreter
    bootstrapped, blanks = zip(*in_parallel(resample, generators, cells, "resamples"), strict=True)
    whole = [_on_all(data, objects, each, is_sampled) for each in found]
    stability = [
        read_only(np.mean(values, axis=0)[own.labels[np.searchsorted(objects, full.medoids)]])
        for own, full, values in zip(found, whole, zip(*bootstrapped, strict=True), strict=True)
    ]
    gaps = reference and Gaps.of(observed, np.array(blanks))
    stable = best_of(r for r, s in zip(whole, stability, strict=True) if is_stable(s.min()))
    asked = slice(len(tried) - len(ks), None)
    return whole, Evidence(
        tuple(ks),
        read_only(observed[asked]),
        read_only(gaps.gap[asked]) if gaps else None,
        read_only(gaps.se[asked]) if gaps else None,
        tuple(stability[asked]),
        tried[gaps.best] if gaps else stable.k if stable else None,
        resamples,
        read_only(objects) if is_sampled else None,
    )


def _on_all(data: Data, objects: Indexes, found: Partition, is_sampled: bool) -> Partition:
    if found.data is data:
        return found
    if is_sampled and isinstance(data, Measurements):
        return beyond_the_sample(data, objects, found)
    return assign(data, objects[found.medoids], found.build_objective)
