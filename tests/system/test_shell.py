"""A command that we spell can be pasted: it starts this program, and its words arrive unchanged."""

import json
import os
import re
import shutil
import sys
from pathlib import Path

import pytest

from pam.cli import main
from pam.common import shell
from pam.common.shell import VERBATIM, command_line, program_name, shell_word
from tests.running import run, run_process, save

# The spellings follow Microsoft's "Parsing C command-line arguments" and "about_Parsing".
ON_WINDOWS = {
    "café_2.csv": "café_2.csv",
    "--missing=-9.9": "--missing=-9.9",
    "--missing=?": '--missing="?"',
    "data\\cafes.csv": '"data\\cafes.csv"',
    "x,y": '"x,y"',
    "it's": '"it\'s"',
    "R&D | <a^b> (c)": '"R&D | <a^b> (c)"',
    "@a;#b!": '"@a;#b!"',
    "growth %": '"growth %"',
    "US$": '"US$"',
    "%PATH%": '--% "%"P"ATH%"',
    "a %b": '--% "a %"b""',
    "--missing=$HOME": '--% --missing="$HOME"',
    "$(echo x)": '--% "$(echo x)"',
    "a`b": '--% "a`b"',
    'a" & echo "b': '--% "a"" & echo ""b"',
    'a\\"b': '--% "a\\\\""b"',
    "my folder\\": '--% "my folder\\\\"',
    "": '--% ""',
}
ECHO = "import json, sys; print(json.dumps(sys.argv[1:]))"


def pasted(line):
    """At the prompt of this system's shell. A batch file would have other rules for %."""
    if os.name == "nt":
        return run_process(stdin=f"{line}\r\nexit\r\n".encode(), command=("cmd", "/d", "/q"))
    if not shutil.which("bash"):
        pytest.skip("there is no bash")
    return run_process(line, command=("bash", "-c"))


@pytest.mark.parametrize("word", ON_WINDOWS)
def test_the_spelling_for_windows(word, monkeypatch):
    monkeypatch.setattr(shell, "ON_WINDOWS", True)
    assert shell_word(word) == ON_WINDOWS[word]


def test_the_words_arrive_through_this_systems_shell(folder):
    words = [word for word in ON_WINDOWS if word.isascii()]
    words += ["two\nlines", "café"] if os.name == "posix" else []
    Path("echo.py").write_text(ECHO)
    done = pasted(" ".join([program_name(sys.executable), "echo.py", *map(shell_word, words)]))
    arrived = json.loads(re.search(r'\[".*\]', done.out)[0])
    assert [word for word in arrived if word != VERBATIM] == words


def test_the_word_for_powershell_is_dropped_on_windows(folder, monkeypatch):
    monkeypatch.setattr(main, "ON_WINDOWS", True)
    assert run("run", VERBATIM, "ruspini.dat", "-k", VERBATIM, 4).shows("11.486")


def test_advice_works_as_it_is_pasted(folder):
    save(folder, "name,x,y\nAsh,1,2\nBay,8,9\nCob,?,2\nDew,1,3\nElm,9,8\nFig,16,3\n")
    Path("R&D").mkdir()
    name = Path("x.dat").rename(Path("R&D", "my $data.csv"))
    line = re.search(r"try: (.*)", run_process("run", str(name), "-k", "2", "--json").err)[1]
    assert '"objective"' in pasted(line).out


@pytest.mark.parametrize(
    ("script", "on_path", "start"),
    [
        ("env/bin/pam", "env/bin", "pam"),
        ("env/bin/pam", "other", "env/bin/pam"),
        ("src/pam/__main__.py", "env/bin", "python -m pam"),
        ("src/pam/__main__.py", "other", "env/bin/python -m pam"),
        ("a_script_of_the_user.py", "other", "pam"),
    ],
)
def test_a_line_begins_as_the_program_was_started(script, on_path, start, folder, monkeypatch):
    here, suffix = Path.cwd(), ".exe" if os.name == "nt" else ""
    for place in ("env/bin", "other"):
        Path(place).mkdir(parents=True)
        for name in ("pam", "python"):
            Path(place, name + suffix).touch(0o755)
    monkeypatch.setenv("PATH", str(here / on_path))
    monkeypatch.setattr(sys, "executable", str(here / "env/bin" / f"python{suffix}"))
    monkeypatch.setattr(sys, "argv", [str(here / script)])
    assert command_line(["book", "8"]) == f"{start} book 8".replace("/", os.sep)
