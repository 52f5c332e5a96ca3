"""A real pseudo-terminal, read through a terminal emulator."""

import multiprocessing
import os
import select
import signal
import sys
from contextlib import suppress
from functools import cache, partial

import pyte
import pytest

from pam.cli.main import launch
from tests.running import environment, keys

ROWS, COLUMNS = 250, 80
UP, LEFT, BACKSPACE, SHIFT_TAB, F1 = "\x1b[A", "\x1b[D", "\x7f", "\x1b[Z", "\x1bOP"
END, F2, PAGE_UP, PAGE_DOWN, CTRL_C = "\x1b[F", "\x1bOQ", "\x1b[5~", "\x1b[6~", "\x03"
_EDITOR_STARTS, _EDITOR_ENDS, _CURSOR_SHOWS = b"\x1b[?2004h", b"\x1b[?2004l", b"\x1b[?25h"


@cache
def _forking():
    """Importing takes most of a short run, so each program is forked from one that has done it."""
    context = multiprocessing.get_context("forkserver")
    loaded = ("driver", "keyboard", "analysis")
    context.set_forkserver_preload([__name__, *(f"pam.session.{name}" for name in loaded)])
    return context


def _start(device, folder, variables, command, arguments):
    """Become the program, in a session of its own whose terminal is `device`."""
    os.setsid()
    descriptor = os.open(device, os.O_RDWR)
    for number, name in enumerate(("stdin", "stdout", "stderr")):
        os.dup2(descriptor, number)
        setattr(sys, name, os.fdopen(number, "w" if number else "r", 1, "utf-8", closefd=False))
        setattr(sys, f"__{name}__", getattr(sys, name))
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(variables)
    # Started in the background, pytest ignores Ctrl-C, and so would its children.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    signal.signal(signal.SIGHUP, signal.SIG_DFL)
    if command:
        os.execv(command[0], [*command, *arguments])
    sys.argv = ["pam", *arguments]
    launch()


class Terminal:
    def __init__(self, *arguments, command=None, rows=ROWS, **variables):
        if os.name != "posix":
            pytest.skip("there is no pseudo-terminal")
        import fcntl
        import struct
        import termios

        self.screen = pyte.Screen(COLUMNS, rows)
        self.raw = b""
        self._lines = [""] * rows
        self._stream = pyte.ByteStream(self.screen)
        self._variables = environment(**{"TERM": "xterm", "LINES": "", "COLUMNS": "", **variables})
        self._window, self._device = os.openpty()
        fcntl.ioctl(self._window, termios.TIOCSWINSZ, struct.pack("4H", rows, COLUMNS, 0, 0))
        given = os.ttyname(self._device), os.getcwd(), self._variables, command, arguments
        self._child = _forking().Process(target=_start, args=given, daemon=True)
        self._child.start()

    def __del__(self):
        if hasattr(self, "_child"):
            self._child.kill()
            self._close()

    def _close(self):
        for descriptor in filter(None, (self._window, self._device)):
            os.close(descriptor)
        self._window = self._device = None

    @property
    def text(self):
        # pyte's own `display` measures every cell of every row, which takes most of a test's time.
        for row in self.screen.dirty & set(range(self.screen.lines)):
            cells = self.screen.buffer[row]
            self._lines[row] = "".join(cells[at].data for at in range(COLUMNS)).rstrip()
        self.screen.dirty.clear()
        return "\n".join(self._lines).rstrip()

    def wait(self, ending):
        """Until the screen ends in `ending`, and a line editor is there to take keys."""
        return self._until(lambda: self.text.endswith(ending) and self._ready(), repr(ending))

    def type(self, text, then=None):
        self._send(text)
        return self.wait(then) if then else self

    def press(self, *lines):
        """Each ends in a key that ends a line. Returns once the next question is drawn."""
        for line in lines:
            seen = len(self.raw)
            self._send(line)
            self._until(partial(self._has_drawn_since, seen), f"a question after {line!r}")
        return self

    def answer(self, answers):
        return self.press(*(f"{line}\r" for line in answers.split("|")))

    def status(self):
        with suppress(EOFError):
            while True:
                self._read()
        assert "Traceback" not in self.text, self.text
        return self._child.exitcode

    def stop(self, how):
        """By a signal, or by closing the window."""
        if how == "close":
            self._close()
        else:
            os.kill(self._child.pid, how)
        self._child.join(20)

    def underlined(self):
        rows = (self.screen.buffer[row] for row in range(self.screen.lines))
        return "".join(c.data for row in rows for _, c in sorted(row.items()) if c.underscore)

    def _send(self, text):
        os.write(self._window, text.encode())

    def _until(self, is_met, what):
        while not is_met():
            try:
                self._read()
            except (TimeoutError, EOFError):
                pytest.fail(f"waited for {what}; the screen is\n{self.text}")
        return self

    def _has_drawn_since(self, seen):
        return _CURSOR_SHOWS in self.raw[seen:].partition(_EDITOR_STARTS)[2]

    def _ready(self):
        paste_on, paste_off = self.raw.rfind(_EDITOR_STARTS), self.raw.rfind(_EDITOR_ENDS)
        return paste_on >= paste_off and (paste_on >= 0 or self._variables["TERM"] == "dumb")

    def _read(self):
        ready = select.select([self._window, self._child.sentinel], [], [], 20)[0]
        if not ready:
            raise TimeoutError
        # The last words of a program that has ended may still be on their way.
        if not select.select([self._window], [], [], 0.02)[0]:
            self._child.join()
            raise EOFError
        data = os.read(self._window, 1 << 16)
        self.raw += data
        self._stream.feed(data)


def resumed(folder, answers, *arguments, **options):
    (folder / "in.keys").write_bytes(keys(answers))
    return Terminal("--replay", "in.keys", *arguments, **options)
