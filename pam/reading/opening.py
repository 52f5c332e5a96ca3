"""From a file's bytes to a document, whether they are text, packed, a workbook or Parquet."""

import io

from pam.common.errors import InputError
from pam.reading.document import Document, Stated
from pam.reading.frames import parquet
from pam.reading.text.decoding import LONGEST_LINE, decode

GZIP = b"\x1f\x8b"
WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def unpacked(data: bytes, limit: int, why: str) -> bytes:
    """The `limit` counts unpacked bytes, so that a small file cannot fill the memory."""
    if not data.startswith(GZIP):
        return data
    import gzip
    import zlib

    result = io.BytesIO()
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as file:
            while chunk := file.read(1 << 20):
                if result.tell() + result.write(chunk) > limit:
                    raise InputError(f"unpacked, it is larger than {limit:,} bytes, {why}")
    except (OSError, EOFError, zlib.error):
        raise InputError("it starts as a .gz file, but is damaged or cut short") from None
    return result.getvalue()


def document_of(data: bytes, stated: Stated, limit: int, longest: int = LONGEST_LINE) -> Document:
    if data.startswith(WORKBOOKS):
        from pam.reading.workbooks.sheets import sheet_text

        sheet = sheet_text(data, stated.sheet, limit)
        return Document(sheet.lines, stated, sheet.notices, "\t", limit, sheet.others)
    if stated.sheet is not None:
        raise InputError("--sheet is given, but it is no workbook")
    if parquet.is_parquet(data):
        notices = ["read as Parquet, with the names of its columns as line 1"]
        return Document(parquet.lines_of(data, limit), stated, notices, "\t", limit)
    text = decode(data, longest)
    return Document(text.lines, stated, text.notices, None, limit)
