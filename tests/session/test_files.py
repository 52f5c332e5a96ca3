"""Records, output files, the printer and paths: nothing typed or stored is lost."""

import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.datasets import fixture
from tests.running import COMMAND, environment, keys, run, run_process, talk

START = "d|12|3|3|Countries|n|y|n|y"
RESULT = "AVERAGE DISSIMILARITY =       2.507"
posix = pytest.mark.skipif(os.name != "posix", reason="needs a POSIX system")
linux = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's limits and devices")


@pytest.mark.parametrize("name", ["refusals", "second_try", "one_code", "start_over"])
def test_a_record_replays_to_the_same_result(folder, name):
    first = run("--replay", fixture(f"{name}.keys"), "--record", "r.keys")
    again = run("--replay", "r.keys")
    report = "*        PARTITIONING AROUND MEDOIDS"  # a refused answer is not recorded
    assert again.status == 0 and first.out.partition(report)[2] == again.out.partition(report)[2]
    assert "TITLE" in again.out.partition(report)[2] or name == "one_code"  # its report is a file


def test_a_name_that_the_disk_refused_is_not_recorded(folder):
    talk(f"{START}|absent.dat|countries.dat|con|y", "--record", "r.keys")
    assert (folder / "r.keys").read_bytes() == keys(f"{START}|countries.dat|con|y")


def test_a_record_survives_a_kill(folder):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([*COMMAND, "--record", "r.keys"], env=environment(), **pipes) as child:
        child.stdin.write(keys("d|12"))
        child.stdin.flush()
        assert any(b"K1 TO K2" in line for line in child.stdout)
        child.kill()
    assert (folder / "r.keys").read_bytes() == keys("d|12")


def test_an_old_record_is_replaced_only_on_success(folder):
    (folder / "r.keys").write_text("old\n")
    assert talk("d|12", "--record", "r.keys").status == 1
    assert (folder / "r.keys").read_text() == "old\n"
    assert (folder / "r-2.keys").read_bytes() == keys("d|12")
    assert talk(f"{START}|countries.dat|con|y", "--record", "r.keys").status == 0
    assert (folder / "r.keys").read_bytes().startswith(keys(START))


@pytest.mark.parametrize(
    ("names", "role"),
    [
        ("countries.dat|countries.dat", "the data file"),
        ("countries.dat|B:COUNTRIES.DAT", "the data file"),
        ("countries.dat|./link.dat", "the data file"),
        ("countries.dat|in.keys", "the replayed file"),
        ("countries.dat|out.keys", "the record file"),
        ("key|y|in.keys", "the replayed file"),
        ("key|y|out.keys", "the record file"),
        ("key|y|saved|saved", "the file for the saved data"),
    ],
)
def test_no_file_serves_twice(folder, names, role):
    os.link("countries.dat", "link.dat")
    (folder / "in.keys").write_bytes(keys(f"{START}|{names}"))
    assert run("--replay", "in.keys", "--record", "out.keys").shows(f"it is also {role}")


def test_a_record_spoils_neither_the_replayed_file_nor_the_data(folder):
    answers, data = keys(f"?|{START}|countries.dat|con|y"), (folder / "countries.dat").read_bytes()
    (folder / "in.keys").write_bytes(answers)
    assert RESULT in run("--replay", "in.keys", "--record", "in.keys").results
    assert "also the record file" in run("--replay", "in.keys", "--record", "countries.dat").err
    assert (Path("in.keys").read_bytes(), Path("countries.dat").read_bytes()) == (answers, data)


def test_a_failed_run_leaves_the_old_output(folder):
    (folder / "out").write_text("old")
    assert talk("d|3|2|2||n|n|n|y|key|n|out|y|1e30|1 1").status == 1
    assert (folder / "out").read_text() == "old"


