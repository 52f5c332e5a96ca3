"""The book's sections 2.2 and 4.1 as plain loops, sharing no code with `pam`.

`d` is a square array. Sums run left to right in its own precision, over all objects.
"""

import math
from itertools import product

import numpy as np


def build(d, k):
    objects, number = range(len(d)), d.dtype.type
    nearest = [number(1.1) * d.max() + number(1)] * len(d)
    selected = []
    while len(selected) < k:
        gains = {
            i: add(max(nearest[j] - d[j, i], number(0)) for j in objects)
            for i in objects
            if i not in selected
        }
        selected.append(max(gains, key=lambda i: (gains[i], i)))
        nearest = [min(nearest[j], d[j, selected[-1]]) for j in objects]
    return selected


def swap(d, selected):
    objects, selected = range(len(d)), sorted(selected)
    while len(selected) < len(d):
        ranked = [[*sorted(d[j, selected]), math.inf] for j in objects]
        total, h, i = min(
            (add(contribution(d, j, i, h, *ranked[j][:2]) for j in objects), h, i)
            for h, i in product(objects, selected)
            if h not in selected
        )
        if not total < -16 * np.finfo(d.dtype).eps * add(row[0] for row in ranked):
            break
        selected = sorted({*selected, h} - {i})
    return selected


def contribution(d, j, i, h, nearest, second):
    if d[j, i] == nearest:
        return d[j, h] - d[j, i] if d[j, h] < second else second - nearest  # b1, b2
    return d[j, h] - nearest if d[j, h] < nearest else d.dtype.type(0)  # c, a


def add(terms):
    first, *others = terms
    for term in others:
        first = first + term
    return first


def divide(total, count):
    return total / type(total)(count)  # numpy 1 would widen the result


def assign(d, selected):
    """The medoids in cluster order, and each object's cluster."""
    own = [j if j in selected else min(selected, key=lambda i: (d[j, i], i)) for j in range(len(d))]
    medoids = list(dict.fromkeys(own))
    return medoids, [medoids.index(medoid) for medoid in own]


def pam(d, k):
    return assign(d, swap(d, build(d, k)))


def objective(d, selected):
    return float(d[:, selected].min(axis=1).astype(float).mean())


def silhouettes(d, labels):
    """Each object's width and neighbour."""
    clusters = [[j for j in range(len(d)) if labels[j] == c] for c in range(max(labels) + 1)]
    found = []
    for i, own in enumerate(labels):
        b, neighbour = min(
            (divide(add(d[i, members]), len(members)), c)
            for c, members in enumerate(clusters)
            if c != own
        )
        a = divide(add(d[i, clusters[own]]), max(len(clusters[own]) - 1, 1))
        found.append((0 if len(clusters[own]) == 1 or a == b else (b - a) / max(a, b), neighbour))
    return [float(width) for width, _ in found], [neighbour for _, neighbour in found]


def characteristics(d, labels, medoid):
    inside = [j for j in range(len(d)) if labels[j] == labels[medoid]]
    outside = [j for j in range(len(d)) if j not in inside]
    diameter = max(d[i, j] for i, j in product(inside, inside))
    separation = min((d[i, h] for i, h in product(inside, outside)), default=None)
    isolated = outside and all(max(d[i, inside]) < min(d[i, outside]) for i in inside)
    return {
        "size": len(inside),
        "diameter": diameter,
        "separation": separation,
        "average": divide(add(d[medoid, inside]), len(inside)),
        "maximum": max(d[medoid, inside]),
        "isolation": "no" if not isolated else "L*" if diameter < separation else "L",
    }


def standardized(x):
    x = x.copy()
    for column in x.T:
        present = column[~np.isnan(column)]
        mean = divide(add(present), len(present))
        deviation = divide(add(abs(present - mean)), len(present))
        column[:] = (column - mean) / deviation if deviation else column * 0
    return x


def distances(x, metric="euclidean"):
    d = np.zeros((len(x), len(x)), x.dtype)
    for i, j in product(range(len(x)), repeat=2):
        gaps = [abs(gap) for gap in x[i] - x[j] if not math.isnan(gap)]
        total = add(gap * gap if metric == "euclidean" else gap for gap in gaps)
        total *= divide(x.dtype.type(x.shape[1]), len(gaps))
        d[i, j] = np.sqrt(total) if metric == "euclidean" else total
    return d


def least_total(d, k, seconds=None):
    """The book's model (8) to (12), handed to HiGHS; None if it has no proof in time."""
    from scipy import optimize, sparse

    n = len(d)
    ones, each = np.ones((1, n)), sparse.identity(n)
    assigned = sparse.hstack([sparse.kron(ones, each), sparse.csr_matrix((n, n))])
    opened = sparse.hstack([sparse.identity(n * n), -sparse.kron(each, ones.T)])
    is_medoid = np.append(np.zeros(n * n), ones)
    found = optimize.milp(
        np.append(d, np.zeros(n)),
        constraints=[(assigned, 1, 1), (opened, -np.inf, 0), (is_medoid, k, k)],
        integrality=is_medoid,
        bounds=(0, 1),
        options={"mip_rel_gap": 1e-9, "time_limit": seconds},
    )
    return found.fun if found.success else None
