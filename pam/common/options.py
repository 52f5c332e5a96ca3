"""Parsers of the values of flags."""

import re
from collections.abc import Callable

from pam.common.errors import InputError
from pam.common.numbers import number


def whole(least: int) -> Callable[[str], int]:
    def parse(text: str) -> int:
        if not re.fullmatch(r"[0-9]{1,12}", text) or int(text) < least:
            raise InputError(f"{text!r} is not a whole number of {least} or more")
        return int(text)

    return parse


def cluster_range(text: str) -> range:
    given = re.fullmatch(r"([0-9]{1,9})(?::([0-9]{1,9}))?", text)
    if not (given and 1 <= int(given[1]) <= int(given[2] or given[1])):
        raise InputError(f"{text!r} is neither a k from 1 up, nor a range like 2:8")
    return range(int(given[1]), int(given[2] or given[1]) + 1)


def share(text: str) -> float:
    if not 0 <= number(text) <= 1:
        raise InputError(f"{text!r} is not a number from 0 to 1")
    return number(text)


def above(least: float) -> Callable[[str], float]:
    def parse(text: str) -> float:
        if not number(text) > least:
            raise InputError(f"{text!r} is not a number above {least}")
        return number(text)

    return parse


def not_negative(text: str) -> float:
    if not number(text) >= 0:
        raise InputError(f"{text!r} is not a number of 0 or more")
    return number(text)


def seconds(text: str) -> float:
    if text != "inf" and not number(text) >= 0:
        raise InputError(f"{text!r} is neither a number of seconds, nor inf")
    return float("inf") if text == "inf" else number(text)


def one_of(choices: tuple[str, ...]) -> Callable[[str], str]:
    def parse(text: str) -> str:
        if text not in choices:
            raise InputError(f"{text!r} is none of {', '.join(choices)}")
        return text

    return parse
