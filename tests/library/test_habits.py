"""Calls that people bring from other tools: each gets the right answer, or is told why not."""

import pickle

import numpy as np
import pandas as pd
import pytest
from scipy.spatial.distance import cdist, pdist, squareform

import pam
from pam.core.metrics.catalogue import METRICS
from tests.optional import pa, pl

POINTS = np.random.default_rng(0).random((40, 2))
D = squareform(pdist(POINTS))
COST = [[0, 1, 2], [1, 0, 1], [2, 1, 0]]
STATES = [[0, 0, 1], [0, 1, 1], [2, 2, 2], [2, 2, 1]]
WORDS = np.array([[2**63], [2**63 + 1], [2**63 + 1022], [2**63 + 1023]], np.uint64)
FLAGS = np.array([[1, 0, 0, 0], [0, 0, 0, 1], [1, 1, 0, 0], [0, 1, 1, 0], [1, 1, 1, 1]], bool)


class Bits:
    """It looks like a row, as a chemist's fingerprint does."""

    def __init__(self, on, size=4):
        self.on, self.size = on, size

    def __len__(self):
        return self.size

    def __getitem__(self, index):
        assert self.size < 100, "a long one must not be unpacked"
        return int(range(self.size)[index] in self.on)


def by_table(a, b):
    return sum(0 if i == j else COST[i][j] for i, j in zip(a, b, strict=True))


def by_bits(a, b):
    return (int(a[0]) ^ int(b[0])).bit_count()


@pytest.mark.parametrize(
    ("x", "function"),
    [
        (STATES, by_table),
        (np.array(STATES, np.uint8), by_table),
        (pd.DataFrame(STATES), lambda a, b: np.array(COST)[a, b].sum()),
        (WORDS, by_bits),
        (WORDS.tolist(), by_bits),
        (WORDS.view(np.int64) + 2048, by_bits),
        (pd.DataFrame(WORDS), by_bits),
        (WORDS, lambda a, b: np.unpackbits((a ^ b).view(np.uint8)).sum()),
        ([0, 1, 14, 15], lambda a, b: (a ^ b).bit_count()),
        (
            np.array([[0, 0, 0, 0], [0, 0, 0, 1], [1, 1, 1, 0], [1] * 4], bool),
            lambda a, b: sum(a ^ b),
        ),
    ],
)
def test_a_function_gets_whole_numbers_where_floats_fail(x, function):
    assert pam.pam(x, 2, function).objective == 0.5
    model = pam.KMedoids(2, function).fit(x)
    assert model.predict(x).tolist() == [0, 0, 1, 1] and model.inertia_ == 2
    found = pam.clara(x, 2, sample_size=3, metric=function)
    assert found.predict(x).tolist() == found.labels.tolist() and found.objective == 0.5


@pytest.mark.parametrize("form", [pd.DataFrame, pl.DataFrame, pa.table])
def test_a_frame_of_whole_numbers_gives_rows_that_can_index(form):
    x, cost = form(dict(zip("abc", np.array(STATES).T, strict=True))), np.array(COST)
    assert pam.pam(x, 2, lambda a, b: cost[a, b].sum()).objective == 0.5
    with pytest.raises(ValueError, match="a column is named, but the metric gets whole objects"):
        pam.pam(x, 2, by_table, weights="c")


def test_whole_numbers_stay_whole_in_single_precision_and_in_a_pickle():
    words = np.array([[2**31], [2**31 + 1], [2**31 + 62], [2**31 + 63]], np.uint32)
    found = pickle.loads(pickle.dumps(pam.pam(words, 2, by_bits, precision="single")))
    assert found.objective == 0.5 and found.predict(words[3]).tolist() == [1]


@pytest.mark.parametrize("size", [4, 2**31 - 1])
def test_a_function_gets_objects_that_only_look_like_rows(size):
    prints = [Bits(on, size) for on in ({0, 1}, {0}, {2, 3}, {3})]
    assert pam.pam(prints, 2, lambda a, b: len(a.on ^ b.on)).labels.tolist() == [0, 0, 1, 1]


