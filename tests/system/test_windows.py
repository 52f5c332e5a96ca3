"""Drives, devices, pipes and the console. What needs no Windows is tried on every system."""

import errno
import io
import os
import subprocess
import sys
from pathlib import Path

import pytest

from pam.system import paths, streams
from pam.system.paths import as_operand, to_path
from tests.datasets import fixture
from tests.running import COMMAND, environment, run, run_process, run_python, save

pytestmark = pytest.mark.usefixtures("folder")
RUN = ("run", "ruspini.dat", "-k", "4")


@pytest.mark.parametrize(
    ("name", "meant"),
    [
        ("b:miss.dat", "miss.dat"),
        ("C:TEST.DAT", "TEST.DAT"),
        ("A:\\DATA\\X.DAT", "DATA/X.DAT"),
        ("q:x.dat", "x.dat"),
        ("C:\\data\\x.dat", "C:\\data\\x.dat"),
        ("c:/data/x.dat", "c:/data/x.dat"),
        ("E:x.dat", "E:x.dat"),
    ],
)
def test_where_a_drive_leads_if_there_are_b_c_and_e(name, meant, monkeypatch):
    monkeypatch.setattr(paths, "_has_drive", lambda letter: letter.upper() in "BCE")
    assert to_path(name) == Path(meant)
    assert to_path(as_operand(Path(meant))) == Path(meant)


@pytest.mark.parametrize(
    ("example", "written"), [("table1", {"TEST.DAT"}), ("missing", {"miss.dat", "miss.res"})]
)
def test_the_books_answers_write_in_the_working_folder(example, written):
    for name in written:
        Path(name).unlink(missing_ok=True)
    before = set(os.listdir())
    assert run("--replay", fixture(f"{example}.keys")).status == 0
    assert set(os.listdir()) - before == written


def test_the_null_device_takes_every_output():
    before = os.listdir()
    done = run(*RUN, "-o", os.devnull, "--assignments", os.devnull)
    assert (done.status, os.listdir()) == (0, before), done.err


def test_a_pipe_that_nobody_reads_ends_the_run_quietly():
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*COMMAND, *RUN], env=environment(), **pipes) as child:
        child.stdout.close()
        assert child.stderr.read() == b"pam: columns used: 1, 2\n"
    assert child.returncode == 141


@pytest.mark.parametrize(("on_windows", "raised"), [(True, BrokenPipeError), (False, OSError)])
def test_windows_calls_that_an_invalid_argument(on_windows, raised, monkeypatch):
    class Closed(io.StringIO):
        def write(self, _):
            raise OSError(errno.EINVAL, "Invalid argument")

    with monkeypatch.context() as patch, pytest.raises(OSError) as caught:
        patch.setattr(streams, "ON_WINDOWS", on_windows)
        patch.setattr(sys, "stdout", Closed())
        streams.show("text")
    assert caught.type is raised


def test_labels_pass_through_a_stream_of_another_code_page(folder):
    save(folder, "name,x\nŁódź,1\nZoë,2\n東京,9\nΩ,10\n")
    legacy = "import sys; sys.stdout.reconfigure(encoding='cp1252'); from pam.cli.main import main"
    done = run_python(f"{legacy}; main('run x.dat -k 2 --brief'.split())")
    assert all(label in done.out for label in ("Łódź", "Zoë", "東京", "Ω"))


def test_a_dos_file_may_end_in_ctrl_z():
    answers = fixture("countries.keys").read_bytes().replace(b"\n", b"\r\n") + b"\x1a"
    Path("countries.dat").write_bytes(Path("countries.dat").read_bytes() + b"\x1a")
    done = run_process(stdin=answers)
    assert (done.status, done.err) == (0, "") and done.shows("2.507")


@pytest.mark.skipif(os.name != "nt", reason="only Windows has this event")
def test_the_answers_are_rescued_when_the_console_closes():
    """Windows calls CtrlRoutine in each process of a console that closes, with the event 2."""
    run_python(
        "import ctypes, pathlib; from pam.system.streams import stopping_gently\n"
        "with stopping_gently(pathlib.Path('rescued').touch):\n"
        "    ctypes.windll.kernelbase.CtrlRoutine(2)"
    )
    assert Path("rescued").exists()
