"""The errors that reach users as messages."""

from collections.abc import Iterator
from contextlib import contextmanager


class InputError(ValueError):
    """Input that cannot be used. The message names the cause and the place."""


def require_choice(name: str, value: object, allowed: tuple[str, ...], also: str = "") -> None:
    if not (isinstance(value, str) and value in allowed):
        raise InputError(f"{name} is {value!r}; it must be one of {', '.join(allowed)}{also}")


@contextmanager
def missing_extra(extra: str, feature: str) -> Iterator[None]:
    """Around the imports of an optional package."""
    try:
        yield
    except ImportError as error:
        raise ImportError(
            f"{feature} needs the optional package {error.name}; in the project's folder, run "
            f'pip install ".[{extra}]"'
        ) from error
