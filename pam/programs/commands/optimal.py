"""`pam optimal`."""

import time
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from pam.common.errors import InputError
from pam.common.options import seconds
from pam.common.text import counted
from pam.core.data.measurements import Measurements
from pam.core.machinery.memory import no_room
from pam.core.methods.optimal.proof import Constraints
from pam.core.methods.optimal.search import Search
from pam.core.methods.partition import Partition, partition_around_medoids
from pam.programs.frame.checks import cluster_counts, is_real, require_present
from pam.programs.frame.partitions import Partitions
from pam.programs.frame.program import AS_PAM, KS, Option, Program
from pam.programs.frame.study import Study


@dataclass(frozen=True, eq=False)
class Optima(Partitions):
    interrupted: bool = False

    def fields(self, result: Partition) -> dict[str, Any]:
        proof = result.proof
        assert proof is not None
        return super().fields(result) | {
            "lower_bound": proof.lower_bound,
            "proven": proof.proven,
            "pam_objective": proof.pam_objective,
        }

    def notices(self) -> list[str]:
        notices, proof = super().notices(), self.results[0].proof
        if proof and proof.untried:
            objects = self.study.data.names.objects(proof.untried, 5)
            notices.append(
                f"an object of weight 0 is never a medoid, so the search leaves out {objects}; "
                "a tiny weight would let it in"
            )
        if self.interrupted:
            notices.append("interrupted; these are the best clusterings so far")
        return notices


def run_optimal(
    study: Study,
    ks: Iterable[int],
    time_limit: float | None = 60,
    required: Iterable[int] = (),
    forbidden: Iterable[int] = (),
) -> Optima:
    """The limit holds for each k. Only a command outlives Ctrl-C; a program must get it."""
    data, began = study.data, time.monotonic()
    checked = cluster_counts(ks, data)
    limit = np.inf if time_limit is None else time_limit
    if not (is_real(limit) and limit >= 0):
        raise InputError(f"time_limit is {time_limit!r}; it must be 0 or more seconds, or None")
    constraints = _constraints(study, checked, required, forbidden)
    if isinstance(data, Measurements) and no_room(len(data), data.precision):
        _ = data.matrix  # rows on demand would not do, so it is refused now or never
    results, interrupted = [], False
    starts = partition_around_medoids(data, checked, None, constraints)
    for start in starts:
        search = Search(start, constraints)
        try:
            search.run(began + (0 if interrupted else limit))
        except KeyboardInterrupt:
            if study.stated is None or interrupted:
                raise
            interrupted = True
        results.append(search.result())
        began = time.monotonic()
    return Optima(study, results, interrupted)


def _constraints(
    study: Study, ks: list[int], required: Iterable[int], forbidden: Iterable[int]
) -> Constraints:
    data = study.data
    must, may_not = (tuple(sorted(set(map(int, each)))) for each in (required, forbidden))
    if both := set(must) & set(may_not):
        raise InputError(f"{data.names.object(min(both))} is both required and forbidden")
    if len(must) > ks[0]:
        raise InputError(f"{counted(len(must), 'medoid')} are required, but k is {ks[0]}")
    require_present(data, np.array(must, np.intp))
    allowed = int(np.count_nonzero(np.delete(data.weights.each(len(data)), may_not)))
    if allowed < ks[-1]:
        raise InputError(
            f"the forbidden objects leave {counted(allowed, 'possible medoid')}, but k is {ks[-1]}"
        )
    return Constraints(must, may_not)


OPTIMAL = Program(
    "optimal",
    "the best possible medoids, with a proof",
    run_optimal,
    (
        KS,
        Option("--time-limit", "for each k; default: 60", seconds, "SECONDS"),
        Option("--required", "must be medoids; labels or numbers", str, "LIST", names_objects=True),
        Option("--forbidden", "may not be medoids", str, "LIST", names_objects=True),
    ),
    AS_PAM,
)
