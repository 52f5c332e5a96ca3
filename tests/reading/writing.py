"""Tables and matrices, written as other programs write them."""

import itertools
import random

from pam.common.diagnostics import as_flags, in_lines
from pam.reading.plan import find_plan, read

NAMES = ["Ash", "Bay", "Cob", "Dew", "Elm", "Fig", "Gum", "Hop", "Ivy", "Jay", "Kit", "Lot"]


def text(rows, separator=" "):
    return "".join(separator.join(row) + "\n" for row in rows)


def cells(x, gap):
    return [[gap if value != value else f"{value:g}" for value in row] for row in x]


def header(x):
    return list("wxyz")[: x.shape[1]]


def labelled(rows, names=NAMES):
    return [[name, *row] for name, row in zip(names, rows, strict=False)]


def csv(x, gap):
    return text([["name", *header(x)], *labelled(cells(x, gap))], ",")


def with_colours(x, gap):
    rows = [[("red", "tan")[i % 2], *row] for i, row in enumerate(cells(x, gap))]
    return text([["name", "colour", *header(x)], *labelled(rows)], ",")


def arff(x, gap):
    attributes = [["@attribute", name, "numeric"] for name in header(x)]
    return text([["@relation r"], *attributes, ["@data"]]) + text(cells(x, "?"), ",")


def r_table(x, gap):
    names = [f'"{7 * i + 2}"' for i in range(len(x))]
    return text([[f'"{name}"' for name in header(x)], *labelled(cells(x, gap or "NA"), names)])


TABLES = {
    "blanks": lambda x, gap: text(cells(x, gap or "NA")),
    "commas": lambda x, gap: text(cells(x, gap), ","),
    "tabs, header": lambda x, gap: text([header(x), *cells(x, gap)], "\t"),
    "labels between blanks": lambda x, gap: text(labelled(cells(x, gap or "NA"))),
    "labels, semicolons": lambda x, gap: text(labelled(cells(x, gap)), ";"),
    "header and labels": csv,
    "labels and text": with_colours,
    "title, labels and footnotes": lambda x, gap: f"A survey\n\n{csv(x, gap)}\nSource: us, 2020\n",
    "comments": lambda x, gap: f"# made up, in 1987\n{text(cells(x, gap or 'NA'))}# end\nEOF\n",
    "size line": lambda x, gap: f"{len(x)} {x.shape[1]}\n{text(cells(x, gap or 'NA'))}",
    "bars, labels": lambda x, gap: csv(x, gap).replace(",", "|"),
    "tabs after the last cell, labels": lambda x, gap: csv(x, gap).replace("\n", "\t\t\n"),
    "R's labels": r_table,
    "ARFF": arff,
}


def lower(d, diagonal=False):
    return [row[: i + diagonal] for i, row in enumerate(d)]


def upper(d, diagonal=False, padded=False):
    return [
        [""] * (padded * (i + 1 - diagonal)) + row[i + 1 - diagonal :] for i, row in enumerate(d)
    ]


def half(d, filler):
    return [row[: i + 1] + [filler] * (len(d) - i - 1) for i, row in enumerate(d)]


def wrapped(rows, most):
    return [row[at : at + most] for row in rows for at in range(0, len(row), most)]


def framed(rows):
    return text([["", *NAMES[: len(rows)]], *labelled(rows)], ",")


def phylip(rows):
    lines = [[f"{name:10}", *row] for name, *row in labelled(rows)]
    return text([[f"{len(rows):5}"], *wrapped(lines, 5)])


def pairs(d, names=NAMES, both=False):
    chosen = (itertools.permutations if both else itertools.combinations)(range(len(d)), 2)
    rows = [[names[i], names[j], d[i][j]] for i, j in chosen]
    return random.Random(len(d)).sample(rows, len(rows))


def printed(d, names=NAMES, most=4):
    lines = []
    for start in range(0, len(d) - 1, most):
        stop = min(start + most, len(d) - 1)
        lines.append(["  ", *names[start:stop]])
        lines += [[names[i], *d[i][start : min(i, stop)]] for i in range(1, len(d))]
    return text(lines)