@pytest.mark.parametrize(
    "x", [np.array([[0], [10], [240], [250]], np.uint8), [[0], [10**11]], [Bits({0}), Bits({1})]]
)
def test_a_function_that_takes_floats_gets_them(x):
    types = []

    def function(a, b):
        types.append(a.dtype)
        return ((a - b) ** 2).sum() ** 0.5

    assert pam.daisy(x, metric=function) == pytest.approx(cdist(x, x))
    assert types[-1] == np.dtype(float)


IMAGES = np.array([1, 0, 2, 201, 200, 202], "u1").repeat(4).reshape(6, 2, 2)
PACKED = np.packbits(np.arange(64) < np.array([[0], [1], [2], [8]]), axis=1)
SETS = np.array([[1, 1, 0], [1, 1, 0], [0, 1, 1]], bool)


def by_bytes(a, b):
    return np.unpackbits(a.view("u1") ^ b.view("u1")).sum()


def by_buffer(a, b):
    return (int.from_bytes(a.tobytes(), "big") ^ int.from_bytes(b.tobytes(), "big")).bit_count()


@pytest.mark.parametrize(
    ("x", "function", "due"),
    [
        (IMAGES, lambda a, b: np.abs(a - b).sum(), [0, 4, 4, 800, 796, 804]),
        (list(IMAGES), lambda a, b: ((a - b) ** 2).mean() ** 0.5, [0, 1, 1, 200, 199, 201]),
        (IMAGES, by_bytes, [0, 4, 8, 12, 16, 20]),
        (IMAGES, lambda a, b: ((a ^ b) & 1).sum(), [0, 4, 4, 0, 4, 4]),
        (IMAGES[:, 0], lambda a, b: (abs(a - b) > 1).sum(), [0, 0, 0, 2, 2, 2]),
        (np.array([[0], [1], [3], [255]], "u4"), by_bytes, [0, 1, 2, 8]),
        (PACKED, lambda a, b: int((a.view("u8") ^ b.view("u8"))[0]).bit_count(), [0, 1, 2, 8]),
        (PACKED, by_buffer, [0, 1, 2, 8]),
        (SETS, lambda a, b: 1 - (a * b).sum() / (a + b).sum(), [0, 0, 2 / 3]),
        (SETS, lambda a, b: 1 - 2 * (a * b).sum() / (a + b).sum(), [0, 0, 0.5]),
        (SETS, lambda a, b: 1 - a @ b / np.sqrt((a @ a) * (b @ b)), [0, 0, 0.5]),
        (
            np.array([[0], [10**10], [10**12]]),
            lambda a, b: np.sqrt((a - b) ** 2)[0],
            [0, 1e10, 1e12],
        ),
    ],
)
def test_a_function_that_runs_on_floats_and_on_integers_gets_the_right_ones(x, function, due):
    assert pam.daisy(x, metric=function)[0] == pytest.approx(due)
    model = pam.KMedoids(2, function).fit(x)
    assert model.transform(x)[0] == pytest.approx(np.array(due)[model.medoid_indices_])


@pytest.mark.parametrize("n", [3, 4, 40])
@pytest.mark.parametrize("half", [np.tril_indices, np.triu_indices])
def test_a_flat_triangle_with_its_diagonal_is_told(n, half):
    with pytest.warns(UserWarning, match=f"a triangle of {n} has its diagonal"):
        pam.pam(D[half(n)], 2, "precomputed")


@pytest.mark.parametrize("level", [0.1, 0.3, 1234.56])
def test_a_matrix_in_single_precision_is_compared_in_single_precision(level):
    d = np.float32([[0, level], [level, 0]])
    tree = pam.agnes(d, metric="precomputed")
    assert pam.cover(d, level, "precomputed").k == 1 and tree.cut(height=level).tolist() == [0, 0]
    assert tree.cut(height=round(level * 0.99999, 6)).tolist() == [0, 1]


def test_equal_objects_are_not_taken_for_a_diagonal():
    assert pam.pam(pdist([[0], [0], [1], [0], [0]]), 2, "precomputed").objective == 0


def test_the_estimator_says_how_to_unfold_a_flat_triangle():
    with pytest.raises(ValueError, match="squareform"):
        pam.KMedoids(2, "precomputed").fit(pdist(POINTS))


