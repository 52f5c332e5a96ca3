"""Weka's ARFF. A nominal attribute is text, even if its values are digits.

@attribute x numeric
@attribute class {0,1}
@data
1.5,0
"""

import re
from typing import NamedTuple

from pam.common.errors import InputError
from pam.common.text import clean, counted, quoted
from pam.core.table.table import Table
from pam.reading.columns import column_of, text_column
from pam.reading.document import Document
from pam.reading.layouts.layout import Layout

_QUOTED = r"""'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*\""""
_ATTRIBUTE = re.compile(rf"@attribute\s+({_QUOTED}|[^\s{{]+)\s*(.+)", re.IGNORECASE)
_TOKEN = re.compile(rf"{_QUOTED}|%.*|,|[^\s,%]+")


class _Attribute(NamedTuple):
    name: str
    is_text: bool
    absent: str  # what a sparse row leaves unsaid


def recognises(document: Document) -> bool:
    first = next((line for line in document.lines if line.strip()[:1] not in ("", "%")), "")
    return first.strip().lower().startswith(("@relation", "@attribute"))


def read(document: Document) -> Table:
    attributes: list[_Attribute] = []
    rows, lines, in_data = [], [], False
    for line, text in enumerate(map(str.strip, document.lines), 1):
        try:
            if text[:1] in ("", "%"):
                continue
            if in_data:
                rows.append(_row(text, attributes))
                lines.append(line)
            elif text.lower().startswith("@data"):
                in_data = True
            elif not text.lower().startswith(("@relation", "@input", "@output")):
                attributes.append(_attribute(text))
        except InputError as error:
            raise InputError(f"line {line}: {error}") from None
    if not rows:
        raise InputError("it holds no data below @data")
    words = document.stated.missing_words
    columns = [
        (text_column if each.is_text else column_of)(each.name, position, cells, words)
        for position, (each, *cells) in enumerate(zip(attributes, *rows, strict=True), 1)
    ]
    notices = ["read as ARFF"]
    if document.stated.header is not None:
        notices.append("ARFF declares its columns, so --header and --no-header have no effect")
    return Table(columns, None, lines, notices=notices)


def _attribute(text: str) -> _Attribute:
    found = _ATTRIBUTE.fullmatch(text)
    if found is None or found[2].lower().startswith("relational"):
        raise InputError(f"{quoted(text)} is no attribute of a plain table")
    name, kind = _unquoted(found[1]), found[2]
    if kind.startswith("{"):
        return _Attribute(name, True, _cells(kind[1:].rpartition("}")[0] or "?")[0])
    return _Attribute(name, kind.lower().startswith("string"), "0")


def _row(text: str, attributes: list[_Attribute]) -> list[str]:
    if text.startswith("{"):
        return _sparse_row(text, attributes)
    cells = _cells(text)
    if len(cells) != len(attributes):
        raise InputError(f"expected {counted(len(attributes), 'value')}, found {len(cells)}")
    return cells


def _sparse_row(text: str, attributes: list[_Attribute]) -> list[str]:
    cells = [each.absent for each in attributes]
    given = _cells(text[1:].removesuffix("}"))
    indexes = [int(cell) if cell.isdecimal() and len(cell) < 10 else -1 for cell in given[::2]]
    if len(given) % 2 or not all(0 <= index < len(cells) for index in indexes):
        raise InputError(f"a sparse row holds pairs of an index below {len(cells)} and a value")
    for index, cell in zip(indexes, given[1::2], strict=True):
        cells[index] = cell
    return cells


def _cells(text: str) -> list[str]:
    tokens = [token for token in _TOKEN.findall(text) if token != "," and token[0] != "%"]
    return ["" if token == "?" else _unquoted(token) for token in tokens]


def _unquoted(token: str) -> str:
    is_quoted = len(token) > 1 and token[0] == token[-1] and token[0] in "'\""
    return clean(re.sub(r"\\(.)", r"\1", token[1:-1]) if is_quoted else token).strip()


LAYOUT = Layout("arff", "Weka's ARFF", recognises, read)
