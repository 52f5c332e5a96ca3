"""`--brief`: a result on one screen."""

from collections.abc import Sequence

from pam.common.job import Job
from pam.common.text import pad, width
from pam.report.brief import MOST_CLUSTERS, Brief, Misfit, Series
from pam.report.layout import PAGE, flush_right, paragraph

_FEWEST_VARIABLES = 3  # that count for more than the worst fits
_LEAST_ROOM = 7  # lines for the clusters, however little is left


def screen(job: Job, brief: Brief) -> list[str]:
    """Set the brief as text. Small output leaves out what would overrun the screen."""
    above = [*table(brief.ks), *(line for text in brief.verdict for line in paragraph(text)), ""]
    below = ["", *brief.against] if brief.against else []
    if job.display.large:
        return above + _clusters(brief, len(brief.variables)) + _worst(brief.worst) + below
    room = max(job.display.screen_lines - len(above + below), _LEAST_ROOM)
    return above + _fitted(brief.of_largest(MOST_CLUSTERS), room) + below


def _fitted(brief: Brief, room: int) -> list[str]:
    """The last variables give way first, then the worst fits, then the smallest clusters."""
    count = len(brief.variables)
    for listed, fewest, worst in (
        (brief, _FEWEST_VARIABLES, _worst(brief.worst)),
        (brief, 1, []),
        (brief.of_largest(room - 2), 0, []),  # between a header and a note
    ):
        for variables in range(count, min(count, fewest) - 1, -1):
            if len(lines := _clusters(listed, variables) + worst) <= room:
                return lines
    return lines


def _clusters(brief: Brief, variables: int) -> list[str]:
    """A line for each cluster, or one for each variable if that takes fewer."""
    series = brief.clusters + brief.variables[:variables]
    lines = min(table(list(zip(*series, strict=True)), by_cluster=True), table(series), key=len)
    return [*lines, f" {more}; --large LISTS ALL"] if (more := brief.left_out(variables)) else lines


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
