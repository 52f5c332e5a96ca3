"""The panels that `pam book --plot` draws. matplotlib loads only when one is asked for."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, TypeAlias

from pam.book.figures import GROUPS, arrangement
from pam.book.runs import Run
from pam.core.data.measurements import Measurements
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


def whole_names(panels: Panels) -> Panels:
    """Restore the names of variables, which the dialogue cuts to ten letters."""

    def restored(draw: Callable[["Axes"], None], axes: "Axes") -> None:
        draw(axes)
        for label in (axes.xaxis.label, axes.yaxis.label):
            label.set_text(label.get_text().replace("-coordina", " coordinate"))

    return {name: partial(restored, draw) for name, draw in panels.items()}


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
    results = {"Around objects {} and {}".format(*each): run.around(*each) for each in choices}
    return _with_averages(results, run)


def each_command(kind: str, run: Run) -> Panels:
    """In the plane of the first, so that they can be compared."""
    panels: Panels = {}
    for command, study in enumerate(run.studies):
        panel = _panel(run, run.partition(study.job.ks[-1], command), kind)
        panels[study.job.title] = partial(_titled, study.job.title, panel)
    return panels


def beside_the_optimum(run: Run) -> Panels:
    results = {"PAM": run.partition(2), "The optimum": run_optimal(run.study, [2]).best}
    return _with_averages(results, run)


def points(run: Run) -> Panels:
    from pam.pictures.plane import draw_points

    data = run.study.data
    assert isinstance(data, Measurements)
    return {"points": lambda axes: draw_points(axes, run.study.job, data)}


def lettered_groups(run: Run) -> Panels:
    from pam.pictures.plane import draw_clusters

    study, groups = run.study, replace(run.partition(len(GROUPS)).grouping, names=GROUPS)
    return {"groups": lambda axes: draw_clusters(axes, study.job, study.data, groups)}


def matrix(run: Run, ks: Sequence[int | None] = (None,)) -> Panels:
    """For each k, in the order of its clusters; for None, as it is given."""
    from pam.pictures.matrix import draw_matrix

    return {
        str(k): partial(draw_matrix, job=run.study.job, arranged=arrangement(run, k)) for k in ks
    }


def _panel(run: Run, result: Partition, kind: str) -> Callable[["Axes"], None]:
    return Partitions(run.study, [result]).pictures(kind)[kind]


def _with_averages(results: dict[str, Partition], run: Run) -> Panels:
    return {
        name: partial(
            _titled,
            f"{name}: average dissimilarity {each.objective:.2f}",
            _panel(run, each, "clusters"),
        )
        for name, each in results.items()
    }


def _titled(title: str, draw: Callable[["Axes"], None], axes: "Axes") -> None:
    draw(axes)
    axes.set_title(f"{title}\n{axes.get_title().splitlines()[0]}")
