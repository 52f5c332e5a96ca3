"""Back and forth in a window of 24 x 80: the screen is redrawn, and nothing typed is lost."""

import re
import shlex
import signal
import sys

import pytest

from tests.running import keys, run
from tests.terminal import CTRL_C, END, F1, PAGE_DOWN, PAGE_UP, SHIFT_TAB, Terminal, resumed

TO_THE_DATA = "d|4|2|2||n|n|n|y|key|n|con|y"
LISTS = "m|7|2|3|2|2|x|y|n|e|Title|n|y|y|a|b|c|d|e|f|g|y|key|n|con|n|y"
ROWS = "1 1|2 2|3 3|8 8|9 9"


def window(folder, answers, ending, *arguments):
    return resumed(folder, answers, *arguments, rows=24).wait(ending)


def advised(terminal):
    """The arguments of the command that resumes."""
    assert terminal.type(CTRL_C).status() == 130
    return shlex.split(re.search(r"try: .*?pam (.*)\r", terminal.raw.decode())[1])


def test_typing_replaces_the_answer_after_going_back(folder):
    terminal = window(folder, "d|12", "K1 :").answer("1").press(SHIFT_TAB).answer("2")
    assert terminal.text.endswith("K1 : 2\n PLEASE ENTER K2 :")
    terminal.press(SHIFT_TAB, f"{END}0{SHIFT_TAB}", "\r")  # an unfinished line waits, too
    assert terminal.text.endswith("K1 : 20")


def test_each_step_back_leaves_the_screen_as_if_nothing_had_followed(folder):
    answers = f"{LISTS}|{ROWS}".replace("Title", "long " * 20 + "日本").split("|")
    terminal, screens = Terminal(rows=24).wait("ANSWER D) :"), []
    for line in answers:
        terminal.type(line, line[-5:])
        screens.append(terminal.text)
        terminal.press("\r")
    terminal.press(F1, "oops\r")
    for screen in reversed(screens):
        now = terminal.press(SHIFT_TAB).text
        assert screen.endswith(now) and now.count("\n") >= min(8, screen.count("\n"))


def test_what_stood_above_the_dialogue_stays(folder):
    script = "print('my shell'); from pam.cli.main import launch; launch()"
    terminal = Terminal(command=(sys.executable, "-c", script), rows=24).wait("ANSWER D) :")
    first = terminal.text
    assert terminal.press(SHIFT_TAB, PAGE_UP, PAGE_DOWN).text == first
    assert terminal.answer("d|4|2").press(PAGE_UP).text == f"{first} d" and "my shell" in first


def test_keys_that_are_held_down_leave_nothing_behind(folder):
    terminal = window(folder, f"{LISTS}|{ROWS}", "OBJECT f :")
    assert terminal.type(SHIFT_TAB * 31, "100 : 7").text.count("PLEASE") == 2
    assert "^[" not in terminal.type("\r" * 31, "OBJECT f :").raw.decode()


def test_a_list_of_file_names_is_erased_too(folder):
    terminal = window(folder, "d|12|3|3||n|n|n|y", "CHOOSE ?").press("countries\t")
    assert "countries.dat, countries_plus10.dat" in terminal.text
    assert terminal.press(SHIFT_TAB).text.endswith("(YES/NO) : y") and "ies" not in terminal.text


def test_page_up_and_page_down_jump_a_whole_list(folder):
    terminal = window(folder, f"{LISTS}|{ROWS}", "OBJECT f :", "--record", "r.keys")
    stops = ["OBJECT a :\n1 1", "OK ? YES OR NO : y", "(YES/NO) : y", "NUMBER    1 : a"]
    stops += ["STANDARDIZED ?\n PLEASE ANSWER YES OR NO : n", "1 : x", "ANSWER D) : m"]
    for stop in stops:
        assert terminal.press(PAGE_UP).text.endswith(stop)
    terminal.answer("|||4")
    for stop in [*stops[-2::-1], "OBJECT f :", "OBJECT f :"]:
        assert terminal.press(PAGE_DOWN).text.endswith(stop)
    assert terminal.type("7 7\r6 6\r").status() == 0
    assert (folder / "r.keys").read_bytes() == keys(f"{LISTS.replace('3', '4')}|{ROWS}|7 7|6 6")


def test_page_down_stops_at_an_answer_that_no_longer_fits(folder):
    terminal = window(folder, TO_THE_DATA, "002 AND 001 :").press(PAGE_UP, PAGE_UP).answer("|")
    assert terminal.press(f"3{PAGE_DOWN}").text.endswith("BACK TO K1.\n PLEASE ENTER K2 : 2")


def test_measurements_are_not_offered_as_dissimilarities(folder):
    terminal = window(folder, "m|4|2|2|1|1|x|n|e||n|n|n|y|key|n|con|n|y|5|6", "OBJECT 003 :")
    terminal.press(*[PAGE_UP] * 5, f"d{PAGE_DOWN}", PAGE_DOWN)
    assert terminal.text.endswith("OBJECTS 002 AND 001 :")
    assert terminal.press(*[PAGE_UP] * 2, f"m{PAGE_DOWN}", *[PAGE_DOWN] * 3).text.endswith(":\n5")


