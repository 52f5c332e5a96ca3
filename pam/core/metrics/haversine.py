"""Distances over the Earth's surface, from latitude and longitude."""

import re

import numpy as np

from pam.common.errors import InputError
from pam.common.numbers import first_true
from pam.common.text import counted
from pam.core.machinery.arrays import Floats
from pam.core.table.mentions import Names

_MEAN_RADIUS = 6371  # km
_LONGITUDE = re.compile(r"(.*[\W_])?(lon|long|lng|longitude|x)([\W_].*)?", re.IGNORECASE)
_LATITUDE = re.compile(r"(.*[\W_])?(lat|latitude|y)([\W_].*)?", re.IGNORECASE)


def haversine(a: Floats, b: Floats, latitude: int = 0) -> Floats:
    """Compute great-circle kilometres from degrees. `latitude` is the column that holds it."""

    def haversines(column: int) -> Floats:
        return np.square(np.sin(np.radians(abs(a[:, column, None] - b[:, column])) / 2))

    narrowing = np.cos(np.radians(a[:, latitude, None])) * np.cos(np.radians(b[:, latitude]))
    chords = (haversines(latitude) + narrowing * haversines(1 - latitude)).clip(0, 1)
    kilometres: Floats = 2 * _MEAN_RADIUS * np.arcsin(np.sqrt(chords))
    return kilometres


def latitude_column(values: Floats, names: Names) -> int:
    """Return the column of the latitude: the first, unless the names say otherwise.

    Values that are no place on the Earth are refused.
    """
    if values.shape[1] != 2:
        raise InputError(
            f"the data have {counted(values.shape[1], 'variable')}; haversine needs two, the "
            "latitude and the longitude in degrees"
        )
    first, second = names.variables or ("", "")
    latitude = int(bool(_LONGITUDE.fullmatch(first) or _LATITUDE.fullmatch(second)))
    for column, what, most in ((latitude, "latitude", 90), (1 - latitude, "longitude", 360)):
        if (row := first_true(~(abs(values[:, column]) <= most))) is not None:
            value = f"{values[row, column]:g}".replace("nan", "missing")
            raise InputError(
                f"{names.cell(row, column)} is {value}; as the {what}, it must be from -{most} to "
                f"{most} degrees"
            )
    return latitude
