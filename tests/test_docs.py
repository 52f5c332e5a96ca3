"""Every command and snippet of the README and the manual runs, and prints what is shown."""

import doctest
import os
import re
import shlex
import shutil
import sys
from pathlib import Path

import pytest

import pam
from tests.datasets import fixture
from tests.running import ROOT, run, run_process

PAGES = {path.name: path for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]}
# These take minutes, or the network. `.ci/run` runs the README's set-up and tests as written.
SET_UP = re.compile(r"python3 -m venv \.venv && \.venv/bin/pip install -q \S+ && ")
NOT_HERE = (".venv/bin/pytest", 'pip install ".[benchmark]" && python -m tests.benchmarks')


def text(page):
    return PAGES[page].read_text(encoding="utf-8")


def in_the_shell(command):
    typed = fixture("flat.keys").read_bytes()
    commands = Path(".venv", "bin").absolute()
    if os.name == "posix" and re.fullmatch(r'pam ([\w .,:=+-]|"[^"$`]*")+', command):
        return run(*shlex.split(command)[1:], stdin=typed)  # which needs no shell, and is quicker
    if os.name == "posix":
        return run_process(
            f'PATH="{commands}:$PATH"; {command}', stdin=typed, command=("sh", "-ec")
        )
    for posix, windows in ((".venv/bin/", ""), ("head -5", "type")):
        command = command.replace(posix, windows)
    Path("line.bat").write_text(f"@set PATH={commands};%PATH%\n@{command}\n")
    return run_process(stdin=typed, command=("cmd", "/d", "/c", "line.bat"))


@pytest.fixture
def project(tmp_path):
    """A copy of the project, whose virtual environment leads to this interpreter."""
    for name in ("fixtures", "tests", "pam/book/examples"):  # the usual copy2 aborts Wine 8
        shutil.copytree(ROOT / name, tmp_path / name, copy_function=shutil.copy)
    commands = tmp_path / ".venv" / "bin"
    commands.mkdir(parents=True)
    for name, arguments in (("python", ""), ("pam", "-m pam")):
        (commands / name).write_text(f'#!/bin/sh\nexec "{sys.executable}" {arguments} "$@"\n')
        (commands / name).chmod(0o755)
        (commands / f"{name}.bat").write_text(f'@"{sys.executable}" {arguments} %*\n')
    return tmp_path


@pytest.mark.parametrize("page", PAGES)
def test_commands_and_snippets(page, project, monkeypatch):
    monkeypatch.chdir(project)
    if page != "README.md":
        assert run("book", "--copy", ".").status == 0
    printed, names = "", {}
    for language, block in re.findall(
        r"^```(\w*)\n(.*?)^```", text(page), re.MULTILINE | re.DOTALL
    ):
        if language == "sh":
            for command in (SET_UP.sub("", line) for line in block.splitlines()):
                if command not in NOT_HERE:
                    done = in_the_shell(command)
                    assert done.status == 0, f"{command}\n{done.err}"
                    printed = done.out
        elif language == "pycon":
            snippet = doctest.DocTestParser().get_doctest(block, names, page, None, 0)
            assert doctest.DocTestRunner().run(snippet, clear_globs=False).failed == 0
            names = snippet.globs
        elif language != "bat":  # the set-up for Windows
            assert language == "text"
            assert re.search(".*".join(map(re.escape, block.split(" ...\n"))), printed, re.DOTALL)


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    for name, anchor in re.findall(r"\]\(([^)#]+)#?([^)]*)\)", text(page)):
        target = (PAGES[page].parent / name).read_text(encoding="utf-8", errors="replace")
        headings = re.findall(r"^#+ (.*)", target, re.MULTILINE)
        assert not anchor or anchor in [heading.lower().replace(" ", "-") for heading in headings]


def test_the_manual_names_every_flag_and_public_name():
    manual = "".join(map(text, PAGES))
    commands = re.findall(r"^    (\w+)", run("--help").out, re.MULTILINE)
    helps = "".join(run(*command, "--help").out for command in [[], *([c] for c in commands)])
    flags = set(re.findall(r"(?<![\w-])--[a-z][a-z-]*[a-z]", helps)) - {"--output", "--version"}
    assert len(commands) == 15
    assert [name for name in [*flags, *pam.__all__] if f"`{name}" not in manual] == []
