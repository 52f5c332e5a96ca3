"""Panels side by side in a figure, and a figure as the bytes of a file."""

import io
import warnings
from collections.abc import Callable, Mapping

from pam.pictures.panels import PANEL_INCHES, Axes, Figure

_Panels = Mapping[str, Callable[[Axes], None]]


def picture_file(panels: _Panels, format: str) -> bytes:
    file = io.BytesIO()
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # a letter that the font lacks shows as a box
        drawn(Figure, panels).savefig(file, format=format, dpi=130)
    return file.getvalue()


def drawn(new_figure: Callable[..., Figure], panels: _Panels) -> Figure:
    figure = new_figure(figsize=(PANEL_INCHES * len(panels), PANEL_INCHES), layout="constrained")
    row = figure.subplots(1, len(panels), squeeze=False)[0]
    for axes, draw in zip(row, panels.values(), strict=True):
        draw(axes)
    return figure
