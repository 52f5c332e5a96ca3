"""What programs may rely on. `python -m tests.surface` prints it, to be kept at a release."""

import dataclasses
import inspect
import json
import re

import pam
from tests.datasets import table
from tests.running import run, working_folder


def surface():
    commands = re.findall(r"^    (\w+)", run("--help").out, re.MULTILINE)
    functions = [name for name in pam.__all__ if name.islower()]
    x = table("agriculture.csv")
    results = [pam.pam(x, 2), pam.pam_range(x, [2]), pam.fanny(x, 2), pam.agnes(x), pam.mona(x > 9)]
    results += [results[0].silhouette, results[0].clusters[0], pam.KMedoids(2).fit(x)]
    return {
        "names": dict.fromkeys(pam.__all__),
        "signatures": {name: _signature(getattr(pam, name)) for name in [*functions, "KMedoids"]},
        "attributes": {type(result).__name__: _attributes(result) for result in results},
        "flags": {command: _flags(command) for command in ["", *commands]},
        "json": {
            command: _json_keys(command) for command in commands if "--json" in _flags(command)
        },
    }


def _signature(function):
    return {
        each.name: f"{'keyword' if each.kind == each.KEYWORD_ONLY else place} = {each.default!r}"
        for place, each in enumerate(inspect.signature(function).parameters.values())
    }


def _attributes(result):
    names = dir(result) if dataclasses.is_dataclass(result) else vars(result)
    return dict.fromkeys(name for name in names if not name.startswith("_"))


def _flags(command):
    text = run(*command.split(), "--help").out
    usage = text.split("\n\n")[0] if command else text
    return dict.fromkeys(sorted(re.findall(r"(?<=[ \[])--?[a-z][a-z-]*[a-z]?", usage)))


def _json_keys(command):
    def keys(value):
        if isinstance(value, list):
            return keys(value[0]) if value else None
        return {key: keys(each) for key, each in value.items()} if isinstance(value, dict) else None

    needed = {
        "--radius": ["--radius", 1],
        "-k": ["-k", 2],
        "--clusters": ["--clusters", 2, "--drop", "incomplete"],
    }
    flags = [word for flag in _flags(command) for word in needed.get(flag, [])]
    metric = ["--metric", "gower"] if "--metric" in _flags(command) else []
    with working_folder():
        return keys(json.loads(run(command, "pets.csv", "--json", *flags, *metric).out))


if __name__ == "__main__":
    print(json.dumps(surface(), indent=1))
