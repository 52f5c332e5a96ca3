"""`--brief`: a result on one screen."""

from collections.abc import Sequence

from pam.common.job import Job
from pam.common.text import counted, pad, width
from pam.report.brief import Brief, Misfit, Series
from pam.report.layout import PAGE, flush_right, paragraph

_FEWEST_VARIABLES = 3


def screen(job: Job, brief: Brief) -> list[str]:
    """Small output leaves out the variables that would not fit."""
    above = [*table(brief.ks), *(line for text in brief.verdict for line in paragraph(text)), ""]
    below = _worst(brief.worst)
    if brief.against:
        below += ["", *brief.against]
    count = len(brief.variables)
    least = count if job.large else min(count, _FEWEST_VARIABLES)
    room = job.screen_lines - len(above + below)
    shortest = len(_clusters(brief, min(count, 1)))
    while len(lines := _clusters(brief, count)) > room:
        # Long values, as numpy writes them, would take a second panel even among the fewest.
        if count <= least and (job.large or len(lines) <= shortest + _FEWEST_VARIABLES):
            break
        count -= 1
    return above + lines + below


def _clusters(brief: Brief, variables: int) -> list[str]:
    """A line for each cluster, or one for each variable if that takes fewer."""
    series = brief.clusters + brief.variables[:variables]
    lines = min(table(list(zip(*series, strict=True)), by_cluster=True), table(series), key=len)
    more = counted(brief.variable_count - variables, "MORE VARIABLE").upper()
    return (
        [*lines, f" AND {more}; --large LISTS ALL"] if variables < brief.variable_count else lines
    )


def table(rows: Sequence[Series | tuple[str, ...]], by_cluster: bool = False) -> list[str]:
    """Columns that overrun the page go on below, after the first column again."""
    if not rows:
        return []
    first, *others = zip(*rows, strict=True)
    columns = max(map(width, first))
    stub = [" " + (flush_right if by_cluster else pad)(cell, columns) for cell in first]
    panels = [stub]
    for cells in others:
        columns = max(map(width, cells)) + 2
        if width(panels[-1][0]) + columns > PAGE and panels[-1] is not stub:
            panels.append(stub)
        pairs = zip(panels[-1], cells, strict=True)
        panels[-1] = [line + flush_right(cell, columns) for line, cell in pairs]
    return [line for panel in panels for line in panel]


def _worst(misfits: list[Misfit]) -> list[str]:
    """As many as one panel holds."""
    titles = ("WORST FIT", "WIDTH", "CLUSTER, NEIGHBOUR")
    cells = [(each.label, each.width, f"{each.cluster}, {each.neighbour}") for each in misfits]
    return ["", *table(list(zip(titles, *cells, strict=True)))[:3]] if misfits else []
