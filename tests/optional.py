"""Packages that have no working wheel on some systems. Only the tests that call them skip there."""

from importlib import import_module
from importlib.util import find_spec

import pytest


class _Absent:
    def __init__(self, name):
        self.__name__ = name

    def __getattr__(self, attribute):
        if attribute.startswith("_"):
            raise AttributeError(attribute)
        return self

    def __call__(self, *_, **__):
        pytest.skip(f"{self.__name__} is not installed")


def needs(name):
    return pytest.mark.skipif(not find_spec(name), reason=f"{name} is not installed")


pa, pl = (import_module(n) if find_spec(n) else _Absent(n) for n in ("pyarrow", "polars"))
