"""The members of each cluster."""

import numpy as np

from pam.core.machinery.arrays import Indexes
from pam.core.machinery.weights import Weights


def members_of(labels: Indexes, weights: Weights) -> list[Indexes]:
    """In object order, without those of weight 0."""
    objects = np.arange(len(labels)) if weights.present is None else weights.present
    own = labels[objects]
    # A narrow type sorts in linear time.
    ordered = objects[own.astype(np.min_scalar_type(own.max())).argsort(kind="stable")]
    return np.split(ordered, np.bincount(own).cumsum()[:-1])
