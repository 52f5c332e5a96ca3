"""Covering by shares of representatives: a bound, and a guide, for a part too large to solve.

Give each object a price. No cover is smaller than the sum of the prices, less what each candidate
collects above 1. That holds for any prices; the steps of Chambolle and Pock only make them good.
"""

import math
import time

import numpy as np

from pam.core.machinery.arrays import Floats, Indexes

_STEPS = 500


def relaxed(objects: Indexes, candidates: Indexes, n: int, deadline: float) -> tuple[int, Floats]:
    """A bound, and each candidate's share. The two arrays list who may represent whom."""
    choices, served = np.bincount(objects, minlength=n), np.bincount(candidates, minlength=n)
    price_steps, share_steps = (choices > 0) / np.maximum(choices, 1), 1 / np.maximum(served, 1)
    prices, shares, bound = np.zeros(n), np.zeros(n), 0.0
    for _ in range(_STEPS):
        if time.monotonic() >= deadline:
            break
        excess = np.bincount(candidates, prices[objects], n) - 1
        bound = max(bound, prices.sum() - np.maximum(excess, 0).sum())
        before, shares = shares, np.clip(shares + share_steps * excess, 0, 1)
        lacking = 1 - np.bincount(objects, (2 * shares - before)[candidates], n)
        prices = np.maximum(prices + price_steps * lacking, 0)
    return math.ceil(bound - 1e-6), shares
