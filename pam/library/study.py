"""Validates a call once, and pairs its data with the description that the report needs."""

import numbers
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, TypeAlias

import numpy as np

from pam.common.errors import InputError, require_choice
from pam.common.job import Job, Variable
from pam.common.text import listed
from pam.core.data.checked import Data
from pam.core.data.column import Column
from pam.core.data.dissimilarities import accept, from_condensed
from pam.core.data.distances import DISTANCES, by_function
from pam.core.data.gower import Gower, fit_gower, infer_type
from pam.core.data.measurements import CUSTOM, Measurements, measure
from pam.core.data.names import Names
from pam.core.machinery.arrays import PRECISIONS, Floats, Precision
from pam.library.checks import warn
from pam.library.tables import Headings, as_columns, as_numbers, as_rows, headings_of

Metric: TypeAlias = str | Callable[[Any, Any], float]
Types: TypeAlias = Sequence[str | None] | Mapping[Any, str] | None

_METRICS = (*DISTANCES, "gower", "precomputed")
# Copying a small matrix costs nothing, and frees the result from what the caller does next.
_MOST_COPIED_OBJECTS = 1000


@dataclass(frozen=True, eq=False)
class Study:
    job: Job
    data: Data

    @classmethod
    def of(cls, job: Job, data: Data) -> "Study":
        """Adds to `job` what only the checked data can tell."""
        if isinstance(data, Measurements):
            kinds = data.distance.types if isinstance(data.distance, Gower) else None
            job = replace(
                job,
                metric=data.metric,
                standardize=data.scaling is not None,
                missing_possible=job.missing_possible or bool(data.missing.any()),
                variables=tuple(
                    replace(variable, kind=kinds[index] if kinds else None)
                    for index, variable in enumerate(job.variables)
                ),
            )
        return cls(job, data)


def study(
    x: Any, metric: Metric, standardize: bool, precision: str, types: Types, copy: bool = True
) -> Study:
    require_choice("precision", precision, tuple(PRECISIONS))
    if not callable(metric):
        require_choice("metric", metric, _METRICS, ", or a function of two rows")
    if not isinstance(standardize, bool | np.bool_):
        raise InputError(f"standardize is {standardize!r}; it must be True or False")
    if types is not None and metric != "gower":
        raise InputError(f"types are given with metric {metric!r}; they need metric 'gower'")
    headings, number = headings_of(x), PRECISIONS[precision]
    if metric == "precomputed":
        if standardize:
            raise InputError("standardize is True; dissimilarities cannot be standardized")
        data: Data = precomputed(x, Headings(headings.objects).names, number)
        return Study(Job(len(data), labels=headings.objects), data)
    if metric == "gower":
        columns = as_columns(x)
        data = mixed(columns, types_of(columns, types, headings.variables), headings.names, number)
    else:
        advice = '; use metric="gower" for mixed variables'
        values = as_rows(as_numbers(x, headings.names, advice))
        data = numeric(
            values.copy() if copy else values, metric, standardize, headings.names, number
        )
    warn(data.notices, 4)
    return Study.of(job_of(data.values.shape, headings), data)


def numeric(
    values: Floats, metric: Metric, standardize: bool, names: Names, precision: Precision
) -> Measurements:
    if callable(metric):
        return measure(values, names, CUSTOM, partial(by_function, metric), standardize, precision)
    return measure(values, names, metric, DISTANCES[metric], standardize, precision)


def mixed(
    columns: Sequence[Column], types: Sequence[str], names: Names, precision: Precision
) -> Measurements:
    """Gower's coefficient scales each variable by its range, so there is nothing to standardize."""
    gower = fit_gower(columns, types, names)
    return measure(gower.encode(columns, names), names, "gower", gower, False, precision)


def types_of(columns: Sequence[Column], types: Types, variables: Sequence[str] | None) -> list[str]:
    """A type for each column: as given, by position or by name, or else inferred."""
    given: list[Any] = [None] * len(columns)
    if isinstance(types, Mapping):
        for key, type in types.items():
            if variables and str(key) in variables:
                given[variables.index(str(key))] = type
            elif isinstance(key, numbers.Integral) and 0 <= int(key) < len(columns):
                given[int(key)] = type
            else:
                known = listed(variables) if variables else f"0 to {len(columns) - 1}"
                raise InputError(f"types names the column {key!r}; the columns are {known}")
    elif types is not None:
        given = list(types) if isinstance(types, Iterable) and not isinstance(types, str) else []
        if len(given) != len(columns):
            raise InputError(
                f"types is {types!r}; it must list a type for each of {len(columns)} columns"
            )
    return [infer_type(c) if type is None else type for c, type in zip(columns, given, strict=True)]


def job_of(shape: tuple[int, ...], headings: Headings) -> Job:
    labels = headings.variables or [str(position) for position in range(1, shape[1] + 1)]
    variables = tuple(Variable(position, label) for position, label in enumerate(labels, 1))
    return Job(shape[0], labels=headings.objects, total_variables=shape[1], variables=variables)


def precomputed(x: Any, names: Names, precision: Precision) -> Data:
    given = as_numbers(x, names)
    values = given if given.dtype in (np.float32, np.float64) else given.astype(np.float64)
    if values.ndim == 1:
        values = from_condensed(values)
    elif values.shape[0] != values.shape[1]:
        raise InputError(f"x has shape {values.shape}; a precomputed matrix is square or condensed")
    elif len(values) <= _MOST_COPIED_OBJECTS:
        values = values.copy()
    return accept(values, names, precision)