def test_long_numbers_neither_wrap_round_nor_are_rounded_in_silence():
    x = np.array([[0], [10], [24], [25]], np.uint64) << np.uint64(56)
    with pytest.warns(UserWarning, match="as floats, which round"):
        assert pam.pam(x, 2, lambda a, b: abs(a - b).sum()).objective == 11 * 2**54
    with pytest.warns(UserWarning, match="as floats, which round"):
        found = pam.pam(x.astype(np.int64), 2, lambda a, b: abs(a - b).sum(), standardize=True)
    assert found.labels.tolist() == [0, 0, 1, 1]


@pytest.mark.parametrize("function", [np.dot, lambda a, b: np.exp(-abs(a - b).sum())])
def test_a_similarity_is_no_metric(function):
    with pytest.warns(UserWarning, match="as a similarity does"):
        pam.agnes(POINTS, metric=function)
    with pytest.raises(ValueError, match="similarities"):
        pam.KMedoids(2, function).fit(POINTS)


def test_a_similarity_of_objects_is_no_metric_for_the_estimator():
    with pytest.warns(UserWarning, match="gives 1 for an object and itself"):
        pam.KMedoids(2, lambda a, b: len(a & b) / len(a | b)).fit([{1}, {1, 2}, {3}, {3, 4}])


def test_a_function_need_not_know_an_object_and_itself():
    known = {frozenset("ab"): 1, frozenset("ac"): 5, frozenset("bc"): 4}
    assert pam.pam(list("abc"), 1, lambda a, b: known[frozenset(a + b)]).medoids.tolist() == [1]
    assert pam.pam(POINTS, 2, lambda a, b: 10 + abs(a - b).sum()).k == 2


def test_a_flat_triangle_in_the_other_order_is_told():
    with pytest.warns(UserWarning, match="SciPy's order.*that of RDKit"):
        pam.pam(D[np.tril_indices(40, -1)].tolist(), 3, "precomputed")
    assert pam.pam(pdist(POINTS), 3, "precomputed").objective == pam.pam(POINTS, 3).objective


def test_distances_passed_as_measurements_are_told():
    with pytest.warns(UserWarning, match='780 objects.*metric="precomputed"'):
        pam.agnes(pdist(POINTS))
    with pytest.warns(UserWarning, match='780 objects.*metric="precomputed"'):
        pam.KMedoids(2).fit(pdist(POINTS).reshape(-1, 1))


@pytest.mark.parametrize("n", [3, 9])
@pytest.mark.parametrize("part", ["lower", "upper"])
@pytest.mark.parametrize("form", ["empty row", "no empty row", "diagonal"])
def test_a_triangle_as_its_rows(n, part, form):
    d, own = D[:n, :n], form == "diagonal"
    rows = [d[i, : i + own].tolist() if part == "lower" else d[i, i + 1 - own :] for i in range(n)]
    rows = [row for row in rows if len(row) or form == "empty row"]
    found, due = (pam.agnes(each, metric="precomputed").linkage for each in (rows, d))
    assert np.array_equal(found, due)


@pytest.mark.parametrize(
    ("rows", "why"),
    [
        ([(1 - D)[i, : i + 1] for i in range(5)], "as similarities do"),
        ([[], [1], [2, "far"]], "numbers alone"),
        ([[], [1], [2, -3]], "is -3"),
        ([[1], [2, 3, 4]], "differ in length"),
    ],
)
def test_a_faulty_triangle_is_refused(rows, why):
    with pytest.raises(ValueError, match=why):
        pam.pam(rows, 2, "precomputed")


@pytest.mark.parametrize("x", [FLAGS, pd.DataFrame(FLAGS), np.array(["no", "yes"])[1 * FLAGS]])
def test_jaccard_counts_flags(x):
    assert pam.daisy(x, metric="jaccard") == pytest.approx(cdist(FLAGS, FLAGS, "jaccard"))
    found = pam.pam(x, 2, "jaccard")
    assert found.predict(x).tolist() == found.labels.tolist()


