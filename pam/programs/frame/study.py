"""Checked data, with the table that it came from and the description that the report needs."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pam.common.job import Job, Variable
from pam.core.data.checked import Data
from pam.core.data.measurements import Measurements
from pam.core.measures.agreement import KnownGroups
from pam.core.metrics.gower import Gower
from pam.core.table.column import Column
from pam.core.table.table import Table


@dataclass(frozen=True, eq=False)
class Study:
    table: Table
    data: Data
    stated: Job | None = None  # what only a command knows: its title, its file, the columns unused
    missing_code: float | None = None
    given_clusters: Column | None = None
    against: Column | None = None

    def up_to(self, level: float) -> float:
        """The largest dissimilarity that counts as `level`, since .8 - .7 exceeds .1 by rounding.

        A level with more digits than anyone types was computed from the data, and stays as it is.
        """
        data = self.data
        precision = data.precision if isinstance(data, Measurements) else data.matrix.dtype.type
        level = min(level, float(np.finfo(precision).max) / 2)
        if float(f"{level:.10g}") == level:
            share = 1e-6 if precision is np.float32 else 1e-11
            has_no_unit = (
                isinstance(data, Measurements) and data.metric.form and not data.metric.power
            )
            level += min(share * level, 0.25) + (share**2 if has_no_unit else 0)
        return float(precision(level))

    @cached_property
    def known_groups(self) -> KnownGroups | None:
        return None if self.against is None else KnownGroups(self.against, self.data.weights)

    @cached_property
    def job(self) -> Job:
        data = self.data
        job = replace(self.stated or Job(0), objects=len(data), labels=self.table.shown_labels)
        if data.weights.values is not None:
            job = replace(job, total_weight=float(data.weights.values.sum()))
        if not isinstance(data, Measurements) or self.table.objects is not None:
            return job
        distance, columns = data.metric.distance, self.table.columns
        kinds = distance.types if isinstance(distance, Gower) else [None] * len(columns)
        given = data.metric.variable_weights
        weights = [None] * len(columns) if given is None else given.tolist()
        return replace(
            job,
            metric=data.metric.name,
            standardize=data.scaling is not None,
            missing_possible=job.missing_possible or bool(data.missing.any()),
            total_variables=job.total_variables or len(columns),
            variables=tuple(
                Variable(column.position, column.title, self.missing_code, kind, weight)
                for column, kind, weight in zip(columns, kinds, weights, strict=True)
            ),
        )
