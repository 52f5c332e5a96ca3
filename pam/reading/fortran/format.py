"""Fortran formats: checked, bounded and expanded into a list of steps.

fortranformat expands repeat counts without limit and reads `2/` as `/`, so groups, counts and
slashes are handled here, and it is given one numeric descriptor at a time.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, cast

from pam.common.errors import InputError
from pam.common.text import quoted

MOST_STEPS = 10_000
WIDEST_FIELD = 999
_DEEPEST = 30

_ITEM = re.compile(
    r"(?P<scale>[+-]?\d+)P|(?P<blanks>B[NZ])|(?P<tab>T[LR]?)(?P<column>\d+)"
    r"|(?P<repeat>\d*)(?:(?P<group>\()|(?P<slash>/)|(?P<skip>X)"
    r"|(?P<whole>[AI])(?P<length>\d+)(?:\.\d+)?"
    r"|(?P<real>[FEDG])[SN]?(?P<width>\d+)\.(?P<decimals>\d+)(?:E\d+)?)",
    re.ASCII,
)

Kind = Literal["F", "E", "D", "G", "I", "A", "X", "T", "P", "BN", "BZ", "/"]


@dataclass(frozen=True)
class Step:
    """One edit descriptor, such as F5.1 or 2X."""

    kind: Kind
    width: int = 0  # for X, the columns to move by; for T, to move to; for P, the power of ten
    decimals: int = 0

    @property
    def numeric(self) -> bool:
        return self.kind in ("F", "E", "D", "G", "I")


NEXT_LINE = Step("/")


@dataclass(frozen=True)
class Format:
    """A Fortran format, with its groups and repeat counts written out."""

    steps: tuple[Step, ...]
    reversion: int  # the step where the last outermost group starts

    @property
    def fields(self) -> list[Step]:
        return [step for step in self.steps if step.numeric or step.kind == "A"]

    @property
    def starts_with_slash(self) -> bool:
        return self.steps[0] is NEXT_LINE

    @property
    def numeric_fields(self) -> int:
        return sum(step.numeric for step in self.steps)

    def text_positions(self, variables: int) -> list[int]:
        """Return the positions, from 1, that A fields take up among `variables` variables."""
        if len(self.fields) != variables:
            return []
        return [position for position, step in enumerate(self.fields, 1) if not step.numeric]

    def require_enough_for(self, count: int) -> None:
        """Refuse a format that can never read `count` numbers, however often it reverts."""
        if count > self.numeric_fields and not any(s.numeric for s in self.steps[self.reversion :]):
            fault = f"its last group has no numeric field, so it cannot read {count} values"
            raise InputError(fault)

    def plan(self, count: int) -> Iterator[Step]:
        """Yield the steps that read `count` numbers, and then those up to the next number."""
        self.require_enough_for(count)
        steps = self.steps
        while True:
            for step in steps:
                if step.numeric and count == 0:
                    return
                count -= step.numeric
                yield step
            if count == 0:
                return
            yield NEXT_LINE
            steps = self.steps[self.reversion :]


def parse_format(text: str) -> Format:
    """Parse a format such as `(2F3.0,F1.0)`, or say what is wrong with it."""
    compact = "".join(text.split()).upper()
    if not compact.startswith("("):
        raise InputError("a format stands between brackets, as in (2F3.0,F1.0)")
    steps, reversion, end = _group(compact, 1, 1)
    if end < len(compact):
        raise InputError(f"{quoted(compact[end:])} stands after the closing bracket")
    result = Format(tuple(steps), reversion)
    if not result.numeric_fields:
        raise InputError("it has no numeric field")
    return result


def _group(text: str, at: int, depth: int) -> tuple[list[Step], int, int]:
    """Return a group's steps, the step where its last inner group starts, and its end."""
    if depth > _DEEPEST:
        raise InputError(f"its groups lie more than {_DEEPEST} deep")
    steps: list[Step] = []
    reversion = 0
    while not (steps and text.startswith(")", at)):
        item = _ITEM.match(text, at)
        if at >= len(text):
            raise InputError("a bracket is not closed")
        if item is None:
            raise InputError(
                f"{quoted(text[at:])} cannot be read; a format holds Fw.d, Ew.d, Dw.d, Gw.d, Iw, "
                "Aw, nX, Tn, TLn, TRn, kP, BN, BZ, / and groups of them"
            )
        repeat, at = _bounded(item["repeat"] or "1", MOST_STEPS, "a repeat count"), item.end()
        if item["group"]:
            reversion = len(steps)
            inner, _, at = _group(text, at, depth + 1)
        elif item["skip"]:
            inner, repeat = [Step("X", repeat)], 1
        else:
            inner = [_step(item)]
        if len(steps) + repeat * len(inner) > MOST_STEPS:
            raise InputError(f"its repeat counts come to more than {MOST_STEPS:,} fields")
        steps += inner * repeat
        needs_no_comma = item["slash"] or item["skip"] or item["scale"]
        if text.startswith(",", at):
            at += 1
        elif not (needs_no_comma or text[at : at + 1] in ("", ")", "/")):
            raise InputError(f"a comma is missing before {quoted(text[at:])}")
    return steps, reversion, at + 1


def _step(item: re.Match[str]) -> Step:
    if item["slash"]:
        return NEXT_LINE
    if item["blanks"]:
        return Step(cast(Kind, item["blanks"]))
    if item["scale"]:
        return Step("P", _bounded(item["scale"], 99, "a scale factor", -99))
    if item["tab"]:
        column = _bounded(item["column"], MOST_STEPS, "a column")
        moves = {"T": Step("T", column), "TL": Step("X", -column), "TR": Step("X", column)}
        return moves[item["tab"]]
    width = _bounded(item["length"] or item["width"], WIDEST_FIELD, "a field's width")
    decimals = _bounded(item["decimals"] or "0", 99, "the number of decimals", 0)
    return Step(cast(Kind, item["whole"] or item["real"]), width, decimals)


def _bounded(digits: str, most: int, what: str, least: int = 1) -> int:
    if len(digits) > 9 or not least <= int(digits) <= most:
        raise InputError(f"{what} is {digits[:12]}; it must be from {least} to {most:,}")
    return int(digits)
