"""Dissimilarities as people save them."""

import json
import re

import numpy as np
import pytest

from tests.datasets import triangle
from tests.running import run, save, talk

COUNTRIES = triangle("countries.dat")


NAMES = ["BEL", "BRA", "CHI", "CUB", "EGY", "FRA", "IND", "ISR", "USA", "USS", "YUG", "ZAI"]


def written(rows, separator=" ", labels=None, header=None):
    lines = [] if header is None else [header]
    for index, row in enumerate(rows):
        lines.append([labels[index]] if labels else [])
        lines[-1] += [f"{value:g}" for value in row]
    return "".join(separator.join(cells) + "\n" for cells in lines)


LOWER = [row[:index] for index, row in enumerate(COUNTRIES)][1:]


DIAGONAL = [row[: index + 1] for index, row in enumerate(COUNTRIES)]


FULL = written(COUNTRIES, ",", NAMES, ["", *NAMES])


NUMBERS = [str(number) for number in range(12)]


DISSIMILARITIES = {
    "lower": written(LOWER),
    "lower, wrapped": written(row[at : at + 8] for row in LOWER for at in range(0, len(row), 8)),
    "lower, labelled as Table 5": written(LOWER, "\t", NAMES[1:], NAMES[:-1]),
    "lower, padded by a spreadsheet": "".join(
        line + "," * (10 - line.count(",")) + "\n" for line in written(LOWER, ",").splitlines()
    ),
    "diagonal": written(DIAGONAL),
    "diagonal, labelled": written(DIAGONAL, " ", NAMES),
    "diagonal, numbered": written(DIAGONAL, " ", NUMBERS),
    "full": written(COUNTRIES),
    "full, with a title": "Twelve countries\n" + written(COUNTRIES),
    "full, with a header": written(COUNTRIES, ",", None, NAMES),
    "full, labelled": FULL,
    "full, numbered by pandas": written(COUNTRIES, ",", NUMBERS, ["", *NUMBERS]),
    "full, with decimal commas": FULL.replace(",", ";").replace(".", ","),
    "full, columns in another order": written(COUNTRIES[:, ::-1], ",", NAMES, ["", *NAMES[::-1]]),
    "full, with a column of notes": FULL.replace("\n", ",note\n"),
}


def as_dissimilarities():
    return talk("d|12|3|3||y|n|n|y|x.dat|con|y")


@pytest.mark.parametrize("variant", DISSIMILARITIES)
def test_dissimilarities(folder, variant):
    save(folder, DISSIMILARITIES[variant])
    done = as_dissimilarities()
    shown = done.out.split("DISSIMILARITY MATRIX")[1].split("NUMBER OF")[0]
    assert list(map(float, re.findall(r"\d\.\d\d", shown))) == np.concatenate(LOWER).tolist()
    found = json.loads(run("run", "x.dat", "-k", 3, "--dissimilarities", "--json").out)
    assert found["clusterings"][0]["medoids"] == [8, 11, 3]
    assert "labelled" not in variant or found["objects"] == NAMES


@pytest.mark.parametrize(
    ("content", "why"),
    [
        (FULL.replace("BRA,5.58", "BRA,5.6").replace("ZAI,4.75", "ZAI,1"), "worst pair is objects"),
        (FULL.replace("BRA,5.58", "BRA,5.5B"), "line 3, objects 2 and 1: '5.5B' is not a number"),
        (written(LOWER).replace("3.83", "-3.83"), "line 3, objects 4 and 3: -3.83 is negative"),
        (written(LOWER).replace("3.83", "NA"), "line 3, objects 4 and 3: 'NA' is a missing value"),
        (written(LOWER).replace(" 3.83", ""), "line 3: expected 3 values, found 2"),
        (written(LOWER[::-1]), "an upper triangle cannot be read"),
        (written(COUNTRIES + np.eye(12)), "line 1: expected 0 on the diagonal, found 1"),
    ],
    ids=range(7),
)
def test_bad_dissimilarities_name_their_place(folder, content, why):
    save(folder, content)
    for done in (as_dissimilarities(), run("run", "x.dat", "-k", 2, "--dissimilarities")):
        assert done.status == 1 and "x.dat" in done.err and why in done.err


def test_the_worst_asymmetric_pair_is_named(folder):
    save(folder, FULL.replace("BRA,5.58", "BRA,5.6").replace("ZAI,4.75", "ZAI,1"))
    assert "objects 001 and 012" in as_dissimilarities().err


def test_a_triangle_with_its_diagonal_is_not_taken_for_one_more_object(folder):
    save(folder, written(DIAGONAL[:-1]))
    assert "expected 12 objects, found 11" in as_dissimilarities().err
