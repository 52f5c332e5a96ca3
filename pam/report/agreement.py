"""`--against`: the table of known groups and clusters."""

from pam.common.job import Job
from pam.common.text import counted, shortened
from pam.core.measures.agreement import Agreement
from pam.core.measures.grouping import Grouping
from pam.report.brief import largest, table
from pam.report.layout import fixed, paragraph

_MOST_GROUPS, _MOST_IN_A_BRIEF, _MOST_CLUSTERS_IN_A_BRIEF, _LONGEST_NAME = 50, 8, 12, 30


def agreement_part(job: Job, found: Agreement, grouping: Grouping) -> list[str]:
    """Small output keeps the largest groups, and a brief also only the largest clusters."""
    most = (
        len(found.groups)
        if job.display.large
        else _MOST_IN_A_BRIEF
        if job.display.brief
        else _MOST_GROUPS
    )
    shown = largest(found.table.sum(axis=1), most)
    is_cut = job.display.brief and not job.display.large and grouping.k > _MOST_CLUSTERS_IN_A_BRIEF
    clusters = largest(found.table.sum(axis=0), _MOST_IN_A_BRIEF if is_cut else grouping.k)
    rows = [[f"{found.column} \\ {'LARGE ' * is_cut}CLUSTER", *map(grouping.name, clusters)]]
    rows += [[found.groups[group], *map(str, found.table[group, clusters])] for group in shown]
    lines = table([[shortened(cell, _LONGEST_NAME) for cell in row] for row in rows])
    if more := len(found.groups) - len(shown):
        lines.append(f" AND {counted(more, 'SMALLER GROUP').upper()}; --large LISTS ALL")
    index = f"FOR K = {grouping.k}, THE ADJUSTED RAND INDEX IS {fixed(found.adjusted_rand, 2)}"
    if found.unknown:
        index += f", WITHOUT {counted(found.unknown, 'OBJECT').upper()} OF NO GROUP"
    return lines + paragraph(index)
