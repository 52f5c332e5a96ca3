"""At the keyboard, a mistake costs one answer. None of it shows in a replay."""

import ctypes
import signal
import sys
from types import SimpleNamespace

import pytest

from pam.common.text import folded
from pam.dialogue.help import HELP
from pam.dialogue.protocol import State
from pam.system import streams
from tests.datasets import fixture
from tests.goldens import recorded
from tests.running import keys, run, talk
from tests.terminal import BACKSPACE, END, F1, LEFT, SHIFT_TAB, Terminal, resumed

MISSING = fixture("missing.keys").read_text().splitlines()
TO_THE_DATA = "d|4|2|2||n|n|n|y|key|n|con|y"
FORMATTED = "m|3|2|2|3|3|x|y|z|n|e||n|n|n|n|(A2,1X,3F5.1)|key|n|con|n|y"


def test_the_missing_values_example_with_three_mistakes(folder):
    terminal = resumed(folder, "|".join(MISSING[:2]), "--record", "r.keys").wait("K1 :")
    terminal.type("3\r", "K2 :").type(SHIFT_TAB, "K1 : 3").type(f"{BACKSPACE}2\r", "K2 :")
    answers = "".join(f"{line}\r" for line in MISSING[3:24])
    terminal.type(f"{answers}9.99\ryes\r99.99\r", "OK ? YES OR NO :")
    terminal.type(SHIFT_TAB, "CODE : 99.99").type(SHIFT_TAB, "NO : yes").type(
        SHIFT_TAB, "CODE : 9.99"
    )
    terminal.type(f"{END}9\r", "NO : yes").type("\r", "CODE : 99.99").type("\r", "OK ? YES OR NO :")
    terminal.type(f"yes\r{MISSING[28]}\r5.4 9.999 18.12\r{MISSING[30]}\r", "OBJECT 004 :")
    terminal.type(SHIFT_TAB, "41.71").type(SHIFT_TAB, "18.12").type("\x01-\r", "41.71")
    terminal.type("\r" + "".join(f"{line}\r" for line in MISSING[31:]))
    assert terminal.status() == 0
    assert (folder / "r.keys").read_text().splitlines() == MISSING
    assert (folder / "miss.res").read_bytes() == recorded("missing")["miss.res"]


def test_back_stops_at_the_first_question_and_passes_over_what_was_refused(folder):
    terminal = Terminal("--record", "r.keys").wait("ANSWER D) :").type(f"{SHIFT_TAB}d\r", "100 :")
    terminal.type("two\r4\r", "K1 :").type(SHIFT_TAB, "100 : 4").type(SHIFT_TAB, "ANSWER D) : d")
    terminal.type("m\r", "100 : 4").type("\x03")  # a letter replaces a letter
    assert terminal.status() == 130 and (folder / "r.keys").read_bytes() == keys("m|4")
    assert terminal.text.count("Shift-Tab goes back") == 1 and b"\x1b[2m Shift-Tab" in terminal.raw


def test_after_no_each_answer_is_offered(folder):
    start = "d|12|3|3|Old title|n|n|n|y|countries.dat|con"
    terminal = resumed(folder, start, "--record", "r.keys").wait("OK ? YES OR NO :")
    terminal.type("no\r", "ANSWER D) : d").type("\r", "100 : 12").type("\r", "K1 : 3")
    terminal.type("2\r", "K2 : 3").type("\r", "Old title").type(f"{LEFT * 5}new \r", "NO) : n")
    terminal.type("\r" * 6, "OK ? YES OR NO :").type("y\r")
    assert terminal.status() == 0 and "TITLE : Old new title" in terminal.text
    second = "d|12|2|3|Old new title|n|n|n|y|countries.dat|con|y"
    assert (folder / "r.keys").read_bytes() == keys(f"{start}|no|{second}")


def test_a_terminal_without_an_editor_offers_in_brackets(folder):
    (folder / "in.keys").write_bytes(keys("d|12|3|3||n|n|n|y|countries.dat|con|no"))
    terminal = Terminal("--replay", "in.keys", TERM="dumb").wait("ANSWER D) : [d]")
    assert terminal.type("\r", "100 : [12]").type("\x03").status() == 130


def test_f1_and_a_question_mark_explain(folder):
    terminal = resumed(folder, "d|4", "--record", "r.keys").wait("K1 :")
    terminal.type(f"2{F1}", "2.2)\n PLEASE ENTER K1 : 2").type("\r?\r", "2.2)\n PLEASE ENTER K2 :")
    terminal.type("2\r?\r", "THEN ANSWER NO) :").type("\x03")
    assert terminal.status() == 130 and "NOT ALLOWED" not in terminal.text
    assert "The fewest clusters" in terminal.text and "The most clusters" in terminal.text
    assert (folder / "r.keys").read_bytes() == keys("d|4|2|2|?")  # a title may be a question mark


