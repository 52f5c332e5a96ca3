"""From a typed name to a path, and whether two names mean one file."""

import os
import re
from contextlib import suppress
from pathlib import Path

from pam.common.errors import InputError
from pam.common.shell import ON_WINDOWS
from pam.common.text import clean, listed

_DESCRIPTOR = re.compile(r"/(?:dev|proc/self)/fd/(\d{1,6})")
_DRIVE = re.compile(r"[A-Za-z]:")
_DRIVE_OF_1987 = re.compile(r"[A-Ca-c]:(?![\\/])")  # as in the book's b:miss.dat and C:TEST.DAT


def to_path(name: str) -> Path:
    """Find the path that a typed name means.

    A drive that does not exist means the working folder. So do A:, B: and C: before a bare name,
    so that the book's answers write nowhere else.
    """
    if _DRIVE_OF_1987.match(name) or (_DRIVE.match(name) and not _has_drive(name[0])):
        name = name[2:].replace("\\", "/").lstrip("/")
    return Path(os.path.expanduser(name))


def _has_drive(letter: str) -> bool:
    return ON_WINDOWS and os.path.exists(f"{letter}:\\")


def as_operand(path: Path) -> str:
    """A name that a command line takes for this file, and for no flag, drive or home folder."""
    name = str(path)
    return name if to_path(name) == path and name[0] != "-" else os.path.join(os.curdir, name)


def find_data(name: str, also_in: Path | None = None) -> Path:
    """The file itself, or the only one that matches it in another letter case."""
    if not ON_WINDOWS and os.path.exists(name):  # where a file may really be named b:miss.dat
        return Path(name)
    here = _within(Path(), to_path(name))
    if also_in is None or os.path.exists(here):
        return here
    there = _within(also_in, to_path(name))
    return there if os.path.exists(there) else here


def _within(found: Path, path: Path) -> Path:
    for part in path.parts:
        if not os.path.exists(found / part):
            matches = _in_any_case(found, part)
            if len(matches) > 1:
                raise InputError(f"it could be any of {listed([clean(m) for m in matches])}")
            part = matches[0] if matches else part
        found /= part
    return found


def same_file(one: Path, other: Path) -> bool:
    """Names that differ only in case count as one, as they did under DOS."""
    if is_device(one) or os.path.isdir(one):
        return False  # /dev/null can serve twice
    try:
        if one.samefile(other):
            return True
    except OSError:
        pass
    return os.path.realpath(one).casefold() == os.path.realpath(other).casefold()


def is_device(path: Path) -> bool:
    """Tell whether a name means a device or a pipe. Windows has NUL and others in every folder."""
    if os.path.abspath(path).startswith("\\\\.\\"):
        return True
    return os.path.exists(path) and not (os.path.isfile(path) or os.path.isdir(path))


def _in_any_case(folder: Path, name: str) -> list[str]:
    try:
        entries = os.listdir(folder)
    except OSError:
        return []
    return sorted(entry for entry in entries if clean(entry).casefold() == clean(name).casefold())


def descriptor_of(path: Path) -> int | None:
    """The open stream that a name such as /dev/stdout or /dev/fd/3 means, or that writes to it."""
    if numbered := _DESCRIPTOR.fullmatch(str(path)):
        return int(numbered[1])
    for descriptor in (1, 2):
        with suppress(OSError):
            status = os.stat(path)
            is_null = os.path.samestat(status, os.stat(os.devnull))
            if os.path.samestat(status, os.fstat(descriptor)) and status.st_ino and not is_null:
                return descriptor
    return None
