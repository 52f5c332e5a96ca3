"""CLARA: PAM on samples, judged on all objects."""

import warnings

import numpy as np
import pytest
from scipy.spatial.distance import cdist

import pam
from pam.core.methods import clara
from tests import oracle
from tests.datasets import blobs, table
from tests.goldens import flowing
from tests.running import run

X = blobs(40_000, 4, 5)


def test_the_result_is_for_all_objects_and_the_silhouettes_for_the_sample():
    result = pam.clara(X, 5, sample_size=50)
    distances = cdist(X, X[result.medoids])
    assert result.labels.tolist() == distances.argmin(axis=1).tolist()
    assert result.objective == pytest.approx(distances.min(axis=1).mean())
    for number, cluster in enumerate(result.clusters):
        own = distances[result.labels == number, number]
        found = cluster.size, cluster.average, cluster.maximum, cluster.diameter
        assert found == pytest.approx((len(own), own.mean(), own.max(), None))
    d = oracle.distances(X[result.sample])
    assert sorted(result.sample[oracle.pam(d, 5)[0]]) == sorted(result.medoids)
    widths, _ = oracle.silhouettes(d, result.labels[result.sample])
    assert result.silhouette.widths == pytest.approx(widths)


def test_the_golden_has_the_medoids_of_figure_13():
    x = table("ruspini.dat")
    d, sample = oracle.distances(x), pam.clara(x, 4, sample_size=48).sample
    medoids, labels = oracle.assign(d, [9, 31, 51, 69])
    widths, _ = oracle.silhouettes(d[np.ix_(sample, sample)], np.array(labels)[sample])
    text = flowing("clara")
    assert (
        f"4 {oracle.objective(d, medoids):.3f} {f'{np.mean(widths):.2f}'[1:]} 20 23 17 15" in text
    )


def test_the_best_medoids_join_each_later_sample(monkeypatch):
    trials, make = [], clara._Trial
    monkeypatch.setattr(clara, "_Trial", lambda *parts: trials.append(make(*parts)) or trials[-1])
    result = pam.clara(X, 5, samples=6, sample_size=20)
    assert [len(set(trial.sample)) for trial in trials] == [20] * 6
    for count in range(1, 6):
        best = min(trials[:count], key=lambda trial: trial.objective)
        assert set(best.medoids) <= set(trials[count].sample)
    assert result.objective == min(trial.objective for trial in trials)


def test_the_seed_decides_and_a_mapped_file_gives_the_same(tmp_path):
    np.save(tmp_path / "x.npy", X)
    mapped = np.load(tmp_path / "x.npy", mmap_mode="r")
    found = [pam.clara(x, 5, 2, 50, seed).objective for x, seed in ((X, 1), (mapped, 1), (X, 2))]
    assert found[0] == found[1] != found[2]


def test_missing_values_and_standardizing_are_as_in_pam():
    x = X[:60].copy()
    x[::3, 1] = x[::4, 2] = np.nan
    result, d = (
        pam.clara(x, 3, sample_size=20, standardize=True),
        oracle.distances(oracle.standardized(x)),
    )
    assert result.objective == pytest.approx(oracle.objective(d, result.medoids))


def test_a_row_with_nothing_in_common_with_a_medoid_is_named():
    x = np.column_stack([X[:, 0], np.full(len(X), np.nan)])
    x[39_000] = np.nan, 1
    with pytest.raises(ValueError, match=r"rows \d+ and 39000 have no measurement in common"):
        pam.clara(x, 2, samples=1, sample_size=10)


def test_data_no_larger_than_the_sample_get_exact_pam():
    result = pam.clara(X[:300], 5)
    assert result.sample is None and result.objective == pam.pam(X[:300], 5).objective


def test_duplicates_still_give_k_clusters():
    assert len(set(pam.clara(np.ones(500), 4, sample_size=10).labels)) == 4


def test_the_report_of_many_objects_stays_short(folder):
    np.save("x.npy", X)
    done = run("clara", "x.npy", "-k", 5, "--samples", 1)
    assert len(done.out.splitlines()) < 130
    assert done.shows("1 SAMPLES OF 2000 OBJECTS WILL NOW BE DRAWN")


@pytest.mark.parametrize("options", [{"samples": 0}, {"sample_size": 5}, {"seed": -1}])
def test_bad_settings(options):
    with pytest.raises(ValueError, match="it must be a whole number"):
        pam.clara(X, 5, **options)


@pytest.mark.parametrize("n", [900, 4500], ids=["one sample", "several"])
def test_it_gets_past_pairs_with_nothing_in_common(n):
    generator, groups = np.random.default_rng(0), np.arange(n) % 3
    x = generator.normal(6 * groups[:, None], 1, (n, 4))
    x[:, 1:][generator.random((n, 3)) < 0.05] = np.nan
    x[0, 1:] = x[1, 0] = np.nan
    with pytest.raises(ValueError, match="no measurement in common"):
        pam.pam(x, 3)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", UserWarning)
        result = pam.clara(x, 3)
    assert (result.labels == groups).mean() > 0.99
    assert result.predict(x).tolist() == result.labels.tolist()
