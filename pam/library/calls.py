"""Validates a call's arguments once, and sends its data down the road."""

import numbers
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np

from pam.common.errors import InputError, require_choice, warn
from pam.common.text import listed
from pam.core.data.cautions import dominant_variable, twin_categories
from pam.core.data.checked import Data
from pam.core.data.metrics import METRICS
from pam.core.data.prepare import prepare
from pam.core.data.settings import GOWER, PRECOMPUTED, MetricChoice, Settings
from pam.core.data.table import Table
from pam.core.machinery.arrays import PRECISIONS
from pam.library.tables import as_matrix, as_table
from pam.programs.study import Study

Types: TypeAlias = Sequence[str | None] | Mapping[Any, str] | None


def study(
    x: Any, metric: MetricChoice, standardize: bool, precision: str, types: Types, copy: bool = True
) -> Study:
    require_choice("precision", precision, tuple(PRECISIONS))
    if not callable(metric):
        names = (*METRICS, GOWER, PRECOMPUTED)
        require_choice("metric", metric, names, ", or a function of two rows")
    if not isinstance(standardize, bool | np.bool_):
        raise InputError(f"standardize is {standardize!r}; it must be True or False")
    if types is not None and metric != GOWER:
        raise InputError(f"types are given with metric {metric!r}; they need metric 'gower'")
    if metric == PRECOMPUTED and standardize:
        raise InputError("standardize is True; dissimilarities cannot be standardized")
    table = as_matrix(x) if metric == PRECOMPUTED else as_table(x, copy)
    data = prepare(table, Settings(metric, standardize, precision, given_types(table, types)))
    warn([*data.notices, *_cautions(table, data)])
    return Study(table, data)


def given_types(table: Table, types: Types) -> list[Any] | None:
    """For each column its type, given by position or by name, or None."""
    if types is None:
        return None
    count, variables = len(table.columns), table.titles
    if not isinstance(types, Mapping):
        given = list(types) if isinstance(types, Iterable) and not isinstance(types, str) else []
        if len(given) != count:
            raise InputError(f"types is {types!r}; it must list a type for each of {count} columns")
        return given
    given = [None] * count
    for key, type in types.items():
        if variables and str(key) in variables:
            given[variables.index(str(key))] = type
        elif isinstance(key, numbers.Integral) and 0 <= int(key) < count:
            given[int(key)] = type
        else:
            known = listed(variables) if variables else f"0 to {count - 1}"
            raise InputError(f"types names the column {key!r}; the columns are {known}")
    return given


def _cautions(table: Table, data: Data) -> Iterator[str]:
    """For frames, which may have come with an id. A bare array holds what its maker put there."""
    yield from twin_categories(table)
    if table.titles and (found := dominant_variable(data)):
        yield (
            f"{table.names.variable(found.variable)} makes up {found.percent}% of the spread, so "
            "it nearly decides the clusters alone; pass standardize=True, or leave it out"
        )
