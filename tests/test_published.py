"""The examples of *Finding Groups in Data*, chapter 2, and of the 1987 paper.

The .expect files mix lines that the scans show with lines computed where a scan is illegible.
pam/book/published.tsv holds only the former.
"""

import itertools
import re

import numpy as np
import pytest

import pam
from tests import oracle
from tests.datasets import fixture, table, triangle
from tests.goldens import flowing, text_of

FIGURES = {
    "Figures 3 to 5": "table1",
    "Figure 6": "missing",
    "Figures 7 and 8": "countries",
    "Figure 9": "tight",
    "Figure 10": "outlier",
    "Figure 11": "flat",
    "Figure 13": "ruspini",
    "Figures 1 and 2 of the 1987 paper": "sciences",
}
TABLE_1 = [(1, 4), (5, 1), (5, 2), (5, 4), (10, 4), (25, 4), (25, 6), (25, 7), (25, 8), (29, 7)]


def overall_widths(name):
    return [float(width) for width in re.findall(r"WIDTH IS (\S+)", flowing(name))]


@pytest.mark.parametrize("figure", FIGURES)
def test_the_expected_lines_appear_in_order(figure):
    rest = "".join(text_of(FIGURES[figure]).split())
    for line in fixture(f"{FIGURES[figure]}.expect").read_text().splitlines():
        _, found, rest = rest.partition("".join(line.split()))
        assert found, line


@pytest.mark.parametrize(
    ("start", "average"), [([0, 4], 9.37), ([3, 7], 2.30)], ids=["Table 2", "Table 3"]
)
def test_poorer_medoids_of_section_1_swap_to_3_and_8(start, average):
    result = pam.pam(TABLE_1, 2, medoids=start)
    assert round(result.build_objective, 2) == average
    assert (list(result.medoids + 1), round(result.objective, 2)) == ([3, 8], 2.19)


@pytest.mark.parametrize(
    ("x", "metric", "k", "coefficient"),
    [
        pytest.param(TABLE_1, "euclidean", 2, 0.82, id="Figure 5"),
        pytest.param(triangle("countries.dat"), "precomputed", 3, 0.33, id="Figure 8"),
        pytest.param(table("ruspini.dat"), "euclidean", 4, 0.74, id="Figure 13"),
    ],
)
def test_silhouette_coefficient_over_all_k(x, metric, k, coefficient):
    found = pam.pam_range(x, range(2, len(x)), metric)
    assert (found.best_k, round(found.silhouette_coefficient, 2)) == (k, coefficient)


def test_figure_8_neighbours():
    silhouette = pam.pam(triangle("countries.dat"), 3, "precomputed").silhouette
    countries = ["BEL", "BRA", "CHI", "CUB", "EGY", "FRA", "IND", "ISR", "USA", "USS", "YUG", "ZAI"]
    found = dict(zip(countries, silhouette.neighbors + 1, strict=True))
    told = {"EGY": 2, "ZAI": 1, "BRA": 1, "IND": 3, "USS": 1, "YUG": 1, "CUB": 2, "CHI": 2}
    assert told.items() <= found.items()


def test_exercise_1_has_two_l_star_clusters_and_two_is_best():
    two = flowing("exercise1").split("REPRESENTATIVE OBJECTS")[2]
    assert "4 A B C D" in two and "2 E F" in two and two.count("AN L*-CLUSTER") == 2
    assert np.argmax(overall_widths("exercise1")) == 0


def test_exercise_5_a_factor_keeps_the_silhouettes_and_a_constant_narrows_them():
    for name in ("exercise5_times5", "exercise5_plus10"):
        assert "1 2 3 3 1 1 2 1 1 3 3 2" in flowing(name)
    assert overall_widths("exercise5_times5") == [0.33]
    assert overall_widths("exercise5_plus10")[0] < 0.2


def test_exercise_6_neither_variable_alone_gives_the_clusters():
    vectors = {
        re.search(r"CLUSTERING VECTOR \*+([ 12]+)", flowing(f"exercise6_{which}"))[1]
        for which in ("both", "first", "second")
    }
    assert len(vectors) == 3


def test_exercise_7_clusters_on_a_line_are_contiguous():
    vectors = re.findall(r"CLUSTERING VECTOR \*+([ \d]+)", flowing("exercise7"))
    assert len(vectors) == 9
    for k, vector in enumerate(vectors, 2):
        labels = list(map(int, vector.split()))
        assert labels == sorted(labels) and (len(labels), labels[-1]) == (51, k)


def test_exercise_8_parts_two_objects_from_three():
    assert "2 AAA BBB 2 DDD 3 CCC DDD EEE" in flowing("exercise8")


@pytest.mark.parametrize("order", list(itertools.permutations(range(4))))
def test_exercise_12_is_wrong_that_pam_is_optimal_for_two_clusters(order):
    """Four objects are the fewest: among three, any two pairs of medoids are one swap apart."""
    x = np.array([(0, 0), (0, 2), (0, 3), (1, 4)])[list(order)]
    d = oracle.distances(x.astype(float))
    best = min(oracle.objective(d, pair) for pair in itertools.combinations(range(4), 2))
    assert (4 * pam.pam(x, 2).objective, 4 * best) == pytest.approx((3, 1 + 2**0.5))
