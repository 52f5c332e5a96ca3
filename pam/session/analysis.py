"""From the lines of a job's data to its report. The first module of a session to need numpy."""

from dataclasses import replace

from pam.common.job import Job
from pam.core.data.checked import Data
from pam.core.data.prepare import prepare
from pam.core.data.settings import PRECOMPUTED, Settings
from pam.core.methods.partition import Partition, partition_around_medoids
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
        self._clustered: tuple[Data, list[Partition]] | None = None
        if not job.variables:
            prepare(self._table, Settings(PRECOMPUTED))  # asymmetry is such a fault

    def report(self, job: Job, precision: str) -> str:
        if self._clustered is None:
            metric = str(job.metric) if job.variables else PRECOMPUTED
            data = prepare(self._table, Settings(metric, job.standardize, precision))
            if job.large:
                _ = data.matrix  # the report lists it, so it is refused now or never
            self._clustered = data, partition_around_medoids(data, job.ks)
        return page(medoid_report(job, *self._clustered) + closing(job))