def test_daisy_uses_a_named_metric_or_refuses_it():
    assert pam.daisy(FLAGS) == pytest.approx(cdist(FLAGS, FLAGS, "hamming"))
    assert pam.daisy(FLAGS, metric="euclidean") == pytest.approx(cdist(FLAGS, FLAGS))
    frame = pd.DataFrame({"size": [1, 2, 4], "colour": list("rgr")})
    assert pam.daisy(frame, metric=lambda a, b: abs(a[0] - b[0]))[0].tolist() == [0, 1, 3]
    for metric in ("euclidean", "manhattan", "jaccard"):
        with pytest.raises(ValueError, match='use metric="gower"'):
            pam.daisy(frame, metric=metric)
    with pytest.raises(ValueError, match="they need metric 'gower'"):
        pam.daisy(FLAGS, ["asymmetric"] * 4, "manhattan")


@pytest.mark.parametrize("metric", METRICS)
def test_a_block_has_a_value_for_each_pair_of_degenerate_rows(metric):
    distance = METRICS[metric].distance
    kinds = ([0.0, 0], [1.0, 1], [1.0, 2], [1, np.nan], [np.nan, 0])
    for one in kinds:
        for other in kinds:
            block = distance(np.array([one] * 3), np.array([other] * 4))
            due = np.tile(distance(np.array([one]), np.array([other])), (3, 4))
            assert block.shape == (3, 4) and block.flags.writeable
            assert np.array_equal(block, due, equal_nan=True)


def test_jaccard_without_any_zero():
    x = [[1, 1, 1]] * 8 + [[1, 1, 0], [0, 0, 1]]
    assert pam.KMedoids(1, "jaccard").fit(x).transform(np.ones((3, 3))).tolist() == [[0]] * 3
    assert pam.clara(np.ones((9, 3)), 2, sample_size=4, metric="jaccard").objective == 0


def results(x, metric, weights):
    options = {"metric": metric, "weights": weights}
    yield from (method(x, 3, **options) for method in (pam.pam, pam.optimal, pam.center))
    yield pam.cover(x, 0.5, **options)
    yield from pam.pam_range(x, [1, 4], **options).clusterings
    yield from pam.validate(x, [2, 3], resamples=2, **options).clusterings
    for seed in range(4):
        yield pam.clara(x, 3, 2, 4, seed, original=seed == 3, **options)
    if weights is None:
        yield from (method(x, 3, metric) for method in (pam.pamsil, pam.pammedsil))


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("metric", ["jaccard", "manhattan", "gower"])
@pytest.mark.parametrize("seed", range(6))
def test_the_objective_is_that_of_the_medoids_returned(metric, seed):
    generator = np.random.default_rng(seed)
    x = generator.integers(3, size=(8, 4)).astype(float)  # with ties, and gaps in two columns
    x[:, :2][generator.random((8, 2)) < 0.3] = np.nan
    weights = [None, generator.integers(1, 9, 8), generator.random(8)][seed % 3]
    d = pam.daisy(x, metric=metric)
    for found in results(x, metric, weights):
        nearest = d[found.medoids].min(axis=0)
        assert found.objective == pytest.approx(np.average(nearest, weights=weights)), found.method
        assert d[found.medoids[found.labels], range(8)] == pytest.approx(nearest), found.method
    if metric != "jaccard":
        x[np.isnan(x)] = 1
        model = pam.KMedoids(3, metric).fit(x, sample_weight=weights)
        assert model.inertia_ == pytest.approx(-model.score(x, sample_weight=weights))


def test_weighted_clara_counts_a_medoid_that_it_adds():
    gap, weights = np.nan, [3, 2, 3, 1, 1]
    x = [
        [1, gap, 1, 1, 0],
        [1, 1, 1, 1, 0],
        [gap, gap, 0, 1, 0],
        [1, 0, 0, gap, 1],
        [gap, 0, 1, 1, 1],
    ]
    found = pam.clara(x, 3, metric="jaccard", weights=weights, sample_size=4)
    nearest = pam.daisy(x, metric="jaccard")[found.medoids].min(axis=0)
    assert found.objective == pytest.approx(np.average(nearest, weights=weights))
