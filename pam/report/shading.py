"""The ordered matrix in characters, for `--shade` (after the book's Figures 15 and 16)."""

import itertools

import numpy as np

from pam.common.job import Description
from pam.common.text import shortened, width
from pam.core.machinery.arrays import Indexes
from pam.core.measures.shading import Arrangement, even_edges
from pam.report.layout import PAGE, aligned, banner, flush_right, paragraph, wrapped
from pam.report.silhouettes import cluster_marks

_SHADES = "#X+-. "  # from near to far
_LONGEST_LABEL = 12
_MOST_SET_APART = 12  # clusters


def shaded(described: Description, arranged: Arrangement) -> list[str]:
    """Draw the matrix in characters, averaged into blocks if it is wider than the page."""
    grouping, clusters, objects = arranged.grouping, arranged.clusters, arranged.objects
    marks = cluster_marks(grouping) if grouping else [""]
    columns = max(map(width, marks))
    marks = [flush_right(mark, columns) for mark in marks]
    bounds = arranged.edges if len(marks) <= _MOST_SET_APART else arranged.edges[[0, -1]]
    room = PAGE - columns - _LONGEST_LABEL - 3 - len(bounds)
    edges = _edges(bounds, room)
    means, firsts = arranged.averaged(edges), edges[:-1]
    step = (float(means.max()) or 1) / len(_SHADES)
    levels = (np.ceil(means / step - 1e-9) - 1).clip(0, len(_SHADES) - 1).astype(int)
    labels = aligned([shortened(described.label(i), _LONGEST_LABEL) for i in objects[firsts]])
    # A character is about twice as high as it is wide.
    times = 2 if 2 * len(firsts) <= room else 1
    starts = np.isin(firsts, bounds)
    lines = [*banner("SHADED DISSIMILARITIES"), *_notes(described, len(objects), np.diff(edges))]
    for row, first in enumerate(firsts):
        pairs = zip(starts, levels[row], strict=True)
        cells = "".join(("|" if start else "") + _SHADES[level] * times for start, level in pairs)
        line = f" {marks[clusters[first]]} {labels[row]} {cells}|"
        lines += ["", line] if starts[row] else [line]
    key = [f"'{shade}' TO {step * level:.3g}" for level, shade in enumerate(_SHADES, 1)]
    return [*lines, "", *wrapped("", [f" {cell} " for cell in aligned(key)], len(key))]


def _edges(bounds: Indexes, room: int) -> Indexes:
    """Return the edges of at most `room` blocks, none of which lies across a bound."""
    sizes, step = np.diff(bounds), max(1, int(bounds[-1]) // room)
    while (-(-sizes // step)).sum() > room:
        step += 1
    runs = [even_edges(a, b, -((a - b) // step)) for a, b in itertools.pairwise(bounds.tolist())]
    return np.unique(np.concatenate(runs))


def _notes(described: Description, shown: int, sizes: Indexes) -> list[str]:
    text = "THE COLUMNS STAND IN THE ORDER OF THE ROWS. DARK IS NEAR."
    if shown < described.objects:
        text += f" THIS IS THE BEST SAMPLE, OF {shown} OBJECTS."
    if sizes.max() > 1:
        text += f" A ROW AVERAGES UP TO {sizes.max()} OBJECTS, AND BEARS THE LABEL OF THE FIRST."
    return ["", *paragraph(text)]
