"""How far rounding may have moved a dissimilarity: .8 - .7 exceeds .1, and 5.3 - 5.2 by more."""

import numpy as np

from pam.core.data.checked import Data
from pam.core.data.measurements import Measurements
from pam.core.machinery.arrays import epsilon
from pam.core.metrics.gower import Gower

_VISIBLE = 1e-3  # of the level; more is a real difference, however large some value is


def allowance(data: Data, level: float) -> float:
    """Return how much two dissimilarities near `level` may differ and still be equal on paper.

    One part is a share of the level, which allows for the arithmetic. The other allows for the
    rounding of the values themselves.
    """
    share = 1e-6 if data.precision is np.float32 else 1e-11
    is_angle = isinstance(data, Measurements) and bool(data.metric.form) and not data.metric.power
    of_values = min(2 * _storage_error(data, level), _VISIBLE * level)
    return min(share * level + of_values, 0.25) + (share**2 if is_angle else 0)


def up_to(data: Data, level: float) -> float:
    """Return the largest dissimilarity that still counts as `level`.

    A level with more digits than anyone types was computed from the data, and stays as it is.
    """
    level = min(level, float(np.finfo(data.precision).max) / 2)
    is_typed = float(f"{level:.10g}") == level
    return float(data.precision(level + allowance(data, level) if is_typed else level))


def _storage_error(data: Data, level: float) -> float:
    """Estimate how far a dissimilarity moves because decimals are stored as binary fractions."""
    step = epsilon(np.dtype(data.precision))
    if not isinstance(data, Measurements):
        # Fractions that all fit in 24 bits came in single precision, whatever holds them now.
        some, top = data.matrix[:: len(data) // 8 + 1], abs(data.self_similarity or 0)
        came_in_single = (some % 1).any() and not (np.frexp(some)[0] * 2**24 % 1).any()
        return 2.0**-24 * (level + 2 * top) if came_in_single else step * top
    metric, values = data.metric, data.values
    if isinstance(metric.distance, Gower):  # which scales the values in double precision
        return step + 2.0**-52 * max(abs(each.low) / each.span for each in metric.distance.codings)
    if not metric.power:
        return step if metric.built_in else 0.0
    # Whole numbers are stored exactly, so a code such as 999999 widens nothing.
    sizes = np.abs(values).max(axis=0, where=values % 1 > 0, initial=0)
    if scaling := data.scaling:  # but every z-score is rounded
        sizes = sizes + np.nanmax(np.abs(values - scaling.means), axis=0)
        sizes /= np.where(scaling.deviations > 0, scaling.deviations, np.inf)
    sizes = sizes * metric.stretches
    step = max(step, epsilon(values.dtype) if values.dtype.kind == "f" else 0)
    slope: float = metric.degree * level ** (1 - 1 / metric.degree)
    return step * slope * float(np.linalg.norm(sizes.astype(np.float64), metric.power))
