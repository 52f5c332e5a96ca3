"""Results for other programs: JSON, and CSV for a spreadsheet."""

import csv
import io
import json
from collections.abc import Sequence
from dataclasses import fields, is_dataclass
from typing import Any

import numpy as np

from pam.common.job import Job
from pam.core.machinery.arrays import Indexes
from pam.core.measures.silhouettes import Silhouette, best_of, silhouettes
from pam.library.results import Clustering, FuzzyClustering
from pam.library.study import Study


def as_json(document: dict[str, Any]) -> str:
    def plain(value: Any) -> Any:
        return public_fields(value) if is_dataclass(value) else value.tolist()

    return json.dumps(document, default=plain, allow_nan=False) + "\n"


def public_fields(result: Any) -> dict[str, Any]:
    names = [field.name for field in fields(result) if not field.name.startswith("_")]
    return {name: getattr(result, name) for name in names}


def clusterings(results: Sequence[Clustering | FuzzyClustering]) -> dict[str, Any]:
    described = []
    for result in results:
        described.append({"k": result.k, **public_fields(result), "silhouette": result.silhouette})
        if isinstance(result, Clustering):
            described[-1]["clusters"] = result.clusters
    best = best_of(results)
    return {
        "clusterings": described,
        "best_k": best and best.k,
        "silhouette_coefficient": best and best.silhouette and best.silhouette.average,
    }


def assignments_of_best(job: Job, results: Sequence[Clustering | FuzzyClustering]) -> bytes:
    best = best_of(results) or results[0]
    if isinstance(best, FuzzyClustering):
        return _assignments(job, best.labels, best.silhouette)
    return _assignments(job, best.labels, best.silhouette, best.medoids, best.sample)


def assignments_of_cut(study: Study, labels: Indexes) -> bytes:
    return _assignments(study.job, labels, silhouettes(study.data.matrix, labels))


def _assignments(
    job: Job,
    labels: Indexes,
    silhouette: Silhouette | None,
    medoids: Indexes | None = None,
    sample: Indexes | None = None,
) -> bytes:
    """Clusters are numbered from 1, as in the report. What a method does not give stays empty."""
    objects = [_as_text(label) for label in job.all_labels()]
    centres, neighbours, widths = np.full((3, len(labels)), "", object)
    if medoids is not None:
        centres = np.array([objects[medoid] for medoid in medoids], object)[labels]
    if silhouette is not None:
        rows = slice(None) if sample is None else sample
        neighbours[rows], widths[rows] = silhouette.neighbors + 1, silhouette.widths
    text = io.StringIO()
    text.write("object,cluster,medoid,neighbour,width\n")
    # Quoted, so that a spreadsheet that splits at semicolons cannot find a formula within a label.
    writer = csv.writer(text, lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC)
    writer.writerows(zip(objects, (labels + 1).tolist(), centres, neighbours, widths, strict=True))
    # Without the byte-order mark, Excel reads accents as Windows-1252.
    return text.getvalue().encode("ascii" if text.getvalue().isascii() else "utf-8-sig")


def _as_text(label: str) -> str:
    """A spreadsheet runs what starts like a formula, unless an apostrophe comes first."""
    return f"'{label}" if label.startswith(tuple("=+-@\uff1d\uff0b\uff0d\uff20")) else label
