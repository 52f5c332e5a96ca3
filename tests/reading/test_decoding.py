"""Encodings and line ends."""

import pytest

from pam.reading.text.decoding import LineDecoder
from tests.datasets import fixture
from tests.goldens import recorded
from tests.running import run


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("ending", ["\r\n", "\r"])
def test_keystroke_files(folder, encoding, ending):
    text = fixture("one_code.keys").read_text(encoding="utf-8").replace("\n", ending) + "\x1a"
    done = run(stdin=text.encode(encoding))
    assert (done.out.encode(), done.err) == (recorded("one_code")["screen.txt"], "")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_pipe_may_deliver_a_byte_at_a_time(encoding):
    decoder = LineDecoder()
    data = "né\r\n\r\nb\rc".encode(encoding)
    lines = [line for byte in data for line in decoder.feed(bytes([byte]))]
    assert lines + decoder.feed(b"", final=True) == ["né", "", "b", "c"]
