"""The metrics by name. The library, the estimator and `--metric` all read this list."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

from pam.core.data import distances
from pam.core.data.distances import Distance
from pam.core.data.products import AS_THEY_ARE, Form, on_unit_vectors


@dataclass(frozen=True)
class Metric:
    name: str
    distance: Distance
    undefined: str = "have no measurement in common"  # why two objects may have no distance
    built_in: bool = True  # a user's function may not be safe on threads
    adds_variables: bool = True  # so that one with a large spread outweighs the others
    form: Form | None = None  # if a matrix product can estimate it


METRICS = {
    metric.name: metric
    for metric in (
        Metric("euclidean", distances.euclidean, form=AS_THEY_ARE),
        Metric("manhattan", distances.manhattan),
        Metric(
            "cosine",
            distances.cosine,
            "have no cosine: one is all zeros in the measurements that they have in common",
            form=on_unit_vectors(centre=False),
        ),
        Metric(
            "correlation",
            distances.correlation,
            "have no correlation: one is constant in the measurements that they have in common",
            form=on_unit_vectors(centre=True),
        ),
    )
}


def user_defined(function: Callable[[Any, Any], Any]) -> Metric:
    undefined = "get a negative or non-finite dissimilarity from the metric"
    return Metric("user-defined", partial(distances.by_function, function), undefined, False, False)
