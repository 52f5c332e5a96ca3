"""`pam run`: PAM itself."""

from collections.abc import Iterable

from pam.core.machinery.arrays import Indexes
from pam.core.methods.partition import partition_around_medoids
from pam.programs.frame.checks import cluster_counts, require_present
from pam.programs.frame.partitions import Partitions
from pam.programs.frame.program import AS_PAM, KS, MEDOIDS, Program
from pam.programs.frame.study import Study


def run_pam(study: Study, ks: Iterable[int], start: Indexes | None = None) -> Partitions:
    checked = cluster_counts(ks, study.data)
    if start is not None:
        require_present(study.data, start)
    study.require_room(0)
    return Partitions(study, partition_around_medoids(study.data, checked, start))


PAM = Program("run", "PAM on a file, without questions", run_pam, (KS, MEDOIDS), AS_PAM)
