"""A quick try at a cover of a given size, which spares the solver most of its easy cases.

Exchanges cover one object after another, and an object weighs more the longer it stays uncovered.
It can find a cover, but never show that there is none.
"""

import time

import numpy as np

from pam.core.machinery.arrays import Indexes, Mask

_STEPS_AN_OBJECT, _MOST_STEPS = 6, 4000


def by_exchanges(covers: Mask, start: Indexes, deadline: float) -> Indexes | None:
    """`covers` is objects x candidates. The cover has as many as `start`."""
    reaches, chosen = np.ascontiguousarray(covers.T), start.copy()
    times = reaches[chosen].sum(axis=0)
    slot_sums = np.arange(len(chosen)) @ reaches[chosen]  # the slot itself, where only one covers
    weights, resting = np.ones(len(covers)), np.zeros(len(reaches), np.intp)
    generator, latest = np.random.default_rng(0), -1  # so that every run takes the same course
    for step in range(1, min(_STEPS_AN_OBJECT * len(covers), _MOST_STEPS) + 2):
        if not len(bare := np.flatnonzero(times == 0)):
            return chosen
        if time.monotonic() >= deadline:
            break
        options = np.flatnonzero(covers[bare[generator.integers(len(bare))]])
        alone = np.flatnonzero(times == 1)
        rows = reaches[options]
        # For each option and slot: the weight that is newly covered, less that which is laid bare.
        places, kept = np.nonzero(rows[:, alone])
        saved = np.bincount(
            places * len(chosen) + slot_sums[alone][kept],
            weights[alone][kept],
            len(options) * len(chosen),
        ).reshape(len(options), -1)
        lost = np.bincount(slot_sums[alone], weights[alone], len(chosen)) - saved
        gains = (rows[:, bare] @ weights[bare])[:, None] - lost
        gains[resting[options] >= step] = -np.inf  # what has just left, or joined, stays so
        if latest >= 0 and len(chosen) > 1:
            gains[:, latest] = -np.inf
        place, latest = divmod(int(gains.argmax()), len(chosen))
        change = rows[place].astype(np.intp) - reaches[chosen[latest]]
        times += change
        slot_sums += latest * change
        resting[chosen[latest]], chosen[latest] = step + 2, options[place]
        weights[times == 0] += 1
    return None
