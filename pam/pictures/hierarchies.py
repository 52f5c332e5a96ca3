"""Pictures of a hierarchy: the banner and the tree."""

import numpy as np

from pam.common.job import Description
from pam.core.machinery.arrays import Floats, Indexes
from pam.core.methods.mona import Splits
from pam.core.methods.tree import Tree
from pam.pictures.panels import MOST_LABELS, Axes, colour, label_objects, short


def draw_banner(axes: Axes, described: Description, tree: Tree) -> None:
    """Draw the banner of AGNES or DIANA."""
    top = float(tree.heights.max()) or 1.0
    _bars(axes, described, tree.order, tree.heights, top)
    divisive = tree.method == "diana"
    kind = "divisive" if divisive else "agglomerative"
    axes.set(xlim=(top, 0) if divisive else (0, top), xlabel=_level(tree))
    axes.set_title(f"Banner, {kind} coefficient {tree.coefficient:.2f}")


def draw_tree(axes: Axes, described: Description, tree: Tree) -> None:
    """Draw the dendrogram."""
    n = len(tree.order)
    place, height = np.empty(2 * n - 1), np.concatenate([np.zeros(n), tree.linkage[:, 2]])
    place[tree.order] = np.arange(n)
    xs, ys = [], []
    for node, (left, right) in enumerate(tree.linkage[:, :2].astype(int), n):
        place[node] = (place[left] + place[right]) / 2
        xs += [place[left], place[left], place[right], place[right], np.nan]
        ys += [height[left], height[node], height[node], height[right], np.nan]
    axes.plot(xs, ys, color=colour(0), linewidth=1.2 if n <= MOST_LABELS else 0.5)
    label_objects(axes.xaxis, range(n), [described.label(index) for index in tree.order])
    axes.tick_params(axis="x", labelrotation=90)
    axes.set_ylim(bottom=0)
    axes.set(ylabel=_level(tree), title="Clustering tree")


def draw_splits(axes: Axes, described: Description, splits: Splits) -> None:
    """Draw the banner of MONA. A bar that reaches the right edge joins identical objects."""
    edge = int(splits.step.max()) + 1
    ends, n = np.where(splits.step > 0, splits.step, edge).astype(float), len(splits.order)
    _bars(axes, described, splits.order, ends, 0)
    for row, variable in enumerate(splits.split_variable):
        if variable is not None and n <= MOST_LABELS:
            name, size = short(described.variables[variable].label), min(9, 290 / n)
            axes.text(ends[row], row + 0.5, f" {name}", va="center", size=size, parse_math=False)
    axes.locator_params(axis="x", integer=True)
    axes.set(xlim=(0, edge), xlabel="Separation step", title="Banner of MONA")


def _bars(axes: Axes, described: Description, order: Indexes, ends: Floats, base: float) -> None:
    """Draw a bar between each two neighbours in `order`, from `base` to its end."""
    rows = np.arange(len(order))
    axes.stairs(ends, rows, orientation="horizontal", baseline=base, fill=True, color=colour(0))
    label_objects(axes.yaxis, range(len(order)), [described.label(index) for index in order])
    axes.set_ylim(len(order) - 0.5, -0.5)


def _level(tree: Tree) -> str:
    return "Diameter" if tree.method == "diana" else f"Dissimilarity ({tree.method} linkage)"