def test_a_full_disk_leaves_the_old_output_and_asks_again(folder, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    (folder / "out").write_text("old")
    before = set(folder.iterdir())
    monkeypatch.setattr(os, "fsync", full)
    done = talk(f"{START}|countries.dat|out|y|con")
    assert done.shows("CANNOT WRITE out: no space left on device") and RESULT in done.results
    assert (folder / "out").read_text() == "old" and set(folder.iterdir()) == before


@posix
def test_replacing_keeps_a_link_and_the_permissions(folder):
    (folder / "real").touch(0o600)
    (folder / "link").symlink_to("real")
    talk(f"{START}|countries.dat|link|y")
    assert (folder / "link").is_symlink() and RESULT in (folder / "real").read_text()
    assert (folder / "real").stat().st_mode & 0o777 == 0o600


def print_command(folder, name, script):
    (folder / name).write_text(f"#!/bin/sh\n{script}\n")
    (folder / name).chmod(0o755)


@posix
@pytest.mark.parametrize("name", ["lp", "lpr"])
def test_prn_pipes_the_report_to_the_print_command(folder, name):
    print_command(folder, name, "/bin/cat > printed")
    done = talk(f"{START}|countries.dat|prn|y", commands=folder)
    assert done.shows("sent to the printer") and RESULT in (folder / "printed").read_text()


@posix
def test_a_failing_printer_gets_a_new_file(folder):
    print_command(folder, "lp", "echo 'lp: No default destination' >&2; exit 1")
    (folder / "pam-report.txt").write_text("old")
    done = talk(f"{START}|countries.dat|prn|y", commands=folder)
    assert done.shows(
        "lp FAILED (lp: No default destination). The output is on file : pam-report-2.txt"
    )
    assert Path("pam-report.txt").read_text() == "old"
    assert RESULT in Path("pam-report-2.txt").read_text()


@posix
@pytest.mark.parametrize(
    "name", ["A:COUNTRIES.DAT", "c:\\Countries.dat", "~/countries.dat", "'countries.dat'"]
)
def test_the_names_of_a_data_file(folder, monkeypatch, name):
    monkeypatch.setenv("HOME", str(folder))
    assert RESULT in talk(f"{START}|{name}|con|y").results


@linux
def test_two_matches_in_other_cases_are_refused(folder):
    (folder / "Countries.dat").touch()
    assert talk(f"{START}|COUNTRIES.DAT").shows("any of Countries.dat, countries.dat")


def test_an_absent_keystroke_file(folder):
    done = run("--replay", "absent.keys")
    assert (done.status, done.out) == (1, "") and "absent.keys: no such file" in done.err


@posix
@pytest.mark.parametrize("arguments", ["--replay ruspini.keys", "run ruspini.dat -k 2"])
def test_a_closed_pipe_is_quiet(arguments):
    reader, writer = os.pipe()
    os.close(reader)
    command = [*COMMAND, *arguments.split()]
    done = subprocess.run(
        command,
        stdout=writer,
        stderr=subprocess.PIPE,
        cwd=fixture("ruspini.dat").parent,
        env=environment(),
    )
    os.close(writer)
    assert done.returncode == 141 and done.stderr in (b"", b"pam: columns used: 1, 2\n")


@linux
@pytest.mark.parametrize(
    ("arguments", "answers", "why"),
    [
        ("", f"{START}|huge.dat|con|y", "huge.dat: it is larger than"),
        ("", f"{START}|/dev/zero|con|y", "it is larger than"),
        ("", "d|12|3|3||n|y|n|n|(9999(9999(9999F1.0)))", "more than 10,000 fields"),
        ("--replay huge.dat", "", "binary data"),
        ("run huge.dat -k 2", "", "more than can be read in the memory available"),
        ("run long.dat -k 2", "", "200,000 objects needs 320.0 GB of memory"),
        ("agnes short.dat", "", "20,000 objects needs 6.4 GB of memory"),
    ],
)
def test_refusals_under_a_memory_cap_of_1_gb(folder, monkeypatch, arguments, answers, why):
    import resource

    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))

    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "1")  # each thread reserves address space
    with open("huge.dat", "wb") as sparse:
        sparse.truncate(2 << 30)
    (folder / "long.dat").write_text("1.5\n2.5\n" * 100_000)
    (folder / "short.dat").write_text("1.5\n2.5\n" * 10_000)
    done = run_process(*arguments.split(), stdin=keys(answers), preexec_fn=cap)
    assert done.status == 1 and why in done.err and "Traceback" not in done.err
