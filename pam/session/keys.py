"""What passes between the session and the line editor."""

from enum import Enum, auto
from typing import NamedTuple


class Key(Enum):
    ENTER = auto()
    BACK = auto()
    HELP = auto()


class Typed(NamedTuple):
    key: Key  # that ended the line
    text: str


class Offer(NamedTuple):
    """Text that stands ready at a question. Enter keeps it."""

    text: str = ""
    selected: bool = False  # then typing replaces it, and an arrow key starts to edit it
