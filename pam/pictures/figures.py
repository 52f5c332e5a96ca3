"""Panels side by side in a figure, and a figure as the bytes of a file."""

import io
import re
import warnings
from collections.abc import Callable, Mapping

from pam.pictures.panels import PANEL_INCHES, Axes, Figure

_Panels = Mapping[str, Callable[[Axes], None]]
_MOST_ABREAST = 4


def picture_file(panels: _Panels, format: str) -> tuple[bytes, list[str]]:
    """The file, and the characters that its font lacks."""
    file = io.BytesIO()
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        drawn(Figure, panels).savefig(file, format=format, dpi=130)
    codes = re.findall(r"Glyph (\d+)", " ".join(str(each.message) for each in caught))
    return file.getvalue(), [chr(int(code)) for code in dict.fromkeys(codes)]


def drawn(new_figure: Callable[..., Figure], panels: _Panels) -> Figure:
    rows = -(-len(panels) // _MOST_ABREAST)
    columns = -(-len(panels) // rows)
    figure = new_figure(figsize=(PANEL_INCHES * columns, PANEL_INCHES * rows), layout="constrained")
    for place, draw in enumerate(panels.values(), 1):
        draw(figure.add_subplot(rows, columns, place))
    return figure
