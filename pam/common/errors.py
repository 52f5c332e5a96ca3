"""The one error that reaches users as a message."""


class InputError(ValueError):
    """Input that cannot be used. The message names the cause and the place."""


def require_choice(name: str, value: object, allowed: tuple[str, ...], also: str = "") -> None:
    if not (isinstance(value, str) and value in allowed):
        raise InputError(f"{name} is {value!r}; it must be one of {', '.join(allowed)}{also}")
