"""Turns a typed name into a path, and tells whether two names mean one file."""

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
    """Spell a path so that a command line cannot take it for a flag, drive or home folder."""
    name = str(path)
    return name if to_path(name) == path and name[0] != "-" else os.path.join(os.curdir, name)


def find_data(name: str, also_in: Path | None = None) -> Path:
    """Find a file by its name, or else the only one that matches it in another letter case.

    If the working folder has none, the folder `also_in` is searched.
    """
    if not ON_WINDOWS and os.path.exists(name):  # where a file may really be named b:miss.dat
        return Path(name)
    here = _within(Path(), to_path(name))
    if also_in is None or os.path.exists(here):
        return here
    there = _within(also_in, to_path(name))
    return there if os.path.exists(there) else here


def _within(folder: Path, path: Path) -> Path:
    """Follow a path from a folder, in any letter case where the exact name does not exist."""
    for part in path.parts:
        if not os.path.exists(folder / part):
            matches = _in_any_case(folder, part)
            if len(matches) > 1:
                raise InputError(f"it could be any of {listed([clean(m) for m in matches])}")
            part = matches[0] if matches else part
        folder /= part
    return folder


def same_file(one: Path, other: Path) -> bool:
    """Tell whether two paths mean one file. Letter case does not count, as under DOS."""
    if is_device(one) or os.path.isdir(one):
        return False  # /dev/null can serve twice
    with suppress(OSError):
        if one.samefile(other):
            return True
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
    """Return the open stream that a name such as /dev/fd/3 means, or that writes to this file."""
    if numbered := _DESCRIPTOR.fullmatch(str(path)):
        return int(numbered[1])
    for descriptor in (1, 2):
        with suppress(OSError):
            status = os.stat(path)
            is_null = os.path.samestat(status, os.stat(os.devnull))
            if os.path.samestat(status, os.fstat(descriptor)) and status.st_ino and not is_null:
                return descriptor
    return None
