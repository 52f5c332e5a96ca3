"""Reads files within a limit, and writes them whole or not at all."""

import errno
import itertools
import os
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from pam.common.errors import InputError
from pam.system.paths import descriptor_of, is_device


@contextmanager
def explained(what: str) -> Iterator[None]:
    """Put `what` before the reason of any failure to read or write."""
    try:
        yield
    except BrokenPipeError:
        raise
    except InputError as error:
        raise error.at(what) from None
    except FileNotFoundError:  # for which Windows has several wordings
        raise InputError(f"{what}: no such file or directory") from None
    except (OSError, UnicodeError) as error:
        reason = error.strerror.lower() if isinstance(error, OSError) and error.strerror else error
        raise InputError(f"{what}: {reason}") from None


def read_at_most(file: BinaryIO, limit: int, why: str) -> bytes:
    """Read a whole file, or refuse one of more than `limit` bytes and say `why`."""
    too_big = InputError(f"it is larger than {limit:,} bytes, {why}")
    if os.fstat(file.fileno()).st_size > limit:
        raise too_big
    data = bytearray()
    while chunk := file.read(1 << 20):  # a pipe or a device has no size to ask for
        data += chunk
        if len(data) > limit:
            raise too_big
    return bytes(data)


def require_readable(path: Path) -> None:
    if stat.S_ISDIR(path.stat().st_mode):
        raise InputError("it is a folder")
    if not os.access(path, os.R_OK):
        raise InputError(os.strerror(errno.EACCES).lower())


def require_writable(path: Path) -> None:
    """Refuse a path that cannot be written, without changing or creating anything."""
    if (descriptor := descriptor_of(path)) is not None:
        os.fstat(descriptor)
        return
    target = Path(os.path.realpath(path))
    if os.path.isdir(target):
        raise InputError("it is a folder")
    if not (is_device(path) or os.path.isdir(target.parent)):
        raise InputError("its folder does not exist")
    with suppress(FileNotFoundError):
        target.stat()  # fails on a name that is too long, or on a loop of links
    folder_will_do = is_device(path) or os.access(target.parent, os.W_OK | os.X_OK)
    if not folder_will_do or (os.path.exists(path) and not os.access(path, os.W_OK)):
        raise InputError(os.strerror(errno.EACCES).lower())


def open_stream(path: Path) -> BinaryIO | None:
    """Open a device, or a stream of the shell at its present position. Return None for a file."""
    if (descriptor := descriptor_of(path)) is not None:
        return os.fdopen(os.dup(descriptor), "wb")
    return path.open("ab") if is_device(path) else None


def replace_file(path: Path, data: bytes) -> Path | None:
    """Write a file so that, whatever happens, it is the old one or the complete new one.

    Windows does not let go of a file that is open elsewhere. The data then get a new name, which is
    returned.
    """
    if stream := open_stream(path):
        with stream:
            stream.write(data)
        return None
    require_writable(path)
    target = Path(os.path.realpath(path))  # a link keeps pointing at its file
    file, draft = create_new(target.with_name(".pam-draft"))
    try:
        with file:
            can_stand_in = not target.exists() or _takes_over(draft, target.stat())
            _write_through(file, data)
        try:
            if can_stand_in:
                draft.replace(target)
            else:  # the draft has shown that there is room
                with target.open("r+b") as old:
                    _write_through(old, data)
        except PermissionError:
            return write_new(path, data)
    finally:
        draft.unlink(missing_ok=True)
    return None


def _takes_over(draft: Path, old: os.stat_result) -> bool:
    """Give the draft the old file's owner, group and permissions, if this user may."""
    new = draft.stat()
    if sys.platform != "win32" and (new.st_uid, new.st_gid) != (old.st_uid, old.st_gid):
        try:
            os.chown(draft, old.st_uid, old.st_gid)
        except OSError:
            draft.chmod(0o600)
            return False
    draft.chmod(stat.S_IMODE(old.st_mode))
    return True


def _write_through(file: BinaryIO, data: bytes) -> None:
    file.write(data)
    file.truncate()
    os.fsync(file.fileno())


def create_new(wanted: Path) -> tuple[BinaryIO, Path]:
    """Open `wanted`, or else the first free name of name-2, name-3 and so on."""
    for number in itertools.count(1):
        path = wanted.with_stem(f"{wanted.stem}-{number}") if number > 1 else wanted
        with suppress(FileExistsError):
            return path.open("xb"), path
    raise AssertionError


def write_new(wanted: Path, data: bytes) -> Path:
    """Write a file under the first free name, and return that name."""
    file, path = create_new(wanted)
    try:
        with file:
            file.write(data)
    except BaseException:
        path.unlink(missing_ok=True)
        raise
    return path
