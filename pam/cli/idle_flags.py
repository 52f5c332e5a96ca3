"""Finds flags that were given, but have no effect beside the others or on this kind of file."""

from argparse import Namespace
from collections.abc import Iterable

from pam.common.diagnostics import flags_of
from pam.reading.document import NPY, PARQUET
from pam.reading.options import FLAGS
from pam.reading.plan import Plan

_FOR_TEXT = ("encoding", "separator")
_FOR_CELLS = ("separator", "decimal", "header", "header_rows")


def idle_flags(options: Namespace) -> list[str]:
    """Return a notice on the flags for the report that another output leaves without effect."""
    if not options.json:
        return _no_effect(options, ["title"], "with --brief") if options.brief else []
    # --shade also goes into the picture, and --brief stands in for a missing -k.
    names = ["title", "large"] if options.plot else ["title", "large", "shade"]
    lacks_k = "ks" in options and options.ks is None
    return _no_effect(options, names if lacks_k else [*names, "brief"], "with --json")


def idle_for_file(options: Namespace, plan: Plan) -> list[str]:
    """Return a notice on the reading flags that do not apply to this kind of file."""
    document, every = plan.document, {*FLAGS, "format"}
    if document.container is NPY:
        return _no_effect(options, sorted(every), "on a .npy file")
    if document.container is PARQUET and not document.written:
        names = sorted(every - {"decimal"})
        return _no_effect(options, names, "on Parquet, which declares its columns")
    if plan.layout and plan.layout.value in ("arff", "fixed"):
        return _no_effect(options, _FOR_CELLS, "with --format" if options.format else "on ARFF")
    return _no_effect(options, _FOR_TEXT, "on a file of cells") if document.has_cells else []


def _no_effect(options: Namespace, names: Iterable[str], where: str) -> list[str]:
    """Return a notice that those of the named flags that were given have no effect, if any were."""
    idle = []
    for name in names:
        if (value := getattr(options, name)) or (name == "header" and value is False):
            idle += flags_of({name: bool(value)})
    verb = "has" if len(idle) == 1 else "have"
    return [f"{' and '.join(idle)} {verb} no effect {where}"] if idle else []
