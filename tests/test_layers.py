"""Imports run one way (docs/architecture.md), and heavy packages load only when used."""

import ast
import sys

import pytest

from tests.datasets import fixture
from tests.running import ROOT, run_python

INNER = {"common", "core", "reading", "report"}
MAY_IMPORT = {
    "common": set(),
    "core": {"common", "numpy"},
    "reading": {"common", "numpy", "fortranformat"},
    "report": {"common", "core", "numpy"},
    "pictures": {"common", "core", "numpy", "matplotlib"},
    "dialogue": {"common", "reading"},
    "system": {"common"},
    "session": INNER | {"dialogue", "system", "numpy", "prompt_toolkit"},
    "library": {"common", "core", "report", "pictures", "numpy", "matplotlib", "sklearn"},
    "cli": INNER | {"pictures", "dialogue", "system", "session", "library", "numpy", "tqdm"},
}
OPTIONAL = {"fortranformat", "matplotlib", "pandas", "prompt_toolkit", "scipy", "sklearn", "tqdm"}


def nodes(layer):
    for path in (ROOT / "pam" / layer).rglob("*.py"):
        yield from ast.walk(ast.parse(path.read_text(encoding="utf-8")))


def imports(layer):
    names = set()
    for node in nodes(layer):
        if isinstance(node, ast.Import):
            names |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0
            names |= {f"{node.module}.{alias.name}" for alias in node.names}
    return {name.removeprefix("pam.").split(".")[0] for name in names} - {"__version__"}


def test_every_folder_is_a_known_layer():
    assert {path.parent.name for path in ROOT.glob("pam/*/*.py")} == set(MAY_IMPORT)


@pytest.mark.parametrize("layer", MAY_IMPORT)
def test_imports_run_one_way(layer):
    assert imports(layer) - sys.stdlib_module_names <= MAY_IMPORT[layer] | {layer}


@pytest.mark.parametrize("layer", ["dialogue", "reading", "report"])
def test_no_terminal_and_no_file(layer):
    assert not imports(layer) & {"os", "sys", "pathlib", "subprocess", "shutil"}
    used = {node.id for node in nodes(layer) if isinstance(node, ast.Name)}
    assert not used & {"open", "print", "input"}


def loaded_by(code):
    done = run_python(f"import sys\n{code}\nprint(*sys.modules, file=sys.stderr)")
    assert done.status == 0, done.err
    return set(done.err.split()) & (OPTIONAL | {"numpy"})


@pytest.mark.parametrize(
    ("arguments", "packages"),
    [
        (["--replay", str(fixture("cut_short.keys"))], set()),
        (["--replay", str(fixture("countries.keys"))], {"numpy"}),
        (["--replay", str(fixture("table1.keys"))], {"numpy", "fortranformat"}),
        (["run", "agriculture.csv", "-k", "2"], {"numpy"}),
    ],
)
def test_the_program_loads_only_what_it_uses(folder, arguments, packages):
    assert loaded_by(f"from pam.cli.main import main; main({arguments})") == packages


def test_the_library_loads_only_numpy():
    assert loaded_by("import pam") == set()
    assert loaded_by("from pam import *; pam([1, 2, 9], 2).report()") == {"numpy"}
