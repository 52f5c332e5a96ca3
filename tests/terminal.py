"""A real pseudo-terminal, read through a terminal emulator."""

import os
import signal
from contextlib import suppress
from functools import partial

import pyte
import pytest

from tests.running import COMMAND, environment, keys

if os.name == "posix":
    import pexpect

ROWS, COLUMNS = 250, 80
UP, LEFT, BACKSPACE, SHIFT_TAB, F1 = "\x1b[A", "\x1b[D", "\x7f", "\x1b[Z", "\x1bOP"
END, F2, PAGE_UP, PAGE_DOWN, CTRL_C = "\x1b[F", "\x1bOQ", "\x1b[5~", "\x1b[6~", "\x03"
_EDITOR_STARTS, _EDITOR_ENDS, _CURSOR_SHOWS = b"\x1b[?2004h", b"\x1b[?2004l", b"\x1b[?25h"


class Terminal:
    def __init__(self, *arguments, command=COMMAND, rows=ROWS, **variables):
        if os.name != "posix":
            pytest.skip("there is no pseudo-terminal")
        self.screen = pyte.Screen(COLUMNS, rows)
        self.raw = b""
        self._lines = [""] * rows
        self._stream = pyte.ByteStream(self.screen)
        env = environment(**{"TERM": "xterm", "LINES": "", "COLUMNS": "", **variables})
        self._child = pexpect.spawn(
            command[0],
            [*command[1:], *arguments],
            env=env,
            dimensions=(rows, COLUMNS),
            # Started in the background, pytest ignores Ctrl-C, and so would its children.
            preexec_fn=lambda: [
                signal.signal(s, signal.SIG_DFL) for s in (signal.SIGINT, signal.SIGHUP)
            ],
        )
        self._child.delaybeforesend = self._child.delayafterread = None
        self._child.ptyproc.delayafterclose = 0.01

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
        self._child.send(text)
        return self.wait(then) if then else self

    def press(self, *lines):
        """Each ends in a key that ends a line. Returns once the next question is drawn."""
        for line in lines:
            seen = len(self.raw)
            self._child.send(line)
            self._until(partial(self._has_drawn_since, seen), f"a question after {line!r}")
        return self

    def answer(self, answers):
        return self.press(*(f"{line}\r" for line in answers.split("|")))

    def status(self):
        with suppress(pexpect.EOF):
            while True:
                self._read()
        self._child.close()
        assert "Traceback" not in self.text, self.text
        return self._child.exitstatus

    def stop(self, how):
        """By a signal, or by closing the window."""
        if how == "close":
            self._child.ptyproc.fileobj.close()
        else:
            self._child.kill(how)
        self._child.wait()

    def underlined(self):
        rows = (self.screen.buffer[row] for row in range(self.screen.lines))
        return "".join(c.data for row in rows for _, c in sorted(row.items()) if c.underscore)

    def _until(self, is_met, what):
        while not is_met():
            try:
                self._read()
            except (pexpect.TIMEOUT, pexpect.EOF):
                pytest.fail(f"waited for {what}; the screen is\n{self.text}")
        return self

    def _has_drawn_since(self, seen):
        return _CURSOR_SHOWS in self.raw[seen:].partition(_EDITOR_STARTS)[2]

    def _ready(self):
        paste_on, paste_off = self.raw.rfind(_EDITOR_STARTS), self.raw.rfind(_EDITOR_ENDS)
        return paste_on >= paste_off and (paste_on >= 0 or self._child.env["TERM"] == "dumb")

    def _read(self):
        data = self._child.read_nonblocking(1 << 16, timeout=20)
        self.raw += data
        self._stream.feed(data)


def resumed(folder, answers, *arguments, **options):
    (folder / "in.keys").write_bytes(keys(answers))
    return Terminal("--replay", "in.keys", *arguments, **options)
