"""What the search for the optimum is held to, and what it shows."""

from dataclasses import dataclass

import numpy as np

from pam.core.machinery.arrays import Indexes, Mask


@dataclass(frozen=True)
class Constraints:
    """Objects that must be medoids, and objects that may not (the book's section 5.2)."""

    required: tuple[int, ...] = ()
    forbidden: tuple[int, ...] = ()

    def among(self, objects: Indexes) -> tuple[Indexes, Mask | None]:
        """The places of the required, and a mask of all whose part is decided."""
        if not (self.required or self.forbidden):
            return objects[:0], None
        barred = np.isin(objects, [*self.required, *self.forbidden])
        return np.flatnonzero(np.isin(objects, self.required)), barred


UNCONSTRAINED = Constraints()


@dataclass(frozen=True)
class Proof:
    lower_bound: float
    proven: bool
    pam_objective: float
    constraints: Constraints
    untried: tuple[int, ...] = ()  # objects of weight 0, which might have been better medoids
