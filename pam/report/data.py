"""Part c of the report: missing values, standardizing and the matrix (sections 2.2 and 2.3)."""

from pam.common.job import Job
from pam.common.text import pad
from pam.core.data.checked import Data
from pam.core.data.measurements import Measurements
from pam.core.data.standardize import Scaling
from pam.report.layout import field, field_width, fitted, heading, number_table, paragraph
from pam.report.specifications import label_columns


def describe(job: Job, data: Data, with_matrix: bool = True) -> list[str]:
    lines = []
    if isinstance(data, Measurements):
        if job.data.missing_possible:
            lines += missing_values(job, data.missing.tolist())
        if data.scaling:
            lines += _averages(job, data.scaling)
            if job.display.large:
                lines += heading("STANDARDIZED MEASUREMENTS", "-")
                if job.data.missing_possible:
                    lines.append(" ( 99.99 DENOTES A MISSING VALUE)")
                lines += [
                    "",
                    *number_table(job.data.all_labels(), data.points(slice(None)).tolist()),
                ]
    if job.display.large and with_matrix:
        lines += _triangle(job, data)
    return lines


def _triangle(job: Job, data: Data) -> list[str]:
    rows = [row[:index].tolist() for index, row in enumerate(data.matrix)]
    return [*heading("DISSIMILARITY MATRIX", "-"), *number_table(job.data.all_labels(), rows)]


def _names(job: Job) -> list[str]:
    columns = label_columns(job)
    return [f" VARIABLE {pad(variable.label, columns)}" for variable in job.data.variables]


def missing_values(job: Job, counts: list[int]) -> list[str]:
    return [
        "",
        *(
            f"{name} CONTAINS {count:5} MISSING VALUES"
            for name, count in zip(_names(job), counts, strict=True)
            if count
        ),
        f" THE TOTAL NUMBER OF MISSING VALUES IS {sum(counts):5}",
    ]


def _averages(job: Job, scaling: Scaling) -> list[str]:
    columns = field_width([*scaling.means, *scaling.deviations], 11, 3)
    lines = [""]
    for name, mean, deviation in zip(_names(job), scaling.means, scaling.deviations, strict=True):
        lines += fitted(
            f"{name} HAS AVERAGE{field(mean, columns, 3)}",
            f" AND MEAN DEVIATION{field(deviation, columns, 3)}",
        )
    for variable, deviation in zip(job.data.variables, scaling.deviations, strict=True):
        if deviation == 0:
            lines += paragraph(f"** VARIABLE {variable.label} IS CONSTANT AND CONTRIBUTES 0.")
    return lines