@pytest.mark.parametrize("record", [[], ["--record", "r.keys"]])
def test_rows_ahead_of_the_question_are_kept(folder, record):
    terminal = window(folder, TO_THE_DATA, "002 AND 001 :", *record).answer("2|2 4")
    terminal.press(*[SHIFT_TAB] * 9).answer("y")
    assert terminal.text.endswith("LABELS OF OBJECTS ?\n PLEASE ANSWER YES OR NO : n")
    words = advised(terminal)
    assert (folder / words[1]).read_bytes() == keys("d|4|2|2||n|y|n|y|key|n|con|y|2|2 4")
    terminal = Terminal(*words, rows=24).wait("OBJECT 004 :").type("3 5 5\r")
    assert terminal.status() == 0 and (folder / words[1]).read_bytes().endswith(b"2 4\n3 5 5\n")


@pytest.mark.parametrize("how", [signal.SIGTERM, getattr(signal, "SIGKILL", None)])
def test_rows_that_a_change_cuts_off_get_a_file_of_their_own(folder, how):
    terminal = window(folder, TO_THE_DATA, "002 AND 001 :", "--record", "r.keys").answer("2|2 4")
    terminal.press(*[SHIFT_TAB] * 8).answer("y|A").stop(how)
    assert (folder / "r.keys").read_bytes() == keys("d|4|2|2||n|n|y|A")
    assert (folder / "pam-answers.keys").read_bytes() == keys(f"{TO_THE_DATA}|2|2 4")


def test_that_file_is_named_and_goes_when_the_rows_are_reached_again(folder):
    def cut_off(*record):
        terminal = window(folder, TO_THE_DATA, "002 AND 001 :", *record).answer("2|2 4")
        return terminal.press(*[SHIFT_TAB] * 8).answer("y|A")

    cut_off("--record", "r.keys").answer("B|C|D").stop(signal.SIGTERM)
    assert (folder / "r.keys").read_bytes() == keys("d|4|2|2||n|n|y|A|B|C|D|y|key|n|con|y|2|2 4")
    assert not list(folder.glob("pam-answers*"))
    terminal = cut_off()
    assert advised(terminal)[1] == "pam-answers.keys" and "pam-answers-2.keys" in terminal.text
    assert (folder / "pam-answers-2.keys").read_bytes() == keys(f"{TO_THE_DATA}|2|2 4")


def test_a_mistyped_correction_does_not_cost_the_row(folder):
    terminal = window(folder, TO_THE_DATA, "002 AND 001 :").answer("2|2 4")
    advised(terminal.press(SHIFT_TAB, SHIFT_TAB).answer("x"))
    assert (folder / "pam-answers.keys").read_bytes() == keys(f"{TO_THE_DATA}|2|2 4")


def test_labels_are_kept_too_but_a_few_options_make_no_file(folder):
    assert Terminal().wait("D) :").answer("d|4").type(CTRL_C).status() == 130
    assert not list(folder.glob("pam-answers*"))
    advised(window(folder, "d|4|2|2||n|n|y", "1 :").answer("A|B"))
    assert (folder / "pam-answers.keys").read_bytes() == keys("d|4|2|2||n|n|y|A|B")


@pytest.mark.parametrize(
    ("words", "first", "then", "ending"),
    [
        ("", "d|4", "2|2", "CHARACTERS)"),
        ("agnes --precision double", "d|4", "|n", "OR NO :"),
        ("clara --max-objects 50000 --max-variables 90", "40000|2", "2|85", "85) :"),
    ],
)
def test_the_advice_resumes_and_the_record_grows(folder, words, first, then, ending):
    name = "my $x; y.keys"
    terminal = Terminal(*words.split(), "--record", name, rows=24).wait(":").answer(first)
    again = advised(terminal)
    assert again == [*words.split(), "--replay", name, "--record", name]
    terminal = Terminal(*again, rows=24).press("").answer(then)
    assert terminal.text.endswith(ending)
    assert (folder / name).read_bytes() == keys(f"{first}|{then}")
    assert advised(terminal) == again and [path.name for path in folder.glob("*.keys")] == [name]


def test_a_replay_alone_says_that_it_does_not_grow(folder):
    terminal = window(folder, "d|4", "K1 :")
    assert "What you type is not added to in.keys; --record in.keys would." in terminal.text


@pytest.mark.parametrize(
    ("answers", "ending"),
    [("d|two|4", "K1 :"), ("d|12|3|3||n|n|n|y|absent.dat|con|y", "absent.dat")],
)
def test_a_file_with_lines_that_did_not_count_is_not_written_over(folder, answers, ending):
    terminal = window(folder, answers, ending, "--record", "in.keys")
    assert advised(terminal)[1] == "in-2.keys" and (folder / "in.keys").read_bytes() == keys(
        answers
    )


def test_without_a_keyboard_the_one_file_stays_as_it_is(folder):
    (folder / "in.keys").write_bytes(b"d\r\n?\r\n4")
    assert "ran out" in run("--replay", "in.keys", "--record", "in.keys").err
    assert (folder / "in.keys").read_bytes() == b"d\r\n?\r\n4" and not list(folder.glob("in-*"))
