"""The table that sets each published value beside ours."""

from pam.book.comparing import Comparison

_WHAT, _SOURCE, _VALUE = 25, 11, 14
_BOTH = 2 * _VALUE + 3


def side_by_side(found: list[Comparison]) -> list[str]:
    lines = [_line("Comparison", "source", _pair("published", "ours"), "agree")]
    for each in found:
        verdict = "yes" if each.agrees else "no *" if each.as_expected else "NO"
        published, ours = shortened(each)
        if max(len(published), len(ours)) <= _VALUE:
            lines.append(_line(each.what, each.source, _pair(published, ours), verdict))
        else:  # one above the other, so that the eye can run along both
            lines.append(_line(each.what, each.source, published, ""))
            lines.append(_line("", "ours".rjust(_SOURCE), ours, verdict))
    return lines + footnotes(found)


def agreement(found: list[Comparison]) -> str:
    return f"{sum(each.agrees for each in found)} of {len(found)} published values agree."


def shortened(found: Comparison) -> tuple[str, str]:
    """A list that no line holds is counted, or shown where it first differs."""
    both = found.published, found.ours or "-"
    if max(map(len, both)) <= _BOTH:
        return both
    lists, at = (found.published.split(), found.ours.split()), found.first_difference
    published, ours = (
        f"{len(each)} values" if at is None or at >= len(each) else f"no. {at + 1}: {each[at]}"
        for each in lists
    )
    return published, ours


def footnotes(found: list[Comparison]) -> list[str]:
    return [
        f"* {each.what}: published {each.published}; we and R both give {each.in_r}."
        for each in found
        if each.as_expected and not each.agrees
    ]


def _pair(published: str, ours: str) -> str:
    return f"{published:{_VALUE}} | {ours}"


def _line(what: str, source: str, values: str, verdict: str) -> str:
    return f"{what:{_WHAT}} {source:{_SOURCE}} | {values:{_BOTH}} | {verdict}"
