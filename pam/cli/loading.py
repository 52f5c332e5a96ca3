"""From a command's flags and file to checked data, telling the user what was used."""

import math
from argparse import Namespace
from dataclasses import replace

from pam.cli.source import Source
from pam.cli.variables import Variables
from pam.common.job import Job, Variable
from pam.common.text import clean, listed
from pam.core.data.checked import Data
from pam.core.data.column import Column
from pam.core.data.dissimilarities import accept
from pam.core.data.names import Names
from pam.core.machinery.arrays import PRECISIONS, Precision
from pam.library.study import Study, mixed, numeric, precomputed
from pam.reading.arrays import square_matrix
from pam.reading.fortran.format import parse_format
from pam.reading.selection import select_columns
from pam.reading.text.numbers import is_word, number
from pam.reading.triangle import read_dissimilarities
from pam.system.files import explained
from pam.system.streams import tell


def load_study(options: Namespace) -> Study:
    precision = PRECISIONS[options.precision or "double"]
    data: Data
    with explained(_shown(options)):
        if options.dissimilarities:
            return _dissimilarities(options, precision)
        metric = options.metric or ("gower" if options.types else "euclidean")
        text_allowed = metric == "gower" or options.command == "daisy"
        table = _variables(options, text_allowed)
        types = table.types(options.types) if text_allowed else []
        if metric == "gower" or any(type != "interval" for type, _ in types):
            if options.standardize or options.metric not in (None, "gower"):
                tell("Gower's coefficient scales by the range; no other metric or scaling applies")
            pairs = list(zip(table.columns, types, strict=True))
            columns = [table.column(variable, *type) for variable, type in pairs]
            data = mixed(columns, [type for type, _ in types], table.names, precision)
        else:
            data = numeric(table.numbers(), metric, options.standardize, table.names, precision)
    if types:
        named = [f"{c.title} {type}" for c, (type, _) in zip(table.columns, types, strict=True)]
        tell(f"types: {listed(named, 30)}")
    for notice in data.notices:
        tell(notice)
    return Study.of(table.job, data)


def load_binary(options: Namespace) -> tuple[Job, list[Column], Names]:
    with explained(_shown(options)):
        table = _variables(options, text_allowed=True)
        return table.job, [table.column(variable) for variable in table.columns], table.names


def _variables(options: Namespace, text_allowed: bool) -> Variables:
    given = clean(options.missing or "").strip()
    format = parse_format(options.format) if options.format else None
    source = Source(options.file).columns(format, options.header, given if is_word(given) else None)
    for notice in source.notices:
        tell(notice)
    selection = select_columns(source, options.columns, options.labels, text_allowed)
    for notice in selection.notices:
        tell(notice)
    code = None if math.isnan(number(given)) else number(given)
    job = replace(
        _job(options, len(source.columns[0].values)),
        labels=selection.labels.texts() if selection.labels else None,
        total_variables=len(source.columns),
        variables=tuple(Variable(c.position, c.title, code) for c in selection.variables),
        missing_possible=bool(given),
    )
    return Variables(job, source, selection.variables, number(given))


def _dissimilarities(options: Namespace, precision: Precision) -> Study:
    source = Source(options.file)
    if source.is_array:
        data = precomputed(source.array(), Names(), precision)
        return Study(_job(options, len(data)), data)
    text = source.text()
    triangle = read_dissimilarities(
        text.lines, None, options.format and parse_format(options.format)
    )
    for notice in [
        *text.notices,
        *triangle.notices,
        f"dissimilarities of {len(triangle.rows)} objects",
    ]:
        tell(notice)
    job = replace(_job(options, len(triangle.rows)), labels=triangle.labels)
    return Study(job, accept(square_matrix(triangle), Names(job.label), precision))


def _job(options: Namespace, objects: int) -> Job:
    return Job(
        objects,
        title=options.title,
        large=options.large,
        fortran_format=options.format,
        data_file=_shown(options),
    )


def _shown(options: Namespace) -> str:
    return "standard input" if options.file == "-" else str(options.file)
