"""From a command's flags and file to a study, telling the user what was used."""

from argparse import Namespace
from collections.abc import Callable, Iterator
from dataclasses import replace

from pam.cli.source import Source
from pam.cli.types import with_types
from pam.common.job import Job
from pam.common.numbers import is_number, is_word, number
from pam.common.text import clean, listed
from pam.core.data.cautions import dominant_variable, twin_categories
from pam.core.data.checked import Data
from pam.core.data.measurements import EmptyRows
from pam.core.data.prepare import is_mixed, prepare, types_of
from pam.core.data.settings import BINARY, GOWER, PRECOMPUTED, Settings
from pam.core.data.table import Table
from pam.programs.program import Trait
from pam.programs.study import Study
from pam.reading.document import Stated
from pam.reading.fortran.format import parse_format
from pam.reading.selection.columns import Choice, select_columns
from pam.reading.selection.naming import as_typed
from pam.reading.selection.rows import empty_rows, rows_kept
from pam.reading.selection.transposing import transposed
from pam.system.files import explained

DIAGONALS = {"": None, "diagonal": True, "no-diagonal": False}  # after a triangle's name


def load_study(options: Namespace, traits: Trait, tell: Callable[[str], None]) -> Study:
    marks = [mark for given in options.missing or () if (mark := clean(given).strip())]
    codes = [number(mark) for mark in marks if is_number(mark)]
    shown = "standard input" if options.file == "-" else str(options.file)
    with explained(shown):
        source = Source(options.file, _stated(options, marks))
        whole = source.dissimilarities() if options.dissimilarities else source.measurements()
        whole = transposed(whole, options.labels) if options.transpose else whole
        for notice in whole.notices:
            tell(notice)
        whole = replace(whole, notices=())
        if options.dissimilarities:
            table = whole.told(f"dissimilarities of {len(whole)} objects")
            settings = Settings(PRECOMPUTED, similarities=options.similarities)
        else:
            table, settings = _compared(
                _chosen(whole, options, traits, codes), whole, options, traits
            )
        for notice in table.notices:
            tell(notice)
        try:
            data = prepare(table, replace(settings, precision=options.precision or "double"))
        except EmptyRows as error:
            raise empty_rows(table, error.rows) from None
    for notice in [*data.notices, *_cautions(table, whole, data, traits)]:
        tell(notice)
    job = Job(
        len(table),
        title=options.title,
        large=options.large,
        total_variables=0 if options.dissimilarities else len(whole.columns),
        missing_possible=bool(marks),
        fortran_format=options.format,
        data_file=shown,
    )
    return Study(table, data, job, codes[0] if len(codes) == 1 else None)


def _stated(options: Namespace, marks: list[str]) -> Stated:
    layout, _, diagonal = (options.layout or "").partition("-")
    return Stated(
        format=parse_format(options.format) if options.format else None,
        header=options.header,
        missing_words=frozenset(filter(is_word, marks)),
        sheet=options.sheet,
        layout=layout or None,
        diagonal=DIAGONALS[diagonal],
        similarities=options.similarities,
    )


def _chosen(whole: Table, options: Namespace, traits: Trait, codes: list[float]) -> Table:
    """The variables and the objects to use."""
    takes_text = _metric(options) == GOWER or Trait.MIXED in traits or Trait.METRIC not in traits
    labels = None if options.transpose else options.labels
    exclude = ",".join(options.exclude) if options.exclude else None
    table = select_columns(whole, Choice(options.columns, exclude, labels, (), takes_text))
    for code in codes:
        if not any((column.numbers == code).any() for column in table.columns):
            table = table.told(f"--missing {code:.15g} matches no value in the columns used")
        table = table.with_code_missing(code)
    if options.drop:
        rows, notices = rows_kept(table, options.drop)
        table = table.of_rows(rows).told(*notices) if notices else table
    return table


def _compared(
    table: Table, whole: Table, options: Namespace, traits: Trait
) -> tuple[Table, Settings]:
    if Trait.METRIC not in traits:
        return table, Settings(BINARY)
    metric, standardize = _metric(options), bool(options.standardize)
    if metric != GOWER and Trait.MIXED not in traits:
        return table, Settings(metric, standardize)
    table, given = with_types(table, whole, options.types)
    types = types_of(table, given)
    if metric == GOWER or is_mixed(table, types):
        if standardize or options.metric not in (None, GOWER):
            table = table.told(
                "Gower's coefficient scales by the range; no other metric or scaling applies"
            )
        metric = GOWER
    named = [f"{column.title} {type}" for column, type in zip(table.columns, types, strict=True)]
    return table.told(f"types: {listed(named, 30)}"), Settings(metric, standardize, types=types)


def _metric(options: Namespace) -> str:
    return str(options.metric or (GOWER if options.types else "euclidean"))


def _cautions(table: Table, whole: Table, data: Data, traits: Trait) -> Iterator[str]:
    yield from twin_categories(table)
    if Trait.METRIC in traits and (found := dominant_variable(data)):
        column = table.columns[found.variable]
        yield (
            f"column {column.title} makes up {found.percent}% of the spread, so it nearly decides "
            "the clusters alone; --standardize evens the variables out, and "
            f"--exclude {as_typed(column, whole.columns)} leaves it out"
        )
