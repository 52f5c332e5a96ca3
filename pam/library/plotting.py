"""`pam.plot`, and the picture files of the commands. matplotlib loads on the first call."""

import io
import warnings
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

from pam.common.errors import InputError, require_choice
from pam.common.text import quoted
from pam.core.measures.silhouettes import best_of
from pam.library.results import (
    Clustering,
    Clusterings,
    FuzzyClustering,
    Hierarchy,
    MonotheticHierarchy,
)

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_Panels = dict[str, Callable[["Axes"], None]]


def plot(result: Any, kind: str | None = None, ax: "Axes | None" = None) -> "Figure":
    """Draw a result with matplotlib (the `plot` extra), and return the figure.

    Args:
        kind: "silhouettes" or "clusters" for a partition, and also "widths" for a range of k;
            "banner" or "tree" for a hierarchy. By default all that apply, side by side.
        ax: the axes to draw in; without a `kind`, it gets the first that applies.
    """
    panels = _panels(result.clusterings if isinstance(result, Clusterings) else [result], kind)
    if kind is not None:
        require_choice("kind", kind, tuple(panels))
        panels = {kind: panels[kind]}
    if ax is None:
        from matplotlib import pyplot

        return _drawn(pyplot.figure, panels)
    next(iter(panels.values()))(ax)
    figure: Figure = ax.figure.figure
    return figure


def picture_file(results: Sequence[Any], format: str) -> bytes:
    from pam.pictures.panels import Figure

    file = io.BytesIO()
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # a letter that the font lacks shows as a box
        _drawn(Figure, _panels(results, None)).savefig(file, format=format, dpi=130)
    return file.getvalue()


def _drawn(new_figure: Callable[..., "Figure"], panels: _Panels) -> "Figure":
    from pam.pictures.panels import PANEL_INCHES

    figure = new_figure(figsize=(PANEL_INCHES * len(panels), PANEL_INCHES), layout="constrained")
    for axes, draw in zip(
        figure.subplots(1, len(panels), squeeze=False)[0], panels.values(), strict=True
    ):
        draw(axes)
    return figure


def _panels(results: Sequence[Any], kind: str | None) -> _Panels:
    from pam.pictures import hierarchies, partitions

    first = results[0]
    if isinstance(first, MonotheticHierarchy):
        return {"banner": lambda axes: hierarchies.draw_splits(axes, first._job, first)}
    if not isinstance(first, Hierarchy | Clustering | FuzzyClustering):
        raise InputError(f"result is {quoted(repr(first))}; it must be the result of a clustering")
    job, data = first._study.job, first._study.data
    if isinstance(first, Hierarchy):
        return {
            "banner": lambda axes: hierarchies.draw_banner(axes, job, first),
            "tree": lambda axes: hierarchies.draw_tree(axes, job, first),
        }
    best = best_of(results) or first
    panels: _Panels = {}
    if len(results) > 1 or kind == "widths":
        panels["widths"] = lambda axes: partitions.draw_widths(axes, results)
    panels["silhouettes"] = lambda axes: partitions.draw_silhouettes(axes, job, best)
    panels["clusters"] = lambda axes: partitions.draw_clusters(axes, job, data, best)
    return panels
