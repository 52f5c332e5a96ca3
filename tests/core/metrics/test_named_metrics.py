"""The metrics of ecology and chemistry against SciPy, and counts of bits by a product."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial import distance
from scipy.stats import spearmanr

import pam
from pam.core.data import measurements
from pam.core.metrics.catalogue import METRICS

SCIPY = {
    "braycurtis": distance.braycurtis,
    "jensenshannon": distance.jensenshannon,
    "spearman": lambda a, b: 1 - spearmanr(a, b)[0],
    "sqeuclidean": lambda a, b: distance.sqeuclidean(a, b) * 18 / len(a),
}


def counts(gaps=False):
    x = np.random.default_rng(1).integers(4, size=(14, 18)).astype(float)  # many ties and zeros
    x[5] = x[2]
    x[::4, 3] = x[1::5, 0] = np.nan if gaps else 1
    return x


@pytest.mark.parametrize("gaps", [False, True])
@pytest.mark.parametrize("metric", SCIPY)
def test_it_equals_scipy(metric, gaps):
    def due(a, b):
        shared = ~np.isnan(a + b)
        return SCIPY[metric](a[shared], b[shared])

    x = counts(gaps)
    found = pam.daisy(x, metric=metric)
    assert distance.squareform(found) == pytest.approx(distance.pdist(x, due), abs=1e-12)
    assert pam.daisy(x, metric=metric, precision="single") == pytest.approx(
        found, rel=1e-4, abs=1e-6
    )


@pytest.mark.parametrize("metric", SCIPY)
def test_every_road_gives_the_same_clusters(monkeypatch, metric):
    x = counts()
    due = pam.pam(pam.daisy(x, metric=metric), 3, "precomputed").labels.tolist()
    monkeypatch.setattr(measurements, "_FEWEST_TERMS_ESTIMATED", 0)
    found = pam.pam(x, 3, metric)
    assert found.labels.tolist() == found.predict(x).tolist() == due
    assert pam.KMedoids(3, metric).fit(x).predict(x).tolist() == due


def test_what_has_no_such_distance():
    assert pam.daisy([[0, 0], [0, 0], [1, 2]], metric="braycurtis")[0].tolist() == [0, 0, 1]
    with pytest.raises(ValueError, match="rows 0 and 1 cannot be compared"):
        pam.daisy([[0, 0], [1, 2]], metric="jensenshannon")
    with pytest.raises(ValueError, match="row 1, column 0 is -1"):
        pam.daisy([[1, 0], [-1, 2]], metric="jensenshannon")
    with pytest.raises(ValueError, match="too large for single precision"):
        pam.daisy([[1e16, 0], [-1e16, 2]], metric="sqeuclidean", precision="single")


@given(
    st.integers(0, 2**32),
    st.sampled_from(["hamming", "jaccard"]),
    st.sampled_from(["single", "double"]),
    st.sampled_from([bool, np.uint8, float]),
)
def test_a_product_counts_bits_exactly(seed, metric, precision, kind):
    generator = np.random.default_rng(seed)
    x = (generator.random((25, 37)) < generator.choice([0.03, 0.5])).astype(kind)
    quick = pam.daisy(x, metric=metric, precision=precision)
    with pytest.MonkeyPatch.context() as patch:
        patch.setitem(METRICS, metric, replace(METRICS[metric], fill=None))
        assert np.array_equal(quick, pam.daisy(x, metric=metric, precision=precision))
    assert distance.squareform(quick) == pytest.approx(distance.pdist(x > 0, metric), abs=1e-7)
