"""Two variables as they are, each point with its number (the book's Figure 1)."""

from pam.common.job import Job
from pam.core.machinery.arrays import Floats
from pam.pictures.panels import Axes, colour, short


def draw_points(axes: Axes, job: Job, points: Floats) -> None:
    axes.scatter(points[:, 0], points[:, 1], color=colour(0))
    for number, (x, y) in enumerate(points.tolist(), 1):
        axes.annotate(str(number), (x, y), (5, 3), textcoords="offset points")
    axes.margins(0.1)
    axes.set_xlabel(short(job.variables[0].label), parse_math=False)
    axes.set_ylabel(short(job.variables[1].label), parse_math=False)
    axes.set_title(job.title, parse_math=False)
