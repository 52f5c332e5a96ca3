"""FANNY: fuzzy memberships (Struyf, Hubert and Rousseeuw, section 2.3, equation 2.4)."""

from dataclasses import dataclass

import numpy as np

from pam.core.data.checked import Data
from pam.core.machinery import progress
from pam.core.machinery.arrays import Floats, Indexes, in_order_of_appearance, read_only
from pam.core.machinery.memory import in_double
from pam.core.measures.silhouettes import Silhouette, silhouettes
from pam.core.methods.partition import partition_around_medoids

_SETTLED = 1e-9  # the largest change of a membership
_NEAR_UNIFORM = 0.01
_SHORTEST_STEP = 2.0**-20


@dataclass(frozen=True, eq=False, repr=False)
class Fuzzy:
    memberships: Floats  # n x k
    objective: float
    labels: Indexes  # of the nearest crisp clustering
    silhouette: Silhouette | None
    converged: bool
    iterations: int

    @property
    def k(self) -> int:
        return int(self.memberships.shape[1])

    @property
    def notices(self) -> list[str]:
        notices = []
        if not self.converged:
            notices.append(f"FANNY has not converged in {self.iterations} iterations")
        if self.k > 1 and np.abs(self.memberships - 1 / self.k).max() < _NEAR_UNIFORM:
            notices.append(f"all memberships are near 1/{self.k}: FANNY finds no clusters here")
        elif (found := int(self.labels.max()) + 1) < self.k:
            notices.append(f"the nearest crisp clustering has only {found} of {self.k} clusters")
        return notices


def fanny(data: Data, k: int, most_iterations: int) -> Fuzzy:
    """The better of two descents, as there are local minima. Always in double precision."""
    matrix = data.matrix
    wide = in_double(matrix)
    n = len(matrix)
    first = _minimize(wide, partition_around_medoids(data, [k])[0].labels, most_iterations)
    second = _minimize(wide, np.arange(n) * k // n, most_iterations)  # k runs of objects
    state, iterations, converged = (
        second if second[0].objective < first[0].objective * (1 - _SETTLED) else first
    )
    # A tie goes to the first cluster of the start, whatever rounding has left in the last digits.
    highest = state.memberships >= state.memberships.max(axis=1, keepdims=True) - _SETTLED
    labels, order = in_order_of_appearance(highest.argmax(axis=1), k)
    return Fuzzy(
        read_only(state.memberships[:, order]),
        state.objective,
        read_only(labels),
        silhouettes(data.rows, labels),
        converged,
        iterations,
    )


@dataclass(frozen=True)
class _State:
    memberships: Floats
    objective: float
    costs: Floats  # the objective's derivative by each squared membership

    @classmethod
    def at(cls, matrix: Floats, memberships: Floats) -> "_State":
        squares = np.square(memberships)
        masses = np.maximum(squares.sum(axis=0), np.finfo(np.float64).tiny)
        pulls = (squares.T @ matrix).T / masses
        spreads = (squares * pulls).sum(axis=0) / 2
        return cls(memberships, float(spreads.sum()), pulls - spreads / masses)


def _minimize(matrix: Floats, crisp: Indexes, most: int) -> tuple[_State, int, bool]:
    """From blurred `crisp` clusters: the end, the iterations it took, and whether it settled."""
    k = int(crisp.max()) + 1
    state = _State.at(matrix, 0.9 * np.equal.outer(crisp, np.arange(k)) + 0.1 / k)
    for iteration in progress.track(range(1, most + 1), "FANNY"):
        previous, state = state, _descend(matrix, state)
        if np.abs(state.memberships - previous.memberships).max() < _SETTLED:
            return state, iteration, True
    return state, most, False


def _descend(matrix: Floats, state: _State) -> _State:
    """Move towards the target, as far as lowers the objective."""
    direction = _target(state) - state.memberships
    step = 1.0
    while step >= _SHORTEST_STEP:
        moved = _State.at(matrix, state.memberships + step * direction)
        if moved.objective <= state.objective * (1 + 1e-14):
            return moved
        step /= 2
    return state


def _target(state: _State) -> Floats:
    """With Lagrange's multiplier for a row's sum, memberships go inversely as the costs."""
    costs, target = state.costs, state.memberships.copy()
    least = costs.min(axis=1, keepdims=True)
    regular = least[:, 0] > 0
    shares = least[regular] / costs[regular]
    target[regular] = shares / shares.sum(axis=1, keepdims=True)
    # Duplicates, or dissimilarities that are no distances, bring costs of 0 or less.
    costs, rows = costs[~regular], target[~regular]
    steepness = np.maximum(np.abs(costs).max(axis=1, keepdims=True), np.finfo(np.float64).tiny)
    target[~regular] = _onto_simplex(rows - rows * costs / steepness)
    return target


def _onto_simplex(rows: Floats) -> Floats:
    """The nearest rows that are not negative and add up to 1."""
    falling = -np.sort(-rows, axis=1)
    shifts = (falling.cumsum(axis=1) - 1) / np.arange(1, rows.shape[1] + 1)
    projected: Floats = np.maximum(rows - shifts.max(axis=1, keepdims=True), 0)
    return projected
