"""Flags that were given, but can have no effect beside the others."""

from argparse import Namespace
from collections.abc import Iterator


def idle_flags(options: Namespace) -> Iterator[str]:
    given = {
        "--title": options.title,
        "--large": options.large,
        "--shade": options.shade and not options.plot,
        "--brief": options.brief and getattr(options, "ks", True) is not None,  # else it sets k
        "--sheet": options.sheet is not None,
        "--layout": options.layout,
        "--format": options.format,
        "--header": options.header,
        "--no-header": options.header is False,
        "--decimal": options.decimal,
    }
    headers = ("--header", "--no-header")
    if options.json:
        yield from _told(given, ("--title", "--large", "--shade", "--brief"), "with --json")
    elif options.brief:
        yield from _told(given, ("--title",), "with --brief")
    if options.file.lower().endswith(".npy"):
        for_text = ("--sheet", "--layout", "--format", "--decimal", *headers)
        yield from _told(given, for_text, "on a .npy file")
    elif options.format:
        yield from _told(given, (*headers, "--decimal"), "with --format")


def _told(given: dict[str, object], flags: tuple[str, ...], where: str) -> Iterator[str]:
    if idle := [flag for flag in flags if given[flag]]:
        yield f"{' and '.join(idle)} {'has' if len(idle) == 1 else 'have'} no effect {where}"
