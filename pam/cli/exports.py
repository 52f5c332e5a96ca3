"""Results for other programs: JSON, and CSV for a spreadsheet."""

import csv
import io
import json
from typing import Any

import numpy as np

from pam.core.measures.grouping import Grouping
from pam.core.table.table import Table


def as_json(document: dict[str, Any]) -> str:
    def plain(value: Any) -> Any:
        return value.tolist() if isinstance(value, np.ndarray | np.generic) else vars(value)

    return json.dumps(document, default=plain, allow_nan=False) + "\n"


def as_csv(table: Table, found: Grouping) -> bytes:
    """Clusters are numbered from 1, as in the report. What a method does not give stays empty."""
    labels, silhouette, medoids = found.labels, found.silhouette, found.medoids
    given = [_as_text(name) for name in found.names or ()]
    names = np.array(given or range(1, found.k + 1), object)
    objects = [_as_text(label) for label in table.all_labels()]
    centres = np.array([objects[medoid] for medoid in medoids], object)[labels]
    neighbours, widths = np.full((2, len(labels)), "", object)
    if silhouette is not None:
        rows = found.described
        neighbours[rows], widths[rows] = names[silhouette.neighbors], silhouette.widths
    text = io.StringIO()
    text.write("object,cluster,medoid,neighbour,width\n")
    # Quoted, so that a spreadsheet that splits at semicolons cannot find a formula within a label.
    writer = csv.writer(text, lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC)
    writer.writerows(zip(objects, names[labels], centres, neighbours, widths, strict=True))
    # Without the byte-order mark, Excel reads accents as Windows-1252.
    return text.getvalue().encode("ascii" if text.getvalue().isascii() else "utf-8-sig")


def _as_text(label: str) -> str:
    """A spreadsheet runs what starts like a formula, unless an apostrophe comes first."""
    return f"'{label}" if label.startswith(tuple("=+-@\uff1d\uff0b\uff0d\uff20")) else label
