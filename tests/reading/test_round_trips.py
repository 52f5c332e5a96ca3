"""Whatever is written in a layout reads back equal, or is refused. It is never different."""

import gzip
from contextlib import suppress

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from pam.common.errors import InputError
from pam.core.data.prepare import numbers_of, prepare
from pam.core.data.settings import Settings
from pam.reading.document import document_of, unpacked
from pam.reading.options import ReadingOptions
from pam.reading.selection.columns import Choice, select_columns
from tests.reading import writing
from tests.reading.writing import notices_of, read_dissimilarities, read_measurements

SEEDS = st.integers(0, 2**32)
EACH_LAYOUT = settings(max_examples=settings().max_examples // 2)  # there are fifty of them


def document(text, **stated):
    data = unpacked(gzip.compress(text.encode()), 10**6, "")
    return document_of(data, ReadingOptions(**stated), 10**6)


def values(generator, shape, least=0):
    kind = generator.choice(["small", "whole", "decimal"])
    if kind == "decimal":
        return generator.uniform(least, 50, shape).round(2)
    return generator.integers(least, 4 if kind == "small" else 500, shape).astype(float)


@pytest.mark.parametrize("layout", writing.TABLES)
@EACH_LAYOUT
@given(SEEDS, st.sampled_from(["", "NA", "?", ":", ".."]), st.sampled_from([0, 0.15, 0.5]))
def test_tables(layout, seed, gap, share):
    generator = np.random.default_rng(seed)
    x = values(generator, (generator.integers(4, 10), generator.integers(2, 5)), least=-3)
    x[generator.random(x.shape) < share] = np.nan
    x[0, generator.random(x.shape[1]) < share] = np.nan
    x[-1] = np.nan_to_num(x[-1], nan=7.5)  # a column or an unlabelled row must hold something
    if "labels" not in layout:
        x[np.isnan(x).all(axis=1), 0] = 7.5
    text = writing.TABLES[layout](x, gap)

    def read(**stated):
        found = select_columns(read_measurements(document(text, **stated)), Choice())
        return numbers_of(found), notices_of(found)

    like_a_size_line = x[0].tolist() == [len(x) - 1, 2]
    if not (share or like_a_size_line or "size" in layout):
        assert np.array_equal(read()[0], x), text
    for stated in ({}, {"missing_words": frozenset([gap])}):
        with suppress(InputError):
            found, told = read(**stated)
            assert np.array_equal(found, x, equal_nan=True), f"{text}\n{told}"


@pytest.mark.parametrize("layout", writing.MATRICES)
@EACH_LAYOUT
@given(SEEDS, st.sampled_from([None, None, "", "NA", "?"]))
def test_matrices(layout, seed, gap):
    generator = np.random.default_rng(seed)
    n = generator.integers(3, 12)
    half = np.tril(values(generator, (n, n), least=1), -1)
    d = half + half.T
    cells = [[f"{value:g}" for value in row] for row in d]
    if gap is not None:
        i, j = generator.choice(n, 2, replace=False) if generator.random() < 0.5 else (0, 1)
        cells[i][j] = cells[j][i] = gap
    text = writing.MATRICES[layout](cells)
    assume(gap != "" or "," in text or "\t" in text)  # between blanks, an empty cell is no cell

    def read():
        table = read_dissimilarities(document(text))
        return prepare(table, Settings("precomputed")).matrix, table.labels

    if gap is not None:
        with pytest.raises(InputError):
            read()
        return
    found, labels = read()
    if "labels" in layout:
        order = [labels.index(name) for name in writing.NAMES[:n]]
        found = found[np.ix_(order, order)]
    assert np.array_equal(found, d), text
