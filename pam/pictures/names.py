"""Names beside points, each where it covers no point and no other name."""

import numpy as np
from matplotlib.artist import Artist
from matplotlib.backend_bases import RendererBase
from matplotlib.text import Text

from pam.core.machinery.arrays import Floats
from pam.pictures.panels import Axes, short

_ROOMY = 240  # letters that a panel holds at full size
# Lengths are in printer's points.
_CLEAR = 5.0  # around the centre of a mark, for the largest mark
_GAPS = _CLEAR + np.array([0.5, 8, 16, 26, 38, 52, 70, 90])  # from a point to its name
_TURNS = np.pi / 8 * np.array([0, 8, 4, 12, 2, 6, 10, 14, *range(1, 16, 2)])


class Names(Artist):
    """Names beside points. They are placed at each drawing, since only then is the scale known."""

    def __init__(self, axes: Axes, points: Floats, names: dict[int, str]) -> None:
        """Name those `points` whose row is a key of `names`; the first get the best places."""
        super().__init__()
        self._points, self._notes = points, []
        line = {"arrowstyle": "-", "color": "0.4", "linewidth": 0.6}
        backing = {"color": "white", "alpha": 0.8, "pad": 0, "linewidth": 0}  # against outlines
        letters = sum(len(short(name)) for name in names.values())
        size = 8 * (_ROOMY / max(letters, _ROOMY)) ** 0.5
        for row, name in names.items():
            note = axes.annotate(short(name), points[row], (0, 0), "data", "offset points", line)
            note.set(ha="center", va="center", size=size, bbox=backing, parse_math=False)
            note.set_in_layout(False)
            self._notes.append(note)
        axes.add_artist(self)

    def draw(self, renderer: RendererBase) -> None:
        """Move the names, which are drawn after this."""
        assert self.axes is not None
        unit = self.axes.figure.dpi / 72
        centres = self.axes.transData.transform(self._points) / unit
        halves, frame = np.full_like(centres, _CLEAR), self.axes.bbox.get_points() / unit
        costs = np.ones(len(centres))
        for note in self._notes:
            half = np.array(Text.get_window_extent(note, renderer).size) / unit / 2
            offsets = _offsets(half)
            places = self.axes.transData.transform(note.xy) / unit + offsets
            x, y = (abs(places[:, [i]] - centres[:, i]) < half[i] + halves[:, i] for i in (0, 1))
            outside = ((places - half < frame[0]) | (places + half > frame[1])).any(axis=1)
            best = int(((x & y) @ costs + outside * len(centres)).argmin())
            note.xyann = tuple(offsets[best])
            assert note.arrow_patch is not None
            note.arrow_patch.set_visible(best >= len(_TURNS))  # a near name needs no line
            # In a crowd a name may have to cover points, but never another name.
            centres, halves = np.vstack([centres, places[best]]), np.vstack([halves, half + 1])
            costs = np.append(costs, len(centres))


def _offsets(half: Floats) -> Floats:
    """Return the offsets from a point to the possible centres of its name, the nearest first.

    `half` holds half the width and half the height of the name.
    """
    ways = np.column_stack([np.cos(_TURNS), np.sin(_TURNS)])
    ways /= np.abs(ways).max(axis=1, keepdims=True)
    return np.concatenate([ways * (half + gap) for gap in _GAPS])
