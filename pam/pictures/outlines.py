"""Outlines of clusters: the smallest ellipse around some points, and all within a radius."""

import numpy as np

from pam.core.machinery.arrays import Floats

_ROUNDS, _CORNERS = 200, 120
_FLAT = 1e-7
_ANGLES = np.linspace(0, 2 * np.pi, _CORNERS, endpoint=False)
_CIRCLE = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)])


def ball(radius: float, power: int) -> Floats:
    """The points at `radius` from the origin: a circle for power 2, and a diamond for 1."""
    found: Floats = radius * _CIRCLE / np.linalg.norm(_CIRCLE, power, axis=1, keepdims=True)
    return found


def spanning_ellipse(points: Floats) -> Floats:
    """Its outline, which shrinks to a line or a dot where the points do."""
    points = np.asarray(points, np.float64)
    origin, scales = points.mean(axis=0), np.ptp(points, axis=0)
    scales[scales == 0] = 1
    whitened, lengths, turn = np.linalg.svd((points - origin) / scales, full_matrices=False)
    if len(points) < 3 or lengths[1] <= _FLAT * lengths[0]:
        return points[[whitened[:, 0].argmin(), whitened[:, 0].argmax()]]
    # Weight flows to the points that lie farthest out, until only those on the outline have any.
    weights = np.full(len(points), 1 / len(points))
    for _ in range(_ROUNDS):
        centre = weights @ whitened
        gaps = whitened - centre
        spread = gaps.T @ (gaps * weights[:, None])
        reach = ((gaps @ np.linalg.inv(spread)) * gaps).sum(axis=1)
        weights *= (reach + 1) / 3
    circle = _CIRCLE / np.cos(np.pi / _CORNERS)
    outline = centre + circle @ np.linalg.cholesky(spread * reach.max()).T
    found: Floats = origin + (outline * lengths) @ turn * scales
    return found
