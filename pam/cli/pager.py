"""Long text for a terminal, shown from its top by the user's pager."""

import os
import shutil
import signal
import subprocess
import sys

from pam.common.text import clean, width
from pam.system.streams import show, terminal_is_dumb

# Keep the styles, leave the text on the screen, and tell a newcomer the keys.
_LESS = "-RX -Ps?eThe end:Space shows more.; b goes back, q quits$"
_NOT_STARTED = 1, 126, 127, 9009  # as sh and cmd.exe report it


def show_paged(text: str) -> None:
    """Show the text in a pager if it overruns the screen, and plainly if there is none."""
    installed = next(filter(shutil.which, ("less", "more")), "")
    pager = os.environ.get("PAGER", installed).strip()
    has_reader = sys.stdin.isatty() and sys.stdout.isatty() and not terminal_is_dumb()
    if not (pager and has_reader and _overruns(text)) or _run(pager, text) in _NOT_STARTED:
        show(text)


def _overruns(text: str) -> bool:
    """Whether the text leaves no row for the shell's prompt."""
    columns, rows = shutil.get_terminal_size()
    return sum(-(-width(clean(line)) // columns) or 1 for line in text.splitlines()) >= rows


def _run(pager: str, text: str) -> int:
    if sys.platform == "win32" and pager == "more":  # which knows nothing of styles
        text = "\n".join(map(clean, text.split("\n")))
    # Ctrl-C is the pager's to answer; leaving before it does would leave two readers of the keys.
    before = signal.signal(signal.SIGINT, lambda *_: None)
    env = {**os.environ, "LESS": f"{_LESS} {os.environ.get('LESS', '')}"}
    try:
        return subprocess.run(pager, shell=True, input=text, env=env, errors="replace").returncode
    finally:
        signal.signal(signal.SIGINT, before)
