"""Validates a call's arguments once, and sends its data down the road."""

import functools
import inspect
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, ParamSpec, TypeAlias, TypeVar

import numpy as np

from pam.common.errors import InputError, require_choice, warn
from pam.core.data.cautions import dominant_variable, matrix_as_measurements, twin_categories
from pam.core.data.checked import Data
from pam.core.data.measurements import Measurements
from pam.core.data.prepare import prepare
from pam.core.data.settings import GOWER, PRECOMPUTED, MetricChoice, Settings
from pam.core.data.triangle_order import is_flat_triangle
from pam.core.machinery.arrays import PRECISIONS
from pam.core.machinery.progress import watched_by
from pam.core.metrics.catalogue import METRICS
from pam.core.table.table import Table
from pam.library.inputs.any_objects import for_a_function, similarity_as_metric
from pam.library.inputs.arrays import as_matrix, as_table
from pam.library.inputs.side_values import column_weights, per_column, per_object
from pam.programs.base.checks import true_or_false
from pam.programs.base.study import Study
from pam.system.progress import progress_bar

Types: TypeAlias = Sequence[str | None] | Mapping[Any, str] | None

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")


def study(
    x: Any,
    metric: MetricChoice,
    standardize: bool,
    precision: str,
    types: Types,
    variable_weights: Any,
    weights: Any = None,
    *,
    labels: Any = None,
    copy: bool = True,
) -> Study:
    require_choice("precision", precision, tuple(PRECISIONS))
    if not callable(metric):
        names = (*METRICS, GOWER, PRECOMPUTED)
        require_choice("metric", metric, names, ", or a function of two rows")
    true_or_false("standardize", standardize)
    if types is not None and metric != GOWER:
        raise InputError(f"types are given with metric {metric!r}; they need metric 'gower'")
    if metric == PRECOMPUTED and standardize:
        raise InputError("standardize is True; dissimilarities cannot be standardized")
    if metric == PRECOMPUTED and variable_weights is not None:
        raise InputError("variable_weights are given, but dissimilarities have no variables")
    names_column = isinstance(weights, str) or isinstance(labels, str)
    if metric == PRECOMPUTED and names_column:
        raise InputError("a column is named, but dissimilarities have none; give the values")
    if callable(metric):
        table = for_a_function(x, metric, PRECISIONS[precision], copy, standardize or names_column)
    else:
        x = _as_counted(x, metric)
        table = as_matrix(x) if metric == PRECOMPUTED else as_table(x, copy)
    if names_column and table.objects:
        raise InputError("a column is named, but the metric gets whole objects; give the values")
    table, counts = per_object("weights", weights, table)
    table, clusters = per_object("labels", labels, table)
    kinds, emphasis = given_types(table, types), column_weights(variable_weights, table)
    settings = Settings(metric, standardize, precision, kinds, False, counts, emphasis)
    data = prepare(table, settings)
    warn([*data.notices, *mistaken_input(data), *_cautions(table, data)])
    return Study(table, data, given_clusters=clusters)


def _as_counted(x: Any, metric: MetricChoice) -> Any:
    """Booleans as 0 and 1, for a metric that counts them; as cells, each is looked at in Python."""
    is_bits = isinstance(x, np.ndarray) and x.dtype == bool and metric in ("hamming", "jaccard")
    return x.view(np.uint8) if is_bits else x


def given_types(table: Table, types: Types) -> list[Any] | None:
    return per_column("types", "type", types, table)


def mistaken_input(data: Data) -> Iterator[str]:
    """Signs that `x` or the metric is of another kind than it is taken for."""
    yield from matrix_as_measurements(data)
    yield from similarity_as_metric(data)
    if (
        isinstance(data, Measurements)
        and data.values.shape[1] == 1
        and is_flat_triangle(data.values[:, 0])
    ):
        yield (
            f"x looks like a flat triangle of dissimilarities, but is taken as {len(data)} objects "
            'with one variable; for dissimilarities pass metric="precomputed"'
        )


def _cautions(table: Table, data: Data) -> Iterator[str]:
    """For frames, which may have come with an id. A bare array holds what its maker put there."""
    yield from twin_categories(table)
    if table.titles and (found := dominant_variable(data)):
        yield (
            f"{table.names.variable(found.variable)} makes up {found.percent}% of the spread, so "
            "it nearly decides the clusters alone; pass standardize=True, or leave it out"
        )


def watched(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """Make a public function show its progress, and give it a readable signature."""

    @functools.wraps(function)
    def call(*arguments: _Arguments.args, **keywords: _Arguments.kwargs) -> _Result:
        with progress_bar() as bar:
            if bar is None:
                return function(*arguments, **keywords)
            with watched_by(bar):
                return function(*arguments, **keywords)

    # Written out, the annotations would fill six lines of help(); the docstrings give the types.
    plain = inspect.signature(function).parameters.values()
    vars(call)["__signature__"] = inspect.Signature([p.replace(annotation=p.empty) for p in plain])
    return call
