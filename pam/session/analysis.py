"""From the lines of a job's data to its report. The first module of a session to need numpy."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from pam.common.errors import warn
from pam.common.job import Job
from pam.core.data.checked import Data
from pam.core.data.measurements import Measurements
from pam.core.data.prepare import prepare
from pam.core.data.settings import PRECOMPUTED, Settings
from pam.core.methods.partition import partition_around_medoids
from pam.reading.document import Document, Stated
from pam.reading.fortran.format import parse_format
from pam.reading.layouts.catalogue import read_dissimilarities, read_measurements
from pam.reading.opening import document_of
from pam.report.layout import page
from pam.report.medoids import medoid_report
from pam.report.specifications import closing


class Analysis:
    """Errors from the constructor are faults of the file, which another file may mend."""

    def __init__(self, job: Job, data: bytes | list[str], limit: int = 0) -> None:
        """From a file's bytes, which may unpack to `limit`, or from typed lines."""
        stated = Stated(job, parse_format(job.fortran_format) if job.fortran_format else None)
        document = (
            Document(data, stated) if isinstance(data, list) else document_of(data, stated, limit)
        )
        table = read_measurements(document) if job.variables else read_dissimilarities(document)
        self._table, self.notices = replace(table, labels=job.all_labels()), list(table.notices)
        self._report: Callable[[Job], list[str]] | None = (
            None  # kept, if the output must go elsewhere
        )
        if not job.variables:
            prepare(self._table, Settings(PRECOMPUTED))  # asymmetry is such a fault

    def report(self, job: Job, precision: str) -> str:
        if self._report is None:
            metric = str(job.metric) if job.variables else PRECOMPUTED
            self._report = _clustered(
                job, prepare(self._table, Settings(metric, job.standardize, precision))
            )
        return page(self._report(job) + closing(job))


def _clustered(job: Job, data: Data) -> Callable[[Job], list[str]]:
    """Each program by its original rules; a sister's modules load only for her."""
    if job.is_tree:
        from pam.core.methods.agnes import agnes
        from pam.core.methods.diana import diana
        from pam.report.hierarchy import tree_report

        tree = diana(data.matrix) if job.method == "diana" else agnes(data.matrix, "average")
        return partial(tree_report, data=data, tree=tree)
    if job.method == "fanny":
        from pam.core.methods.fanny import fanny
        from pam.core.methods.fanny_original import MOST_PASSES
        from pam.report.fuzzy import fuzzy_report

        found = [fanny(data, k, MOST_PASSES, 2.0, original=True) for k in job.ks]
        return partial(fuzzy_report, data=data, results=found)
    if job.method == "clara":
        from pam.core.methods.clara import clara

        assert isinstance(data, Measurements)
        results = [clara(data, k, original=True) for k in job.ks]
        warn(notice for each in results for notice in each.notices)
    else:
        if job.large:
            _ = data.matrix  # the report lists it, so it is refused now or never
        results = partition_around_medoids(data, job.ks)
    return partial(medoid_report, data=data, results=results)
