"""DAISY: Gower's coefficient for mixed variables (Struyf, Hubert and Rousseeuw, section 1)."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from pam.common.errors import InputError, require_choice
from pam.common.numbers import first_true
from pam.common.text import quoted
from pam.core.machinery.arrays import Floats, Indexes
from pam.core.machinery.blocks import unbuffered
from pam.core.metrics.catalogue import Metric
from pam.core.table.binary import truth
from pam.core.table.column import Column
from pam.core.table.mentions import Names

TYPES = ("interval", "nominal", "ordinal", "asymmetric", "logratio", "ordratio")
_UNDEFINED = (
    "have nothing to compare: each variable is missing in one of them, or is asymmetric and 0 in "
    "both"
)


@dataclass(frozen=True, eq=False)
class Gower:
    """A distance between rows that `encode` has turned into numbers."""

    codings: tuple["Coding", ...]
    weights: Floats | None = None  # of the variables

    @property
    def types(self) -> list[str]:
        return [coding.type for coding in self.codings]

    @property
    def metric(self) -> Metric:
        metric = Metric("gower", self, _UNDEFINED, adds_variables=False, has_coordinates=False)
        return replace(metric, variable_weights=self.weights)

    @unbuffered()
    def __call__(self, a: Floats, b: Floats) -> Floats:
        total, counted, term = np.zeros((3, len(a), len(b)), a.dtype)
        always = a.dtype.type(0)
        weights = np.ones(len(self.codings)) if self.weights is None else self.weights
        for variable, type in enumerate(self.types):
            left, right = a[:, variable, None], b[:, variable]
            weight = a.dtype.type(weights[variable])
            np.abs(np.subtract(left, right, out=term), out=term)
            if type == "nominal":  # a new row may lie beyond the range of any other type
                np.minimum(term, 1, out=term)
            if type == "asymmetric":
                counted += weight * (left + right > 0)
            elif self.weights is not None or np.isnan(left).any() or np.isnan(right).any():
                # Weights are added in one order, so that no block rounds them its own way.
                counted += weight * ~np.isnan(term)
            else:
                always += 1
            np.fmax(term, 0, out=term)
            total += term if weight == 1 else term * weight
        with np.errstate(invalid="ignore"):
            return total / (counted + always)

    def encode(self, columns: Sequence[Column], names: Names) -> Floats:
        """Turn the columns into one array of numbers, scaled as when the codings were fitted."""
        encoded = np.empty((len(columns[0].values), len(columns)), order="F")
        for index, (coding, column) in enumerate(zip(self.codings, columns, strict=True)):
            encoded[:, index] = (_raw(coding, column, index, names) - coding.low) / coding.span
        return encoded


def infer_type(column: Column) -> str:
    """Return the type that a column has unless the user gives one."""
    if column.numeric:
        return "interval"
    return "nominal" if column.order is None else "ordinal"


def fit_gower(
    columns: Sequence[Column], types: Sequence[str], names: Names, present: Indexes | None
) -> Gower:
    """Fit the coding of each column, from the objects that are `present` or else from all."""
    codings, rows = [], slice(None) if present is None else present
    for index, (column, type) in enumerate(zip(columns, types, strict=True)):
        require_choice(f"the type of {names.variable(index)}", type, TYPES)
        coding = Coding(type, _codes(column, type, names.variable(index), rows))
        raw = _raw(coding, column, index, names)[rows]
        if type not in ("nominal", "asymmetric") and not np.isnan(raw).all():
            low, high = float(np.nanmin(raw)), float(np.nanmax(raw))
            if high - low == np.inf:
                raise InputError(f"{names.variable(index)}: its range is too large; rescale it")
            coding = Coding(type, coding.codes, low, high - low or np.inf)  # constant: all 0
        codings.append(coding)
    return Gower(tuple(codings))


@dataclass(frozen=True)
class Coding:
    """Says how a variable becomes numbers: by its `codes` if any, less `low`, over `span`."""

    type: str
    codes: dict[Any, float] | None  # a category's number, or a value's rank
    low: float = 0.0
    span: float = 1.0


def _codes(column: Column, type: str, name: str, rows: Indexes | slice) -> dict[Any, float] | None:
    """Number the categories or rank the values of a column; None if its type needs neither."""
    if type in ("interval", "logratio", "asymmetric"):
        return None
    if type != "nominal" and not column.numeric and column.order is None:
        raise InputError(
            f"{name} is {type}, but its values have no order; give numbers, or an ordered category"
        )
    levels = column.order or column.levels()
    if type == "nominal" or column.order or column.missing[rows].all():
        return {level: float(rank) for rank, level in enumerate(levels)}
    ranked = np.unique(column.values[rows][~column.missing[rows]])
    ranks = np.interp(levels, ranked, np.arange(len(ranked)))
    return dict(zip(levels, ranks.tolist(), strict=True))


def _raw(coding: Coding, column: Column, index: int, names: Names) -> Floats:
    """Return a column as numbers, before they are scaled to run from 0 to 1."""

    def refuse(wrong: Any, why: str) -> None:
        if (row := first_true(wrong)) is not None:
            value = quoted(str(column.values[row]))
            raise InputError(f"{names.cell(row, index)}: {value} {why}")

    if coding.type == "asymmetric":
        known = {level: truth(level) for level in column.levels()}
        values = column.coded({k: v for k, v in known.items() if v is not None}, -1)
        refuse(values < 0, "cannot be asymmetric; use 0 and 1, no and yes, or false and true")
        return values
    if column.numeric:
        refuse(np.isinf(column.values), "is not a finite number")
    if coding.codes is not None:
        values = column.coded(coding.codes, -1)
        if coding.type != "nominal":
            refuse(values < 0, "has no rank among the values that were clustered")
        return values
    if not column.numeric:
        words = np.isnan(column.numbers) & ~column.missing
        refuse(words, f"is not a number, which the type {coding.type} needs")
        return _raw(coding, replace(column, kind="number"), index, names)
    if coding.type == "interval":
        return column.values
    refuse(column.values <= 0, "has no logarithm; the type logratio needs values above 0")
    logarithms: Floats = np.log10(column.values)
    return logarithms
