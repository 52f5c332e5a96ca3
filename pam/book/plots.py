"""The panels that `pam book --plot` draws. matplotlib loads only when one is asked for."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, TypeAlias

from pam.book.figures import GROUPS
from pam.book.runs import Run
from pam.core.measures.shading import Arrangement
from pam.core.methods.partition import Partition
from pam.programs.commands.agnes import run_agnes
from pam.programs.commands.diana import run_diana
from pam.programs.commands.fanny import run_fanny
from pam.programs.commands.optimal import run_optimal
from pam.programs.commands.pam import run_pam
from pam.programs.frame.outcome import Panels
from pam.programs.frame.partitions import Partitions

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Plot: TypeAlias = Callable[[Run], Panels]


def usual(run: Run) -> Panels:
    """What the command of the example's method draws."""
    study, job = run.study, run.study.job
    if job.is_tree:
        return (run_diana(study) if job.method == "diana" else run_agnes(study)).pictures(None)
    if job.method == "fanny":
        return run_fanny(study, job.ks, original=True).pictures(None)
    return run_pam(study, job.ks).pictures(None) if job.ks else matrix(run)


def of_k(kinds: Sequence[str], ks: Sequence[int], run: Run) -> Panels:
    return {f"{kind} {k}": _panel(run, run.partition(k), kind) for k in ks for kind in kinds}


def around(choices: Sequence[Sequence[int]], run: Run) -> Panels:
    return {str(medoids): _panel(run, run.around(*medoids), "clusters") for medoids in choices}


def each_command(kind: str, run: Run) -> Panels:
    """In the plane of the first, so that they can be compared."""
    panels: Panels = {}
    for command, study in enumerate(run.studies):
        panel = _panel(run, run.partition(study.job.ks[-1], command), kind)
        panels[study.job.title] = partial(_titled, study.job.title, panel)
    return panels


def beside_the_optimum(run: Run) -> Panels:
    results = {"PAM": run.partition(2), "The optimum": run_optimal(run.study, [2]).best}
    return {
        title: partial(_titled, title, _panel(run, result, "clusters"))
        for title, result in results.items()
    }


def points(run: Run) -> Panels:
    from pam.pictures.points import draw_points

    return {"points": lambda axes: draw_points(axes, run.study.job, run.points)}


def lettered_groups(run: Run) -> Panels:
    from pam.pictures.plane import draw_clusters

    study, groups = run.study, replace(run.partition(len(GROUPS)).grouping, names=GROUPS)
    return {"groups": lambda axes: draw_clusters(axes, study.job, study.data, groups)}


def matrix(run: Run, k: int | None = None) -> Panels:
    """As it is given, or by the clusters of `k`."""
    from pam.pictures.matrix import draw_matrix

    grouping = run.partition(k or 1).grouping
    order = grouping.labels.argsort(kind="stable")
    arranged = Arrangement(run.study.data.rows, order, grouping if k else None)
    return {"matrix": lambda axes: draw_matrix(axes, run.study.job, arranged)}


def _panel(run: Run, result: Partition, kind: str) -> Callable[["Axes"], None]:
    return Partitions(run.study, [result]).pictures(kind)[kind]


def _titled(title: str, draw: Callable[["Axes"], None], axes: "Axes") -> None:
    draw(axes)
    axes.set_title(f"{title}\n{axes.get_title().splitlines()[0]}")
