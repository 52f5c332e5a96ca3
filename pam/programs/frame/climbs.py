"""PAM's results, from which PAMSIL and PAMMEDSIL climb."""

from collections.abc import Iterable

from pam.core.machinery.arrays import Indexes
from pam.core.methods.partition import Partition, partition_around_medoids
from pam.programs.frame.checks import require_objects, whole_number
from pam.programs.frame.study import Study


def starts(study: Study, ks: Iterable[int], start: Indexes | None) -> list[Partition]:
    require_objects(len(study.data), 3)
    why = ", since one cluster, or one for each object, has no silhouettes"
    checked = [whole_number("k", k, 2, len(study.data) - 1, why) for k in ks]
    study.require_room()
    _ = study.data.matrix  # the climb needs all of it, so PAM must not start without
    return partition_around_medoids(study.data, checked, start)