@pytest.mark.parametrize("state", State)
def test_each_question_has_two_or_three_lines_of_help(state):
    assert folded(HELP[state], 80, "   ", "   ").count("\n") in (2, 3) and "Section" in HELP[state]


def test_a_format_gets_a_ruler_and_implied_decimals_are_shown(folder):
    terminal = resumed(folder, FORMATTED).wait("OBJECT 001 :\n<> <-1-><-2-><-3->")
    again = "OBJECT 001 :\n<> <-1-><-2-><-3->\nab   1.0  1.0  4.0"  # aligned, and on offer
    terminal.type("ab 1.0 1.0 4.0\r", again)
    terminal.type("ab 6,25,4\r", "OBJECT 002 :\n<> <-1-><-2-><-3->")
    terminal.type("ab   1.0  2.0  3.0\r", "OBJECT 003 :\n<> <-1-><-2-><-3->").type("\x03")
    assert terminal.status() == 130 and terminal.text.count("READ AS") == 1
    assert "READ AS: 0.6 2.5 0.4" in terminal.text


def test_none_of_it_shows_in_a_replay(folder):
    done = talk(f"?|{FORMATTED}|ab 6,25,4|ab 1.,2.,3.|ab 4.,5.,9.")
    assert done.status == 0 and done.shows("? NOT ALLOWED!")
    assert not any(text in done.out for text in ("<-1->", "READ AS", "Shift-Tab", "Section"))


def test_a_code_that_matches_nothing_is_told(folder):
    answers = "|".join(MISSING)
    assert "NOTE" not in talk(answers).out.partition("OBJECT 006")[2]
    mistaken = answers.replace("|9.999|", "|9.99|")
    assert talk(mistaken).shows("the missing value code 9.99 matches no value of WEIGHT")
    terminal = resumed(folder, mistaken.replace("b:miss.res", "con"))
    assert terminal.status() == 0 and "matches no value of WEIGHT" in terminal.text.splitlines()[-4]
    assert (
        "--missing -9 matches no value" in run("run", "ruspini.dat", "-k", 2, "--missing", -9).err
    )


@pytest.mark.parametrize("how", [signal.SIGTERM, getattr(signal, "SIGHUP", None), "close"])
def test_a_closed_window_keeps_typed_data(folder, how):
    terminal = resumed(folder, TO_THE_DATA).wait("002 AND 001 :")
    terminal.type("2\r", "OBJECT 003 :").type("2 4\r", "OBJECT 004 :").stop(how)
    assert [path.name for path in folder.glob("pam-answers*")] == ["pam-answers.keys"]
    assert (folder / "pam-answers.keys").read_bytes() == keys(f"{TO_THE_DATA}|2|2 4")


def test_messages_break_between_words(folder):
    terminal = Terminal("run", "agriculture.csv", "-k", "2", "--columns", "1")
    assert (
        terminal.status() == 1
        and max(map(len, terminal.text.partition("try:")[0].split("\n"))) < 80
    )
    flowing = " ".join(run("run", "agriculture.csv", "-k", 2, "--columns", 1).err.split())
    assert " ".join(terminal.text.split()).partition("try:")[0] == flowing.partition("try:")[0]


@pytest.mark.parametrize("can", [True, False])
def test_a_windows_console_is_asked_before_it_gets_escapes(monkeypatch, can):
    modes = []
    kernel = SimpleNamespace(
        GetStdHandle=lambda _: 7,
        GetConsoleMode=lambda *_: True,
        SetConsoleMode=lambda _, mode: modes.append(mode) or can,
    )
    monkeypatch.setattr(ctypes, "windll", SimpleNamespace(kernel32=kernel), raising=False)
    monkeypatch.setattr(sys, "platform", "win32")
    monkeypatch.setattr(sys, "stdout", SimpleNamespace(isatty=lambda: True))
    monkeypatch.delenv("NO_COLOR", raising=False)
    monkeypatch.setenv("TERM", "")
    assert (streams.styled("d", 4), modes) == ("\x1b[4md\x1b[0m" if can else "d", [4])


def test_a_data_file_is_looked_for_beside_the_keystroke_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    done = run("--replay", fixture("countries.keys"))
    assert done.out.encode() == recorded("countries")["screen.txt"]


def test_a_replayed_name_that_fails_is_told_first_and_alone(folder):
    (folder / "in.keys").write_bytes(keys("d|12|3|3||n|n|n|y|absent.dat|con|y"))
    done = run("--replay", "in.keys")
    assert done.err == "pam: in.keys, line 10: CANNOT READ absent.dat: no such file or directory\n"
    assert done.status == 1 and done.out.count("CANNOT") == 1
    terminal = Terminal("--replay", "in.keys").wait("CHOOSE ? absent.dat")
    terminal.type("countries.dat\rcon\ry\r")
    assert terminal.status() == 0 and terminal.text.count("CANNOT") == 1
