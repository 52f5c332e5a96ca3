"""The members of each cluster, and the most typical of them."""

import numpy as np

from pam.core.machinery.arrays import Indexes, read_only
from pam.core.machinery.blocks import row_blocks
from pam.core.machinery.rows import Rows
from pam.core.machinery.totals import rounding
from pam.core.machinery.weights import Weights

_TIE = 1e-12  # the order of adding must decide nothing


def members_of(labels: Indexes, weights: Weights) -> list[Indexes]:
    """In object order, without those of weight 0."""
    objects = np.arange(len(labels)) if weights.present is None else weights.present
    own = labels[objects]
    # A narrow type sorts in linear time.
    ordered = objects[own.astype(np.min_scalar_type(own.max())).argsort(kind="stable")]
    return np.split(ordered, np.bincount(own).cumsum()[:-1])


def typical_members(d: Rows, labels: Indexes) -> Indexes:
    """In each cluster, the member with the least total dissimilarity to it; the first on a tie."""
    medoids = []
    for members in members_of(labels, d.weights):
        sums = d.fold(members, (np.add,))[0, members]
        near, weights = (
            members[sums <= sums.min() * (1 + 2 * rounding(d))],
            d.weights.among(members),
        )
        blocks = (
            d.between(near[part], members) for part in row_blocks(len(near), weights.terms(len(d)))
        )
        totals = np.concatenate([weights.sum(block.astype(np.float64)) for block in blocks])
        medoids.append(near[(totals <= totals.min() * (1 + _TIE)).argmax()])
    return read_only(np.array(medoids))