def blank_diagonal(d, filler=""):
    return [[*row[:i], filler, *row[i + 1 :]] for i, row in enumerate(d)]


def emboss(d, names=NAMES):
    top = "Distance Matrix\n---------------\n\nUsing base positions 123 in the codon\n"
    top += "Gap weighting is 0.000000\n\n" + "".join(f"\t    {i + 1}" for i in range(len(d)))
    rows = (
        "\t" * (i + 1) + "".join(f"{cell:>6}\t" for cell in row[i:]) + f"\t{names[i]} {i + 1}\n"
        for i, row in enumerate(d)
    )
    return top + "\n" + "".join(rows)


NUMBERS = [str(number) for number in range(1, 13)]
MATRICES = {
    "lower": lambda d: text(lower(d)),
    "lower, wrapped": lambda d: text(wrapped(lower(d), 3)),
    "lower, with diagonal": lambda d: text(lower(d, True), ","),
    "lower, labels": lambda d: text(labelled(lower(d)), "\t"),
    "upper": lambda d: text(upper(d)),
    "upper, with diagonal": lambda d: text(upper(d, True), "\t"),
    "upper, pushed": lambda d: text(upper(d, padded=True), ","),
    "upper, labels": lambda d: text(labelled(upper(d))),
    "upper, pushed, labels": lambda d: framed(upper(d, padded=True)),
    "upper, pushed, diagonal, labels": lambda d: framed(upper(d, True, True)),
    "full": lambda d: text(d),
    "full, labels": framed,
    "half zeros": lambda d: text(half(d, "0")),
    "half NA, labels": lambda d: framed(half(d, "NA")),
    "size line": lambda d: f"{len(d)}\n{text(d)}",
    "PHYLIP square, labels": phylip,
    "PHYLIP lower, labels": lambda d: phylip(lower(d)),
    "PHYLIP upper, labels": lambda d: phylip(upper(d)),
    "mothur, numbered": lambda d: f"{len(d)}\n" + text(labelled(lower(d), NUMBERS), "\t"),
    "pairs, labels": lambda d: text([["a", "b", "distance"], *pairs(d)], ","),
    "pairs, both ways, labels": lambda d: text(pairs(d, both=True)),
    "pairs, numbered": lambda d: text(pairs(d, NUMBERS), "\t"),
    "Mash, labels": lambda d: text([[*r, "0", "456/1000"] for r in pairs(d, both=True)], "\t"),
    "pairs, a note first, labels": lambda d: text(
        [["", "a", "b", "by", "km", "p"]]
        + [[str(i), a, b, "road", km, "0.5"] for i, (a, b, km) in enumerate(pairs(d))],
        ",",
    ),
    "blank diagonal": lambda d: text(blank_diagonal(d), ","),
    "blank diagonal, labels": lambda d: framed(blank_diagonal(d)),
    "blank diagonal, numbered": lambda d: text([NUMBERS[: len(d)], *blank_diagonal(d)], ";"),
    "blank diagonal between blanks, labels": lambda d: text(labelled(blank_diagonal(d))),
    "dashes on the diagonal, labels": lambda d: framed(blank_diagonal(d, "-")),
    "EMBOSS, labels": emboss,
    "EMBOSS, numbered": lambda d: emboss(d, [str(7000 + i) for i in range(12)]),
    "upper, labels at the right": lambda d: text(
        [*row, name] for name, *row in labelled(upper(d, True))
    ),
    "lower, labels before a tab": lambda d: "".join(
        f"{name}\t{' '.join(row)}\n" for name, *row in labelled(lower(d, True))
    ),
    "R, labels": printed,
    "R, numbered": lambda d: printed(d, NUMBERS),
    "R, names with numbers": lambda d: printed(d, [f"Fiat {128 + i}" for i in range(12)]),
}


def read_measurements(document):
    return read(find_plan(document, is_matrix=False))


def read_dissimilarities(document):
    return read(find_plan(document, is_matrix=True))


def notices_of(table):
    """The notices, as a command words them."""
    return "\n".join(in_lines(table.notices, as_flags))
