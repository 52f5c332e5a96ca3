"""Defines what passes between the session and the line editor."""

from enum import Enum
from typing import NamedTuple


class Key(Enum):
    """The keys that end a line. The values are prompt_toolkit's names for them."""

    ENTER = "enter"
    BACK = "s-tab"
    PAGE_UP = "pageup"
    PAGE_DOWN = "pagedown"
    HELP = "f1"
    CONFLICT = "f2"
    LIST_FILES = "tab"
    PASTE = "<bracketed-paste>"  # its text has line ends in it


class Typed(NamedTuple):
    """A line, and the key that ended it."""

    key: Key
    text: str


class Offer(NamedTuple):
    """Text that stands ready at a question. Enter keeps it."""

    text: str = ""
    selected: bool = False  # then typing replaces it, and an arrow key starts to edit it
