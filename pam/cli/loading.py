"""From a command's flags and file to a study, telling the user what was used."""

import math
from argparse import Namespace

from pam.cli.source import Source
from pam.cli.types import with_types
from pam.common.job import Job
from pam.common.numbers import is_word, number
from pam.common.text import clean, listed
from pam.core.data.prepare import is_mixed, prepare, types_of
from pam.core.data.settings import BINARY, GOWER, PRECOMPUTED, Settings
from pam.core.data.table import Table
from pam.programs.program import Trait
from pam.programs.study import Study
from pam.reading.document import Stated
from pam.reading.fortran.format import parse_format
from pam.reading.selection import select_columns
from pam.system.files import explained
from pam.system.streams import tell


def load_study(options: Namespace, traits: Trait) -> Study:
    given = clean(options.missing or "").strip()
    stated = Stated(
        format=parse_format(options.format) if options.format else None,
        header=options.header,
        missing_words=frozenset([given] if is_word(given) else []),
    )
    code = None if math.isnan(number(given)) else number(given)
    shown = "standard input" if options.file == "-" else str(options.file)
    with explained(shown):
        if options.dissimilarities:
            whole = Source(options.file).dissimilarities(stated)
            table = whole.told(f"dissimilarities of {len(whole)} objects")
            settings = Settings(PRECOMPUTED, precision=options.precision or "double")
        else:
            whole = Source(options.file).measurements(stated)
            table, settings = _chosen(whole, options, traits)
            table = table if code is None else table.with_code_missing(code)
        for notice in table.notices:
            tell(notice)
        data = prepare(table, settings)
    for notice in data.notices:
        tell(notice)
    job = Job(
        len(table),
        title=options.title,
        large=options.large,
        total_variables=0 if options.dissimilarities else len(whole.columns),
        missing_possible=bool(given),
        fortran_format=options.format,
        data_file=shown,
    )
    return Study(table, data, job, code)


def _chosen(whole: Table, options: Namespace, traits: Trait) -> tuple[Table, Settings]:
    """The columns to use, and how they are to be compared."""
    if Trait.METRIC not in traits:
        return select_columns(whole, options.columns, options.labels, True), Settings(BINARY)
    metric = options.metric or (GOWER if options.types else "euclidean")
    precision, standardize = options.precision or "double", bool(options.standardize)
    text_allowed = metric == GOWER or Trait.MIXED in traits
    table = select_columns(whole, options.columns, options.labels, text_allowed)
    if not text_allowed:
        return table, Settings(metric, standardize, precision)
    table, given = with_types(table, whole, options.types)
    types = types_of(table, given)
    if metric == GOWER or is_mixed(table, types):
        if standardize or options.metric not in (None, GOWER):
            table = table.told(
                "Gower's coefficient scales by the range; no other metric or scaling applies"
            )
        metric = GOWER
    named = [f"{column.title} {type}" for column, type in zip(table.columns, types, strict=True)]
    return table.told(f"types: {listed(named, 30)}"), Settings(
        metric, standardize, precision, types
    )
