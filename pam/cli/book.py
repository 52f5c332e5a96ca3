"""`pam book`: the published examples, run for real in a folder that is then removed."""

import io
import os
import shlex
import tempfile
import textwrap
from argparse import Namespace
from contextlib import redirect_stderr, redirect_stdout
from itertools import zip_longest
from pathlib import Path

from pam.book.catalogue import EXAMPLES, Example, example_files, find_example
from pam.book.comparing import Comparison, compare
from pam.cli.arguments import INTERRUPTED, Main
from pam.common.errors import InputError
from pam.common.text import clean, counted, listed
from pam.report.layout import page
from pam.system.files import explained
from pam.system.paths import to_path
from pam.system.streams import show

_WIDTHS = 30, 11, 15, 15, 5


def run_book(options: Namespace, main: Main) -> None:
    chosen = EXAMPLES if options.name is None else (find_example(options.name),)
    if options.copy is not None:
        if options.name is not None:
            options.refuse("--copy writes out all examples, so it takes no name")
        _copy(options.copy)
    elif options.check:
        _check(chosen, main)
    elif options.name is None:
        rows = [f"{each.name:15}{each.source:33}{each.about}" for each in EXAMPLES]
        show(page([*rows, "", "`pam book NAME` runs one, and `pam book 8` that of Figure 8."]))
    else:
        text = _output_of(chosen[0], main)
        found = compare(chosen[0].name, text)
        show(text + page(["", *_table(chosen[0], found)]))
        _require_agreement(found)


def _output_of(example: Example, main: Main) -> str:
    """The screen, with any report that went to a file."""
    before, screen = os.getcwd(), io.StringIO()
    with tempfile.TemporaryDirectory() as folder:
        for name, data in example_files().items():
            Path(folder, name).write_bytes(data)
        os.chdir(folder)
        try:
            for words in map(str.split, example.commands):
                screen.write(f"$ pam {shlex.join(words)}\n")
                with redirect_stdout(screen), redirect_stderr(screen):
                    status = main(words)
                if status == INTERRUPTED:
                    raise KeyboardInterrupt
                if status:
                    raise InputError(f"{example.name} failed: {screen.getvalue().splitlines()[-1]}")
            for report in sorted(Path().glob("*.res")):
                screen.write(f"\n$ cat {report}\n{report.read_text('utf-8')}")
        finally:
            os.chdir(before)
    return screen.getvalue()


def _table(example: Example, found: list[Comparison]) -> list[str]:
    if not found:
        return [f"{example.source}: no result is published that could be compared."]
    rows = [
        (each.what, each.source, each.published, each.ours or "-", _verdict(each)) for each in found
    ]
    lines = []
    for row in [(example.source, "source", "published", "ours", "agree"), *rows]:
        cells = [textwrap.wrap(cell, width) for cell, width in zip(row, _WIDTHS, strict=True)]
        lines += [
            " ".join(map(str.ljust, line, _WIDTHS)) for line in zip_longest(*cells, fillvalue="")
        ]
    return lines + _known(found)


def _verdict(found: Comparison) -> str:
    return "yes" if found.agrees else "no *" if found.as_expected else "NO"


def _known(found: list[Comparison]) -> list[str]:
    return [
        f"* {each.what}: published {each.published}; we and R both give {each.in_r}."
        for each in found
        if each.as_expected and not each.agrees
    ]


def _check(examples: tuple[Example, ...], main: Main) -> None:
    every, without = [], []
    for example in examples:
        found = compare(example.name, _output_of(example, main))
        every += found
        if not found:
            without.append(example.name)
            continue
        agreeing, mark = sum(each.agrees for each in found), " *" if _known(found) else ""
        lines = [f"{example.name:15}{example.source:33}{agreeing:2} of {len(found):2} agree{mark}"]
        for each in (each for each in found if not each.as_expected):
            lines.append(f"  DIFFERS: {each.what} is {each.ours or 'absent'}, not {each.published}")
        show(page(lines))
    rest = textwrap.wrap(f"These ran, but have no published result: {listed(without)}.", 79)
    total = f"{sum(each.agrees for each in every)} of {len(every)} published values agree."
    show(page([*(rest if without else []), *_known(every), total]))
    _require_agreement(every)


def _require_agreement(found: list[Comparison]) -> None:
    if differing := sum(not each.as_expected for each in found):
        raise InputError(f"our output departs from the sources in {counted(differing, 'value')}")


def _copy(name: str) -> None:
    """All or nothing, so that no keystroke file comes to stand beside someone else's data."""
    folder, contents = to_path(name), example_files()
    with explained(f"cannot copy to {name}"):
        there = [file for file in contents if os.path.lexists(folder / file)]
        others = [
            f
            for f in there
            if not (folder / f).is_file() or (folder / f).read_bytes() != contents[f]
        ]
        if others:
            raise InputError(f"it holds other files named {listed(others, 4)}; nothing was written")
        folder.mkdir(parents=True, exist_ok=True)
        for file in contents.keys() - there:
            with (folder / file).open("xb") as new:
                new.write(contents[file])
    written = counted(len(contents) - len(there), "file")
    show(
        f"{written} written to {clean(name)}"
        + (f"; {len(there)} were there already" if there else "")
        + "\n"
    )
