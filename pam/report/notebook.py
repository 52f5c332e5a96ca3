"""The brief as HTML."""

from collections.abc import Iterable, Sequence
from html import escape

from pam.report.brief import MOST_CLUSTERS, Brief

# Notebooks typeset whatever stands between dollar signs, except within these classes.
_OPENING = '<div class="tex2jax_ignore mathjax_ignore">'


def as_html(brief: Brief) -> str:
    brief = brief.of_largest(MOST_CLUSTERS)
    parts = [_table(brief.ks), *(f"<p>{escape(text)}</p>" for text in brief.verdict)]
    parts.append(_table(zip(*brief.clusters, *brief.variables, strict=True)))
    if more := brief.left_out(len(brief.variables)):
        parts.append(f"<p>{more}</p>")
    if brief.worst:
        parts.append(_table([("WORST FIT", "WIDTH", "CLUSTER", "NEIGHBOUR"), *brief.worst]))
    return "\n".join([_OPENING, *filter(None, parts), "</div>"])


def _table(rows: Iterable[Sequence[str]]) -> str:
    lines = []
    for index, row in enumerate(rows):
        tag = "td" if index else "th"
        lines.append(f"<tr>{''.join(f'<{tag}>{escape(cell)}</{tag}>' for cell in row)}</tr>")
    return "\n".join(["<table>", *lines, "</table>"]) if lines else ""
