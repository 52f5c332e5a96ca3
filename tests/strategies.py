"""Small data for Hypothesis, rich in ties and duplicates."""

import numpy as np
from hypothesis import strategies as st


@st.composite
def matrices(draw, least=1, most=12, numbers=(np.float64,)):
    n = draw(st.integers(least, most))
    generator = np.random.default_rng(draw(st.integers(0, 2**32)))
    kind = draw(st.sampled_from(["whole", "tenths", "real", "grid", "zeros"]))
    if kind == "grid":
        points = generator.integers(3, size=(n, 2))
        matrix = np.sqrt(np.square(points[:, None] - points).sum(axis=2))
    else:
        values = {
            "whole": generator.integers(4, size=(n, n)),
            "tenths": generator.integers(1, 12, size=(n, n)) / 10,  # ties that rounding blurs
            "real": generator.uniform(0.1, 9, size=(n, n)),
            "zeros": generator.random((n, n)) < 0.1,
        }[kind]
        matrix = np.tril(values, -1) + np.tril(values, -1).T
    return matrix.astype(draw(st.sampled_from(numbers)))


@st.composite
def problems(draw, least=1, most=12, numbers=(np.float32, np.float64), margin=0):
    """A matrix and a k, which keeps `margin` away from 1 and n."""
    matrix = draw(matrices(least, most, numbers))
    return matrix, draw(st.integers(1 + margin, len(matrix) - margin))
