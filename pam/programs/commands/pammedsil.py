"""`pam pammedsil`."""

from collections.abc import Iterable

from pam.core.machinery.arrays import Indexes
from pam.core.methods.pammedsil import pammedsil
from pam.programs.frame.climbs import starts
from pam.programs.frame.partitions import Partitions
from pam.programs.frame.program import KS, MEDOIDS, USUAL, Program, Trait
from pam.programs.frame.study import Study


def run_pammedsil(study: Study, ks: Iterable[int], start: Indexes | None = None) -> Partitions:
    return Partitions(study, [pammedsil(each) for each in starts(study, ks, start)])


PAMMEDSIL = Program(
    "pammedsil",
    "medoids that maximize the medoid silhouette",
    run_pammedsil,
    (KS, MEDOIDS),
    USUAL | Trait.BRIEF,
)
