"""What `center` and `cover` share: the solver, and the last swaps."""

import time
from importlib import import_module

from pam.common.errors import InputError
from pam.core.machinery.arrays import Indexes
from pam.core.machinery.nearest import Nearest
from pam.core.methods.covering.centring import centred
from pam.core.methods.covering.sites import Sites
from pam.core.methods.partition import Partition
from pam.programs.frame.searches import Clock
from pam.programs.frame.study import Study

SEARCH_SHARE = 0.9  # of the time; the rest is for the swaps
_LEAST_FOR_SWAPS = 0.5  # seconds


def require_solver(study: Study) -> None:
    try:
        import_module("pam.core.methods.covering.solver")
    except ImportError as error:
        if not study.is_command:
            raise
        raise InputError(str(error)) from None


def finished(
    sites: Sites, chosen: Indexes, nearest: Nearest, radius: float, clock: Clock
) -> tuple[Partition, float]:
    """The clustering, and the radius that it has."""
    deadline = max(clock.deadline(), time.monotonic() + _LEAST_FOR_SWAPS)
    found = centred(sites, chosen, nearest, radius, deadline)
    return found, float(found.to_medoid[sites.objects].max())
