"""`--against`: the table of known groups and clusters."""

import numpy as np

from pam.common.job import Job
from pam.common.text import counted, shortened
from pam.core.measures.agreement import Agreement
from pam.core.measures.grouping import Grouping
from pam.report.layout import fixed, paragraph
from pam.report.screen import table

_MOST_GROUPS, _MOST_IN_A_BRIEF, _LONGEST_NAME = 50, 8, 30


def agreement_part(job: Job, found: Agreement, grouping: Grouping) -> list[str]:
    """Small output keeps the largest groups."""
    most = len(found.groups) if job.large else _MOST_IN_A_BRIEF if job.brief else _MOST_GROUPS
    shown = np.sort(np.argsort(-found.table.sum(axis=1), kind="stable")[:most]).tolist()
    rows = [[f"{found.column} \\ CLUSTER", *map(grouping.name, range(grouping.k))]]
    rows += [[found.groups[group], *map(str, found.table[group])] for group in shown]
    lines = table([[shortened(cell, _LONGEST_NAME) for cell in row] for row in rows])
    if more := len(found.groups) - len(shown):
        lines.append(f" AND {counted(more, 'SMALLER GROUP').upper()}; --large LISTS ALL")
    index = f"FOR K = {grouping.k}, THE ADJUSTED RAND INDEX IS {fixed(found.adjusted_rand, 2)}"
    if found.unknown:
        index += f", WITHOUT {counted(found.unknown, 'OBJECT').upper()} OF NO GROUP"
    return lines + paragraph(index)
