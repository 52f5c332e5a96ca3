"""From the lines of a job's data to its report. The first module of a session to need numpy."""

import numpy as np

from pam.common.job import Job
from pam.core.data.checked import Data
from pam.core.data.dissimilarities import accept
from pam.core.data.distances import DISTANCES
from pam.core.data.measurements import measure
from pam.core.data.names import Names
from pam.core.machinery.arrays import PRECISIONS
from pam.core.methods.partition import Partition, partition_around_medoids
from pam.reading.arrays import square_matrix
from pam.reading.fortran.format import parse_format
from pam.reading.measurements import read_measurements
from pam.reading.triangle import read_dissimilarities
from pam.report.layout import page
from pam.report.medoids import medoid_report
from pam.report.specifications import closing


class Analysis:
    """Errors from the constructor are faults of the file, which another file may mend."""

    def __init__(self, job: Job, lines: list[str]) -> None:
        self._names = Names(job.label, [variable.label for variable in job.variables])
        self._clustered: tuple[Data, list[Partition]] | None = None
        if job.variables:
            read = read_measurements(lines, job)
            self._values, self.notices = np.array(read.rows), read.notices
            return
        format = parse_format(job.fortran_format) if job.fortran_format else None
        triangle = read_dissimilarities(lines, job.objects, format)
        self._values, self.notices = square_matrix(triangle), triangle.notices
        accept(self._values, self._names, np.float64)  # asymmetry is such a fault

    def report(self, job: Job, precision: str) -> str:
        if self._clustered is None:
            data = self._data(job, precision)
            self._clustered = data, partition_around_medoids(data.matrix, job.ks)
        return page(medoid_report(job, *self._clustered) + closing(job))

    def _data(self, job: Job, precision: str) -> Data:
        number = PRECISIONS[precision]
        if not job.variables:
            return accept(self._values, self._names, number)
        assert job.metric is not None
        distance = DISTANCES[job.metric]
        return measure(self._values, self._names, job.metric, distance, job.standardize, number)
