"""Each method on a checked study: the part that the functions and the commands share."""

import numbers
from collections.abc import Iterable, Sequence
from dataclasses import fields, replace
from typing import Any

from pam.common.errors import InputError, require_choice
from pam.common.job import Job
from pam.common.text import counted
from pam.core.data.column import Column
from pam.core.data.measurements import Measurements
from pam.core.data.names import Names
from pam.core.machinery.arrays import Indexes
from pam.core.methods import agnes, clara, diana, fanny, mona, pammedsil, pamsil
from pam.core.methods.partition import Partition, partition_around_medoids
from pam.library.checks import cluster_count, whole_number
from pam.library.results import Clustering, FuzzyClustering, Hierarchy, MonotheticHierarchy
from pam.library.study import Study


def run_pam(study: Study, ks: Iterable[int], start: Indexes | None = None) -> list[Clustering]:
    checked = _cluster_counts(study, ks)
    found = partition_around_medoids(study.data.matrix, checked, start)
    return [Clustering(**_parts(each), _study=study) for each in found]


def run_clara(
    study: Study, ks: Iterable[int], samples: int, sample_size: int | None, seed: int
) -> list[Clustering]:
    if not isinstance(study.data, Measurements):
        raise InputError("metric is 'precomputed'; CLARA needs measurements, so use `pam`")
    checked = _cluster_counts(study, ks)
    samples, seed = whole_number("samples", samples, 1), whole_number("seed", seed, 0)
    if sample_size is not None:
        least = min(checked[-1] + 1, len(study.data))
        sample_size = whole_number("the sample size", sample_size, least, None, ", to exceed k")
    found = [
        clara.clara(study.data, k, samples, sample_size or clara.default_sample_size(k), seed)
        for k in checked
    ]
    return [Clustering(**_parts(each), _study=study) for each in found]


def run_pamsil(
    study: Study, ks: Iterable[int], alpha: float, start: Indexes | None = None
) -> list[Clustering]:
    if isinstance(alpha, bool) or not (isinstance(alpha, numbers.Real) and 0 <= float(alpha) <= 1):
        raise InputError(f"alpha is {alpha!r}; it must be a number from 0 to 1")
    found = [pamsil.pamsil(each, float(alpha)) for each in _starts(study, ks, start)]
    return [Clustering(**_parts(each), _study=study) for each in found]


def run_pammedsil(
    study: Study, ks: Iterable[int], start: Indexes | None = None
) -> list[Clustering]:
    found = [pammedsil.pammedsil(each) for each in _starts(study, ks, start)]
    return [Clustering(**_parts(each), _study=study) for each in found]


def run_fanny(study: Study, ks: Iterable[int], max_iterations: int) -> list[FuzzyClustering]:
    checked = _cluster_counts(study, ks)
    most = whole_number("max_iterations", max_iterations, 1)
    found = [fanny.fanny(study.data.matrix, k, most) for k in checked]
    return [FuzzyClustering(**_parts(each), _study=study) for each in found]


def run_agnes(study: Study, linkage: str) -> Hierarchy:
    require_choice("linkage", linkage, agnes.LINKAGES)
    _require_objects(len(study.data), 2)
    return Hierarchy(**_parts(agnes.agnes(study.data.matrix, linkage)), _study=study)


def run_diana(study: Study) -> Hierarchy:
    _require_objects(len(study.data), 2)
    return Hierarchy(**_parts(diana.diana(study.data.matrix)), _study=study)


def run_mona(job: Job, columns: Sequence[Column], names: Names) -> MonotheticHierarchy:
    _require_objects(job.objects, 2)
    splits = mona.mona(columns, names)
    job = replace(job, metric=None, missing_possible=bool(splits._missing.any()))
    return MonotheticHierarchy(**_parts(splits), _job=job)


def _require_objects(n: int, least: int) -> None:
    if n < least:
        raise InputError(
            f"the data hold {counted(n, 'object')}; this method needs at least {least}"
        )


def _parts(result: Any) -> dict[str, Any]:
    """The fields of a core result, to build the public one that extends it."""
    return {field.name: getattr(result, field.name) for field in fields(result)}


def _cluster_counts(study: Study, ks: Iterable[int]) -> list[int]:
    given = ks if isinstance(ks, Iterable) else ()
    if not (checked := sorted({cluster_count(k, len(study.data)) for k in given})):
        raise InputError(f"ks is {ks!r}; it must hold at least one k, as range(2, 9) does")
    return checked


def _starts(study: Study, ks: Iterable[int], start: Indexes | None) -> list[Partition]:
    _require_objects(len(study.data), 3)
    why = ", since one cluster, or one for each object, has no silhouettes"
    checked = [whole_number("k", k, 2, len(study.data) - 1, why) for k in ks]
    return partition_around_medoids(study.data.matrix, checked, start)
