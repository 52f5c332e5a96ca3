"""Outputs that the shell has opened, that another user owns, or that another program holds."""

import os
import shlex
from pathlib import Path

import pytest

from tests.running import COMMAND, keys, run, run_process

pytestmark = [
    pytest.mark.skipif(os.name != "posix", reason="needs POSIX"),
    pytest.mark.usefixtures("folder"),
]
PAM = shlex.join(COMMAND)
RUN = ("run", "ruspini.dat", "-k", "4")


@pytest.mark.parametrize("name", ["/dev/stdout", "/dev/fd/1", "log", "/dev/fd/3 3>&1 >/dev/null"])
def test_a_redirected_stream_is_continued(name):
    script = f"echo old >log; {{ {PAM} {' '.join(RUN)} --json -o {name}; echo new; }} >>log"
    assert run_process(script, command=("sh", "-ec")).status == 0
    assert Path("log").read_text() == f"old\n{run(*RUN, '--json').out}new\n"


def test_the_dialogue_continues_its_redirected_screen():
    answers = keys("d|12|3|3||n|n|n|y|countries.dat|/dev/stdout|y")
    run_process(f"{PAM} --record /dev/stderr >log 2>>r.keys", stdin=answers, command=("sh", "-ec"))
    text = Path("log").read_text()
    assert text.index("HOW MANY OBJECTS") < text.index("2.507") < text.rindex("is on file")
    assert Path("r.keys").read_bytes() == answers


@pytest.mark.parametrize("allowed", [True, False])
def test_a_replaced_file_keeps_its_owner(monkeypatch, allowed):
    def refuse(*_):
        raise PermissionError

    if os.geteuid():
        pytest.skip("only root can give a file away")
    Path("out").write_text("old" * 9999)
    os.chown("out", 1234, 5678)
    if not allowed:
        monkeypatch.setattr(os, "chown", refuse)
    run(*RUN, "--json", "-o", "out")
    assert (os.stat("out").st_uid, os.stat("out").st_gid) == (1234, 5678)
    assert Path("out").read_text() == run(*RUN, "--json").out and not list(Path().glob(".pam*"))


@pytest.fixture
def held_open(monkeypatch):
    def refuse(*_):
        raise PermissionError(13, "Access is denied")

    Path("out.txt").write_text("old")
    monkeypatch.setattr(Path, "replace", refuse)


def test_a_command_writes_beside_a_file_that_is_held_open(held_open):
    assert "so out-2.txt was written instead" in run(*RUN, "-o", "out.txt").err
    assert Path("out.txt").read_text() == "old" and "11.486" in Path("out-2.txt").read_text()


def test_so_does_the_dialogue(held_open):
    done = run(stdin=keys("d|12|3|3||n|n|n|y|countries.dat|out.txt|y"))
    assert done.status == 0 and done.out.endswith(" The output is on file : out-2.txt\n")
    assert Path("out.txt").read_text() == "old" and "2.507" in Path("out-2.txt").read_text()
