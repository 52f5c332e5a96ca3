"""Flags that were given, but can have no effect beside the others, or on this kind of file."""

from argparse import Namespace
from collections.abc import Iterable

from pam.common.diagnostics import flags_of
from pam.reading.document import NPY, PARQUET
from pam.reading.options import FLAGS
from pam.reading.plan import Plan

_FOR_CELLS = ("separator", "decimal", "header", "header_rows")


def idle_flags(options: Namespace) -> list[str]:
    """Tell of the flags for the report that another output leaves without effect."""
    if not options.json:
        return _told(options, ["title"], "with --brief") if options.brief else []
    # --shade also goes into the picture, and --brief stands in for a missing -k.
    others = ["shade"] * (not options.plot) + ["brief"] * (getattr(options, "ks", 1) is not None)
    return _told(options, ["title", "large", *others], "with --json")


def idle_for_file(options: Namespace, plan: Plan) -> list[str]:
    document, for_text = plan.document, {*FLAGS, "format"}
    if document.container is NPY:
        return _told(options, sorted(for_text), "on a .npy file")
    if document.container is PARQUET and not document.written:
        return _told(
            options, sorted(for_text - {"decimal"}), "on Parquet, which declares its columns"
        )
    if plan.layout and plan.layout.value in ("arff", "fixed"):
        return _told(options, _FOR_CELLS, "with --format" if options.format else "on ARFF")
    return _told(options, ["encoding", "separator"] * document.has_cells, "on a file of cells")


def _told(options: Namespace, names: Iterable[str], where: str) -> list[str]:
    given = {name: getattr(options, name) for name in names}
    given = {
        name: value for name, value in given.items() if value or (name, value) == ("header", False)
    }
    idle = flags_of({name: value is not False for name, value in given.items()})
    return (
        [f"{' and '.join(idle)} {'have' if idle[1:] else 'has'} no effect {where}"] if idle else []
    )
