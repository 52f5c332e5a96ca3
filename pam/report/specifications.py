"""Parts a and b of the report, and the recapitulation on the screen (section 2.2)."""

from pam.common.job import KEYBOARD, PRINTER, SCREEN, Description, Display, Job
from pam.common.text import clean, pad, width
from pam.report.layout import PAGE, banner, heading, page, paragraph

_HEADING = "DATA SPECIFICATIONS AND CHOSEN OPTIONS"
_MOST_VARIABLES_LISTED = 100


def opening(job: Job, program: str) -> list[str]:
    """Return the start of a report: the program's banner, the title and the chosen options."""
    lines = [*banner(program), "", *_title(job.display), *heading(_HEADING, "-"), *_options(job)]
    if job.data.variables:
        lines += [*_variable_count(job.data, "THE"), *_variable_labels(job), *_treatment(job.data)]
    return lines + _source(job, on_screen=False)


def recapitulation(job: Job) -> str:
    """Return the summary of the answers, which the dialogue asks the user to confirm."""
    lines = [*heading(_HEADING, "-"), *_title(job.display), *_options(job)]
    if job.data.variables:
        lines += [*_variable_count(job.data, "THIS"), *_treatment(job.data)]
    lines += _source(job, on_screen=True)
    return page(lines + _named("YOUR OUTPUT WILL BE WRITTEN ON", job.output))


def closing(job: Job) -> list[str]:
    """Return the last lines of a report, which name its file if it has one."""
    if job.output in (SCREEN, PRINTER):
        return []
    return ["", *_named("The output is on file", job.output)]


def _named(text: str, name: str) -> list[str]:
    """Set a text and a file's name on one line, or on two if they are too long."""
    line = f" {text} : {clean(name)}"
    return [line] if width(line) <= PAGE else [f" {text} :", f" {clean(name)}"]


def _title(display: Display) -> list[str]:
    line = f" TITLE : {display.title}"
    return [line] if width(line) <= PAGE else paragraph(line.strip())


def _options(job: Job) -> list[str]:
    lines = [f" THERE ARE {job.data.objects:4} OBJECTS"]
    if job.data.total_weight:
        lines.append(f" THEY HAVE WEIGHTS, WHICH ADD UP TO {job.data.total_weight:.10g}")
    lines += [
        f" LABELS OF OBJECTS ARE {'NOT ' if job.data.labels is None else ''}READ",
        f" INPUT OF {'MEASUREMENTS' if job.data.variables else 'DISSIMILARITIES'}",
        f" {'LARGE' if job.display.large else 'SMALL'} OUTPUT IS WANTED",
    ]
    wanted, picture = "GRAPHICAL OUTPUT IS WANTED", "BANNER" if job.is_tree else "SILHOUETTES"
    if job.ks or job.is_tree:
        lines.append(f" {wanted} ({picture})" if job.display.graphical else f" NO {wanted}")
    if not job.ks:
        return lines
    if len(job.ks) == job.ks[-1] - job.ks[0] + 1:
        ks = f"{job.ks[0]:4} TO {job.ks[-1]:4}"
    else:
        ks = ", ".join(map(str, job.ks))
    return lines + paragraph(f"CLUSTERINGS ARE CARRIED OUT IN {ks} CLUSTERS")


def _variable_count(described: Description, article: str) -> list[str]:
    return [
        "",
        f" THERE ARE {described.total_variables:4} VARIABLES IN THE DATA SET,",
        f"       AND {len(described.variables):4} OF THEM WILL BE USED IN {article} ANALYSIS",
    ]


def _variable_labels(job: Job) -> list[str]:
    shown = job.data.variables if job.display.large else job.data.variables[:_MOST_VARIABLES_LISTED]
    columns = label_columns(job.data)
    lines = [" THE LABELS OF THESE VARIABLES ARE :"]
    for variable in shown:
        kind = f"  {variable.kind.upper()}" if variable.kind else ""
        kind += "" if variable.weight is None else f"  WEIGHT {variable.weight:g}"
        label = pad(variable.label, columns)
        lines.append(f"           {label} (POSITION : {variable.position:2}){kind}")
    if len(shown) < len(job.data.variables):
        lines.append(f"           AND {len(job.data.variables) - len(shown)} MORE")
    return lines


def label_columns(described: Description) -> int:
    """Return the width of the column that holds the variables' labels."""
    return max([10, *(width(variable.label) for variable in described.variables)])


def _treatment(described: Description) -> list[str]:
    """State the metric, the standardizing and the codes of missing values."""
    lines = []
    if described.metric == "gower":
        lines.append(" GOWER'S COEFFICIENT WILL BE USED")
    elif described.metric is not None:
        will = "WILL" if described.standardize else "WILL NOT"
        lines.append(f" THE MEASUREMENTS {will} BE STANDARDIZED")
        lines.append(f" {described.metric.upper()} DISTANCE WILL BE USED")
    if not described.missing_possible:
        return [*lines, " THERE ARE NO MISSING VALUES"]
    lines.append(" MISSING VALUES CAN OCCUR")
    codes = [variable.missing_code for variable in described.variables]
    if len(set(codes)) == 1 and codes[0] is not None:
        return [*lines, f" THE MISSING VALUE CODE FOR ALL VARIABLES IS {codes[0]:.15g}"]
    return lines + [
        f" THE MISSING VALUE CODE FOR VARIABLE {variable.label} IS {variable.missing_code:.15g}"
        for variable in described.variables
        if variable.missing_code is not None
    ]


def _source(job: Job, on_screen: bool) -> list[str]:
    """State the format of the data, where they come from, and where they are saved."""
    if job.data_file is None:
        return []
    what = "MEASUREMENTS" if job.data.variables else "DISSIMILARITIES"
    lines = [] if job.data.variables else [""]
    if job.data.fortran_format is not None:
        lines += [f" THE INPUT FORMAT FOR THE {what} IS", f" {job.data.fortran_format}"]
    elif not job.data_file.lower().endswith(".npy"):
        lines.append(f" THE {what} WILL BE READ IN FREE FORMAT")
    if job.data_file != KEYBOARD:
        return lines + _named("YOUR DATA RESIDE ON FILE", job.data_file)
    if on_screen:
        lines.append(" THE DATA WILL BE READ FROM THE KEYBOARD")
    if job.save_file is not None:
        lines += _named("THE DATA WILL BE SAVED ON FILE", job.save_file)
    return lines
