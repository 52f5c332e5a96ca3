"""The table that `--against` prints, of known groups against clusters."""

from pam.common.job import Display
from pam.common.text import counted, shortened
from pam.core.measures.agreement import Agreement
from pam.core.measures.grouping import Grouping
from pam.report.brief import largest, table
from pam.report.layout import fixed, paragraph

_MOST_GROUPS, _MOST_IN_A_BRIEF, _MOST_CLUSTERS_IN_A_BRIEF, _LONGEST_NAME = 50, 8, 12, 30


def agreement_part(display: Display, agreement: Agreement, grouping: Grouping) -> list[str]:
    """Return the table of groups and clusters, and the adjusted Rand index.

    Small output keeps only the largest groups, and a brief also only the largest clusters.
    """
    most = _MOST_IN_A_BRIEF if display.brief else _MOST_GROUPS
    shown = largest(agreement.table.sum(axis=1), len(agreement.groups) if display.large else most)
    is_cut = display.brief and not display.large and grouping.k > _MOST_CLUSTERS_IN_A_BRIEF
    clusters = largest(agreement.table.sum(axis=0), _MOST_IN_A_BRIEF if is_cut else grouping.k)
    across = "LARGE CLUSTER" if is_cut else "CLUSTER"
    rows = [[f"{agreement.column} \\ {across}", *map(grouping.name, clusters)]]
    rows += [
        [agreement.groups[group], *map(str, agreement.table[group, clusters])] for group in shown
    ]
    lines = table([[shortened(cell, _LONGEST_NAME) for cell in row] for row in rows])
    if more := len(agreement.groups) - len(shown):
        lines.append(f" AND {counted(more, 'SMALLER GROUP').upper()}; --large LISTS ALL")
    index = f"FOR K = {grouping.k}, THE ADJUSTED RAND INDEX IS {fixed(agreement.adjusted_rand, 2)}"
    if agreement.unknown:
        index += f", WITHOUT {counted(agreement.unknown, 'OBJECT').upper()} OF NO GROUP"
    return lines + paragraph(index)
