"""What all pictures share. Users' text is drawn with `parse_math=False`, so $ stays a dollar."""

from collections.abc import Sequence

from pam.common.extras import optional_package
from pam.common.text import shortened

with optional_package("matplotlib", "plotting"):
    from matplotlib import colormaps
    from matplotlib.axes import Axes as Axes
    from matplotlib.axis import Axis
    from matplotlib.figure import Figure as Figure

MOST_LABELS = 80
MOST_NOTES = 20  # clusters that are named
PANEL_INCHES = 5.0


def colour(cluster: int) -> tuple[float, float, float, float]:
    """The ten strong colours first, then their pale partners."""
    return colormaps["tab20"](2 * cluster % 20 + cluster // 10 % 2)


def short(label: str) -> str:
    return shortened(label, 24, "\u2026")


def label_objects(axis: Axis, positions: Sequence[float], labels: Sequence[str]) -> None:
    if len(labels) > MOST_LABELS:
        axis.set_ticks([])
        return
    size = min(9, 290 / len(labels))
    axis.set_ticks(positions, [short(label) for label in labels], fontsize=size, parse_math=False)
    axis.set_tick_params(length=0)
