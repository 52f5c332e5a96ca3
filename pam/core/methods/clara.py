"""CLARA: PAM on samples, judged on all objects (Struyf, Hubert and Rousseeuw, section 2.2)."""

from dataclasses import dataclass, replace

import numpy as np

from pam.core.data.measurements import Measurements
from pam.core.machinery import progress
from pam.core.machinery.arrays import Indexes, in_order_of_appearance, read_only
from pam.core.methods.assignment import nearest_medoids
from pam.core.methods.partition import Partition, partition_around_medoids


@dataclass(frozen=True)
class _Trial:
    objective: float  # over all objects
    sample: Indexes
    result: Partition  # of the sample

    @property
    def medoids(self) -> Indexes:
        return self.sample[self.result.medoids]


def clara(data: Measurements, k: int, samples: int, sample_size: int, seed: int) -> Partition:
    if sample_size >= len(data):
        return replace(partition_around_medoids(data, [k])[0], method="clara")
    generator = np.random.default_rng(seed)
    best: _Trial | None = None
    for _ in progress.track(range(samples), "samples", samples):
        kept = best.medoids if best else np.empty(0, np.intp)
        drawn = generator.choice(len(data), sample_size, replace=False)
        sample = np.sort(np.concatenate([kept, drawn[~np.isin(drawn, kept)]])[:sample_size])
        with progress.watched_by(None):
            result = partition_around_medoids(data.among(sample), [k])[0]
        distances = nearest_medoids(data, sample[result.medoids], with_slots=False)[1]
        trial = _Trial(float(distances.mean(dtype=np.float64)), sample, result)
        if best is None or trial.objective < best.objective:
            best = trial
    assert best is not None
    slots, distances = nearest_medoids(data, best.medoids)
    labels, order = in_order_of_appearance(slots, k)
    return replace(
        best.result,
        medoids=read_only(best.medoids[order]),
        labels=read_only(labels),
        objective=best.objective,
        to_medoid=distances,
        method="clara",
        sample=read_only(best.sample),
    )


def default_sample_size(k: int) -> int:
    """The published 40 + 2k suited the machines of 1986; it misses much of the structure."""
    return max(2000, 40 + 2 * k)
