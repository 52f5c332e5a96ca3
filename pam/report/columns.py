"""Tables as the book's text sets them, which the program of 1987 did not print."""

from collections.abc import Sequence

import numpy as np

from pam.core.machinery.arrays import Floats, Indexes
from pam.core.methods.partition import Partition
from pam.report.layout import fixed


def decimal(value: float, decimals: int = 2) -> str:
    """Write a number with the leading zero that the book's text has and its printouts lack."""
    return f"{float(fixed(value, decimals)):.{decimals}f}"


def table(rows: Sequence[Sequence[str]], apart: int = 2) -> list[str]:
    """Set the cells flush right. A short row leaves its last columns empty."""
    count = max(map(len, rows))
    widths = [max(len(row[at]) for row in rows if at < len(row)) for at in range(count)]
    return [" " + (" " * apart).join(map(str.rjust, row, widths)) for row in rows]


def assignment_table(result: Partition) -> list[str]:
    """List each object's dissimilarity to each medoid, and the closest (Tables 2 and 3)."""
    medoids, d = result.medoids.tolist(), result.data.matrix
    rows = [
        ["Object", *["Dissimilarity"] * len(medoids), "Minimal", "Closest"],
        ["number", *(f"from object {m + 1}" for m in medoids), "dissimilarity", "representative"],
    ]
    for index, cluster in enumerate(result.labels.tolist()):
        values = map(decimal, [*d[index, medoids], result.to_medoid[index]])
        rows.append([str(index + 1), *values, str(medoids[cluster] + 1)])
    return table([*rows, [*[""] * (len(medoids) + 1), f"Average {decimal(result.objective)}"]], 3)


def triangle_table(d: Floats, labels: Sequence[str]) -> list[str]:
    """Set the lower triangle, with labels on its rows and columns (Table 5)."""
    rows = [[label, *map(decimal, d[row, :row])] for row, label in enumerate(labels)]
    return table([["", *labels[:-1]], *rows[1:]])


def blocked_table(d: Floats, labels: Sequence[str], clusters: Indexes) -> list[str]:
    """Set the triangle in whole numbers, by cluster, with room between the blocks."""
    order = np.argsort(clusters, kind="stable").tolist()
    starts = np.diff(clusters[order], prepend=-1) > 0

    def line(label: str, cells: Sequence[str]) -> str:
        pairs = zip(starts, cells, strict=False)
        return f" {label:3}" + "".join(cell.rjust(8 if start else 5) for start, cell in pairs)

    lines = [line("", [labels[index] for index in order[:-1]])]
    for place, index in enumerate(order):
        if place and starts[place]:
            lines.append("")
        lines.append(line(labels[index], [decimal(d[index, other], 0) for other in order[:place]]))
    return lines
