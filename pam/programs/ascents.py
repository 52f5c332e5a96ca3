"""`pam pamsil` and `pam pammedsil`, which climb from PAM's result."""

from collections.abc import Iterable

from pam.common.errors import InputError
from pam.common.options import share
from pam.core.machinery.arrays import Indexes
from pam.core.methods.pammedsil import pammedsil
from pam.core.methods.pamsil import pamsil
from pam.core.methods.partition import Partition, partition_around_medoids
from pam.programs.checks import is_real, require_objects, whole_number
from pam.programs.partitions import Partitions
from pam.programs.program import KS, MEDOIDS, USUAL, Option, Program, Trait
from pam.programs.study import Study


def run_pamsil(
    study: Study, ks: Iterable[int], alpha: float = 1.0, start: Indexes | None = None
) -> Partitions:
    if not (is_real(alpha) and 0 <= alpha <= 1):
        raise InputError(f"alpha is {alpha!r}; it must be a number from 0 to 1")
    return Partitions(study, [pamsil(each, float(alpha)) for each in _starts(study, ks, start)])


def run_pammedsil(study: Study, ks: Iterable[int], start: Indexes | None = None) -> Partitions:
    return Partitions(study, [pammedsil(each) for each in _starts(study, ks, start)])


def _starts(study: Study, ks: Iterable[int], start: Indexes | None) -> list[Partition]:
    require_objects(len(study.data), 3)
    why = ", since one cluster, or one for each object, has no silhouettes"
    checked = [whole_number("k", k, 2, len(study.data) - 1, why) for k in ks]
    _ = study.data.matrix  # the climb needs all of it, so PAM must not start without
    return partition_around_medoids(study.data, checked, start)


_ALPHA = Option("--alpha", "from 0 (PAM) to 1 (default: silhouettes)", share, "ALPHA")
PAMSIL = Program(
    "pamsil",
    "medoids that maximize the average silhouette",
    run_pamsil,
    (KS, MEDOIDS, _ALPHA),
    USUAL | Trait.BRIEF,
)
PAMMEDSIL = Program(
    "pammedsil",
    "medoids that maximize the medoid silhouette",
    run_pammedsil,
    (KS, MEDOIDS),
    USUAL | Trait.BRIEF,
)
