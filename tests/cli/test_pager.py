"""`pam book` on a terminal of 24 rows."""

import shutil

import pytest

from tests.running import run
from tests.terminal import Terminal

AGREE = "21 of 21 published values agree. The comparison is at the end.\n"


@pytest.mark.skipif(not shutil.which("less"), reason="less is not installed")
def test_the_first_screen_starts_with_the_dialogue_and_stays_after_q(monkeypatch):
    monkeypatch.delenv("PAGER", raising=False)
    terminal = Terminal("book", "countries", rows=24, LESS="")
    terminal._until(lambda: terminal.text.endswith("q quits"), "the pager's prompt")
    assert terminal.type("q").status() == 0
    first, second, *_ = terminal.text.splitlines()
    assert "30 of 30 published values agree" in first and "countries.keys" in second
    assert terminal.underlined().startswith("d1213Dissimilarities")


def test_the_users_pager_gets_what_a_pipe_gets_under_one_line(folder):
    terminal = Terminal("book", "8", rows=24, PAGER="cat > paged.txt")
    assert terminal.status() == 0 and not terminal.text
    assert (folder / "paged.txt").read_text() == AGREE + run("book", "8").out


@pytest.mark.parametrize(
    ("name", "variables"),
    [
        ("table1", {"PAGER": "cat > paged.txt"}),  # fits the screen
        ("8", {"PAGER": "no-such-pager"}),
        ("8", {"PATH": ""}),
    ],
)
def test_otherwise_the_text_is_printed(folder, monkeypatch, name, variables):
    monkeypatch.delenv("PAGER", raising=False)
    terminal = Terminal("book", name, rows=24, **variables)
    assert terminal.status() == 0 and not (folder / "paged.txt").exists()
    assert terminal.text.splitlines()[-12:] == run("book", name).out.splitlines()[-12:]
