"""A Parquet file, as the frame that pyarrow or polars makes of it."""

import io
import json
import re
from dataclasses import replace
from typing import Any

from pam.common.errors import InputError
from pam.common.text import clean, listed
from pam.core.table.column import Column
from pam.core.table.table import Table
from pam.reading.columns import column_of
from pam.reading.document import Stated
from pam.reading.text.rows import as_cell
from pam.reading.text.spelling import with_amounts

_START = re.compile(rb"PAR1[\0-\x08\x0e-\x1f]")
_BYTES_A_CELL = 4  # of the text that takes as much memory


def is_parquet(start: bytes) -> bool:
    """A header may start with the same letters, but no control character follows them there."""
    return _START.match(start) is not None


def table_of(data: bytes, stated: Stated, limit: int) -> Table:
    from pam.reading.frames.tables import frame_table

    unusable: list[str] = []
    table = frame_table(_frame(data, limit), False, unusable)
    assert table is not None
    notices = ["read as Parquet"]
    if unusable:
        notices.append(f"columns read as empty, as no variable has their type: {listed(unusable)}")
    if table.labels is not None:
        notices.append("labels from the index of pandas")
    columns = table.columns
    if table.array is None:
        columns = [_as_in_a_file(column, stated) for column in columns]
    if idle := _idle_flags(stated, table.array is None and any(c.unit for c in columns)):
        notices.append(f"Parquet declares its columns, so {' and '.join(idle)} can have no effect")
    return Table(columns, table.labels, in_file=True, notices=notices)


def lines_of(data: bytes, limit: int) -> list[str]:
    """Tab-separated, for the layouts of dissimilarities and for the dialogue."""
    table = table_of(data, Stated(), limit)
    columns = [[column.name, *column.texts()] for column in table.columns]
    if table.labels is not None:
        columns.insert(0, ["", *table.labels])
    return ["\t".join(map(as_cell, row)) for row in zip(*columns, strict=True)]


def _frame(data: bytes, limit: int) -> Any:
    for read in (_by_pyarrow, _by_polars):
        try:
            return read(data, limit)
        except ImportError:
            continue
        except (InputError, MemoryError, KeyboardInterrupt):
            raise
        except BaseException:  # each package has its own errors, and polars may panic
            raise InputError("it starts as a Parquet file, but is damaged or cut short") from None
    raise InputError(
        "it is a Parquet file, and reading one needs the package pyarrow or polars; run "
        "pip install pyarrow, or save the data as CSV"
    )


def _by_pyarrow(data: bytes, limit: int) -> Any:
    import pyarrow
    from pyarrow import parquet

    file = parquet.ParquetFile(pyarrow.BufferReader(data))
    _require_room(file.metadata.num_rows, file.metadata.num_columns, limit)
    return file.read(use_threads=False)


def _by_polars(data: bytes, limit: int) -> Any:
    import polars
    from polars import read_parquet_metadata

    from pam.reading.frames.tables import index_levels

    lazy = polars.scan_parquet(io.BytesIO(data))
    _require_room(lazy.select(polars.len()).collect().item(), len(lazy.collect_schema()), limit)
    described = json.loads(read_parquet_metadata(io.BytesIO(data)).get("pandas", "{}"))
    return lazy.collect().rename(index_levels(described), strict=False)


def _require_room(rows: int, columns: int, limit: int) -> None:
    if not rows * columns:
        raise InputError("it holds no data")
    if rows * columns * _BYTES_A_CELL > limit:
        raise InputError(f"its {rows * columns:,} values are more than there is room for")


def _idle_flags(stated: Stated, has_amounts: bool) -> list[str]:
    given = {
        "--header" if stated.header else "--no-header": stated.header is not None,
        "--format": stated.format,
        "--layout": stated.layout,
        "--sheet": stated.sheet,
        "--decimal": stated.decimal and not has_amounts,
    }
    return [flag for flag, is_given in given.items() if is_given]


def _as_in_a_file(column: Column, stated: Stated) -> Column:
    """Its text is safe to show, `12%` is a number, and `--missing` holds for it."""
    if column.cells is None or not column.words:
        return column
    cells = list(map(_cleaned, column.cells))
    words = [row for row in column.words if cells[row] not in stated.missing_words]
    if column.order is None and all(isinstance(cell, str | None) for cell in cells):
        texts = ["" if cell is None or cell in stated.missing_words else cell for cell in cells]
        if (numbers := with_amounts(texts, stated.decimal, stated.missing_codes)) != texts:
            return column_of(column.name, column.position, numbers)
    order = None if column.order is None else tuple(dict.fromkeys(map(_cleaned, column.order)))
    return replace(column, cells=cells, words=words, order=order)


def _cleaned(cell: Any) -> Any:
    return clean(cell).strip() if isinstance(cell, str) else cell
