"""Runs the program: within this process where that will do, since it is much quicker."""

import io
import os
import subprocess
import sys
import tempfile
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from dataclasses import dataclass
from pathlib import Path
from unittest import mock

from pam.cli.main import main
from tests.datasets import FIXTURES, fixtures

ROOT = FIXTURES.parent

COMMAND = (sys.executable, "-m", "pam")
_DATA = {path.name: path.read_bytes() for path in fixtures(".dat", ".csv")}


@dataclass(frozen=True)
class Run:
    status: int
    out: str
    err: str

    def shows(self, text):
        """Whether standard output holds `text`, however it is spaced."""
        return "".join(text.split()) in "".join(self.out.split())

    @property
    def results(self):
        """The report from its first clustering on, where no file is named."""
        assert self.status == 0, self.err
        return self.out[self.out.index("NUMBER OF REPRESENTATIVE OBJECTS") :]


def run(*arguments, stdin=b"", commands=""):
    """Only the folder `commands` is on the PATH, so that no test reaches a real printer.

    Advice is quoted as for POSIX on every system; system/test_shell.py tries that for Windows.
    """
    out, err = io.StringIO(), io.StringIO()
    with tempfile.TemporaryFile() as source:
        source.write(stdin)
        source.seek(0)
        with (
            mock.patch.dict(os.environ, PATH=str(commands)),
            mock.patch("sys.stdin", source),
            mock.patch("pam.common.shell.ON_WINDOWS", False),
            redirect_stdout(out),
            redirect_stderr(err),
        ):
            try:
                status = main(list(map(str, arguments)))
            except SystemExit as end:
                status = end.code
    return Run(status, out.getvalue(), err.getvalue())


def keys(answers):
    """The keystroke file of answers written with bars between them."""
    return answers.replace("|", "\n").encode() + b"\n"


def talk(answers, *arguments, **options):
    return run(*arguments, stdin=keys(answers), **options)


def environment(**changes):
    # Without its bytecode, each of several hundred processes would compile the program anew.
    unwanted = ("NO_COLOR", "PYTHONDONTWRITEBYTECODE")
    kept = {name: value for name, value in os.environ.items() if name not in unwanted}
    # With this Python on the path, the length of our advice does not depend on where it lies.
    path = os.path.dirname(sys.executable) + os.pathsep + os.environ["PATH"]
    return {**kept, "PYTHONPATH": str(ROOT), "MPLBACKEND": "agg", "PATH": path, **changes}


def run_process(*arguments, stdin=b"", command=COMMAND, **options):
    done = subprocess.run(
        [*command, *arguments],
        input=stdin,
        capture_output=True,
        env=environment(),
        timeout=120,
        **options,
    )
    return Run(done.returncode, done.stdout.decode(), done.stderr.decode())


def run_python(script):
    done = run_process(script, command=(sys.executable, "-c"))
    return Run(done.status, *(text.replace(os.linesep, "\n") for text in (done.out, done.err)))


@contextmanager
def working_folder():
    """A fresh working folder that holds the data files."""
    before = os.getcwd()
    # Windows cannot delete a refused .npy file while the error still holds its memory map.
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
        for file, data in _DATA.items():
            Path(name, file).write_bytes(data)
        os.chdir(name)
        try:
            yield Path(name)
        finally:
            os.chdir(before)


def save(folder, content):
    (folder / "x.dat").write_bytes(content if isinstance(content, bytes) else content.encode())
