"""What a layout is made of."""

from collections.abc import Callable
from dataclasses import dataclass

from pam.common.errors import InputError
from pam.core.table.table import Table
from pam.reading.document import Document


class Misfit(InputError):
    """The rows do not have this layout's lengths after all, so a later layout may try."""

    def __init__(self, message: str, telling: bool = True) -> None:
        super().__init__(message)
        self.telling = telling  # whether it says what is wrong, if no other layout fits


@dataclass(frozen=True)
class Layout:
    name: str
    description: str
    recognises: Callable[[Document], bool]
    read: Callable[[Document], Table]
