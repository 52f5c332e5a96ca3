"""Seeded and published data for the tests and the benchmarks."""

import json
from pathlib import Path

import numpy as np

FIXTURES = Path(__file__).parents[1] / "fixtures"
BOOK = FIXTURES.parent / "pam" / "book" / "examples"
_ALL = sorted([*FIXTURES.rglob("*"), *BOOK.iterdir()], key=lambda path: path.name)


def fixtures(*suffixes):
    return [path for path in _ALL if path.suffix in suffixes]


def fixture(name):
    """The fixture of that name; a whole path stands for itself."""
    return next((path for path in fixtures(Path(name).suffix) if path.name == name), Path(name))


def blobs(n, variables=8, groups=20, seed=0):
    generator = np.random.default_rng(seed)
    centres = generator.uniform(-10, 10, (groups, variables))
    return centres[generator.integers(groups, size=n)] + generator.normal(size=(n, variables))


def tie_heavy(n, seed=0):
    """Four ratings from 0 to 3: 256 distinct points, and 13 distinct Manhattan distances."""
    return np.random.default_rng(seed).integers(4, size=(n, 4)).astype(float)


def genes(seed):
    """The simulation of van der Laan, Pollard and Bryan, section 2.1: 500 genes x 60 patients."""
    x = np.random.default_rng(seed).normal(0, np.log10(1.6), (500, 60))
    for group in range(6):
        patients = slice(20 * (group // 2), 20 * (group // 2) + 20)
        x[25 * group : 25 * group + 25, patients] += (-1) ** group * np.log10(3)
    return x


def network(n, seed=0):
    """Shortest paths along n²/50 random roads of 1 to 100, as in OR-Library's p-median problems."""
    from scipy.sparse.csgraph import shortest_path

    generator, roads = np.random.default_rng(seed), np.zeros((n, n))
    ends = np.hstack([[range(n - 1), range(1, n)], generator.integers(n, size=(2, n * n // 50))])
    roads[ends.min(axis=0), ends.max(axis=0)] = generator.integers(1, 101, ends.shape[1])
    return shortest_path(roads, directed=False)


def table(name):
    """The numbers of a data file among the fixtures."""
    if name.endswith(".csv"):
        return np.genfromtxt(fixture(name), delimiter=",", skip_header=1)[:, 1:]
    return np.loadtxt(fixture(name), ndmin=2)


def square(lines):
    """The matrix of a lower triangle."""
    matrix = np.zeros((len(lines) + 1, len(lines) + 1))
    for index, line in enumerate(lines, 1):
        matrix[index, :index] = line.split()
    return matrix + matrix.T


def triangle(name):
    return square(fixture(name).read_text().splitlines())


def r_answers(name):
    return json.loads(fixture(f"r_{name}.json").read_text())


def r_case(name, method):
    return next(c for c in r_answers("family") if (c["name"], c["method"]) == (name, method))
