"""From a file's bytes to a document, whether they are text, packed text or a workbook."""

import io

from pam.common.errors import InputError
from pam.reading import workbooks
from pam.reading.document import Document, Stated
from pam.reading.text.decoding import LONGEST_LINE, decode

GZIP = b"\x1f\x8b"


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
    if data.startswith(workbooks.MARKS):
        lines, notices = workbooks.sheet_lines(data, stated.sheet, limit)
        return Document(lines, stated, notices, "\t")
    if stated.sheet is not None:
        raise InputError("--sheet is given, but it is no workbook")
    text = decode(data, longest)
    return Document(text.lines, stated, text.notices)
