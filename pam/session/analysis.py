"""From the lines of a job's data to its report. The first module of a session to need numpy."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property, partial
from typing import TYPE_CHECKING

from pam.common.errors import warn
from pam.common.job import Job
from pam.core.data.checked import Data
from pam.core.data.measurements import Measurements
from pam.core.data.prepare import prepare
from pam.core.data.settings import PRECOMPUTED, Settings
from pam.core.methods.partition import Partition, partition_around_medoids
from pam.core.table.table import Table
from pam.dialogue.typed_rows import misnamed
from pam.reading.document import Document
from pam.reading.plan import Plan, find_plan, read
from pam.report.layout import page
from pam.report.medoids import medoid_report
from pam.report.specifications import closing

if TYPE_CHECKING:
    from pam.core.methods.fanny import Fuzzy

    _Results = Sequence[Partition | Fuzzy]


def plan_for(job: Job, document: Document) -> Plan:
    """Plan a file under the dialogue's answers."""
    options = document.options.for_job(job)
    return find_plan(replace(document, options=options), is_matrix=not job.variables)


def as_a_command_reads(document: Document, is_matrix: bool) -> Table:
    """Read a file with its flags and its format, but without the dialogue's other answers."""
    options = replace(document.options, job=None, missing_codes=frozenset())
    return read(find_plan(replace(document, options=options), is_matrix))


def stated_table(job: Job, document: Document) -> Table:
    """Read a job's data. Its errors are those that another file or another answer may mend."""
    table = read(plan_for(job, document))
    if not job.variables:  # asymmetry is one
        prepare(replace(table, labels=job.all_labels()), Settings(PRECOMPUTED))
    return table


def names_out_of_order(job: Job, table: Table) -> str:
    """Tell of the first row whose own name is the typed label of another object."""
    faults = (misnamed(job, index, name) for index, name in enumerate(table.labels or ()))
    return next(filter(None, faults), "")


class Analysis:
    def __init__(self, job: Job, document: Document, precision: str) -> None:
        self.job, self.precision = job, precision
        self.table_as_read = stated_table(job, document)
        self.table = replace(self.table_as_read, labels=job.all_labels())

    @cached_property
    def data(self) -> Data:
        metric = str(self.job.metric) if self.job.variables else PRECOMPUTED
        return prepare(self.table, Settings(metric, self.job.standardize, self.precision))

    def report(self, job: Job) -> str:
        """`job` is the analysis's own, perhaps with another place for the output."""
        report, _ = self._found
        return page(report(job) + closing(job))

    def verdict(self) -> str:
        from pam.report.verdict import two_lines

        _, results = self._found
        return page(["", *two_lines(self.job, results)]) if results else ""

    @cached_property
    def _found(self) -> tuple[Callable[[Job], list[str]], "_Results"]:
        return _clustered(self.job, self.data)


def _clustered(job: Job, data: Data) -> tuple[Callable[[Job], list[str]], "_Results"]:
    """Each program by its original rules; a sister's modules load only for her."""
    if job.is_tree:
        from pam.core.methods.agnes import agnes
        from pam.core.methods.diana import diana
        from pam.report.hierarchy import tree_report

        tree = diana(data.matrix) if job.method == "diana" else agnes(data.matrix, "average")
        return partial(tree_report, data=data, tree=tree), ()
    if job.method == "fanny":
        from pam.core.methods.fanny import fanny
        from pam.core.methods.fanny_original import MOST_PASSES
        from pam.report.fuzzy import fuzzy_report

        found = [fanny(data, k, MOST_PASSES, 2.0, original=True) for k in job.ks]
        return partial(fuzzy_report, data=data, results=found), found
    if job.method == "clara":
        from pam.core.methods.clara import clara

        assert isinstance(data, Measurements)
        results = [clara(data, k, original=True) for k in job.ks]
        warn(notice for each in results for notice in each.notices)
    else:
        if job.large:
            _ = data.matrix  # the report lists it, so it is refused now or never
        results = partition_around_medoids(data, job.ks)
    return partial(medoid_report, data=data, results=results), results
