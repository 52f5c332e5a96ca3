"""From a command's flags and file to a study, telling the user what was used."""

from argparse import Namespace
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace

from pam.cli.per_column import variable_weights, with_types
from pam.cli.refusals import in_terms_of_flags
from pam.cli.side_columns import SIDE_FLAGS, columns_beside
from pam.cli.source import Source
from pam.common.errors import InputError
from pam.common.job import Job
from pam.common.numbers import is_number, number
from pam.common.text import clean, listed
from pam.core.data.cautions import dominant_variable, twin_categories
from pam.core.data.checked import Data
from pam.core.data.prepare import is_mixed, prepare, types_of
from pam.core.data.settings import BINARY, GOWER, HAMMING, PRECOMPUTED, Settings
from pam.core.table.column import Column
from pam.core.table.table import Table
from pam.programs.frame.program import Trait
from pam.programs.frame.study import Study
from pam.reading.document import Stated
from pam.reading.first_row import MAY_BE_HEADER
from pam.reading.fortran.format import parse_format
from pam.reading.selection import faults
from pam.reading.selection.column_names import as_typed
from pam.reading.selection.columns import Choice, select_columns
from pam.reading.selection.dropping import rows_kept
from pam.reading.selection.transposing import transposed
from pam.system.files import explained

DIAGONALS = {"": None, "diagonal": True, "no-diagonal": False}  # after a triangle's name


def load_study(
    options: Namespace, traits: Trait, source: Source, tell: Callable[[str], None]
) -> tuple[Study, Table]:
    """And the file's whole table, by whose columns the flags go."""
    marks = [mark for given in options.missing or () if (mark := clean(given).strip())]
    codes = [number(mark) for mark in marks if is_number(mark)]
    shown = "standard input" if options.file == "-" else str(options.file)
    with _in_file(shown, source):
        read = source.dissimilarities if options.dissimilarities else source.measurements
        whole = read(stated := _stated(options, marks))
        whole = transposed(whole, options.labels, stated) if options.transpose else whole
        for notice in whole.notices:
            tell(notice)
        may_be_header = any(notice.endswith(MAY_BE_HEADER) for notice in whole.notices)
        whole = replace(whole, notices=())
        beside = columns_beside(options, whole, traits, tell)
        if options.dissimilarities:
            table = whole.told(f"dissimilarities of {len(whole)} objects")
            settings = Settings(
                PRECOMPUTED, similarities=options.similarities, symmetrize=options.symmetrize
            )
        else:
            table, beside = _chosen(whole, beside, options, traits, codes)
            table, settings = _compared(table, whole, options, traits)
        settings = replace(
            settings,
            precision=options.precision or "double",
            weights=beside.get("weights"),
            variable_weights=variable_weights(options.variable_weights, table, whole),
        )
        for notice in table.notices:
            tell(notice)
        try:
            data = prepare(table, settings)
        except InputError as error:
            raise in_terms_of_flags(error, table, whole, settings, may_be_header) from None
    for notice in [*data.notices, *_cautions(table, whole, data, traits)]:
        tell(notice)
    job = Job(
        len(table),
        title=options.title,
        large=options.large,
        brief=options.brief,
        shade=options.shade,
        total_variables=0 if options.dissimilarities else len(whole.columns),
        missing_possible=bool(marks),
        fortran_format=options.format,
        data_file=shown,
    )
    code = codes[0] if len(codes) == 1 else None
    study = Study(table, data, job, code, beside.get("clusters"), beside.get("against"))
    _ = study.known_groups  # so that an empty column is refused before the work
    return study, whole


@contextmanager
def _in_file(shown: str, source: Source) -> Iterator[None]:
    """A fault gets the file's name. In a workbook, the wrong sheet may be its cause."""
    mends: list[Sequence[str]] = []
    try:
        with explained(shown):
            try:
                yield
            except InputError as error:
                mends += error.mends
                raise
    except InputError as error:
        sheets: list[Sequence[str]] = [[f"--sheet={name}"] for name in source.other_sheets]
        only_text = mends == [[faults.GOWER]]  # as a sheet of notes has
        raise error.mended_by(*(sheets + mends if only_text else mends + sheets)) from None


def _stated(options: Namespace, marks: list[str]) -> Stated:
    layout, _, diagonal = (options.layout or "").partition("-")
    return Stated(
        format=parse_format(options.format) if options.format else None,
        header=options.header,
        missing_words=frozenset(mark for mark in marks if not is_number(mark)),
        missing_codes=frozenset(number(mark) for mark in marks if is_number(mark)),
        sheet=options.sheet,
        layout=layout or None,
        diagonal=DIAGONALS[diagonal],
        similarities=options.similarities,
        symmetrize=options.symmetrize,
        decimal=options.decimal,
    )


def _chosen(
    whole: Table, beside: dict[str, Column], options: Namespace, traits: Trait, codes: list[float]
) -> tuple[Table, dict[str, Column]]:
    """The variables and the objects to use, and what stands beside those objects."""
    takes_text = _metric(options) in (GOWER, HAMMING) or _compares_text(traits)
    labels = None if options.transpose else options.labels
    exclude = options.exclude or ()
    reserved = [column.position for column in beside.values()]
    table = select_columns(whole, Choice(options.columns, exclude, labels, reserved, takes_text))
    named = {flag: column for flag, column in beside.items() if column is not whole.weights}
    table = table.told(
        *(f"{SIDE_FLAGS[flag]} from column {each.title}" for flag, each in named.items())
    )
    others = Table(list(beside.values()))
    every = [*table.columns, *others.columns] if codes else []
    if idle := [code for code in codes if not any((c.numbers == code).any() for c in every)]:
        shown = listed([f"{code:.15g}" for code in idle])
        table = table.told(f"--missing {shown} matches no value in the columns used")
    for code in codes:
        table, others = table.with_code_missing(code), others.with_code_missing(code)
    columns = others.columns
    if options.drop:
        needed = [each for flag, each in zip(beside, columns, strict=True) if flag != "against"]
        rows, notices = rows_kept(table, whole, options.drop, needed)
        if notices:
            table, columns = table.of_rows(rows).told(*notices), [c.of_rows(rows) for c in columns]
    return table, dict(zip(beside, columns, strict=True))


def _compares_text(traits: Trait) -> bool:
    return Trait.MIXED in traits or Trait.METRIC not in traits


def _compared(
    table: Table, whole: Table, options: Namespace, traits: Trait
) -> tuple[Table, Settings]:
    if Trait.METRIC not in traits:
        return table, Settings(BINARY)
    metric, standardize = _metric(options), bool(options.standardize)
    if metric == HAMMING or (metric != GOWER and Trait.MIXED not in traits):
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
            f"--exclude {as_typed([column], whole.columns)} leaves it out"
        )
