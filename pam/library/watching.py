"""Progress for calls that prove long."""

import functools
import inspect
from collections.abc import Callable
from typing import ParamSpec, TypeVar

from pam.core.machinery.progress import watched_by
from pam.system.progress import progress_bar

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")


def watched(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """Make a public function show its progress, and give it a readable signature."""

    @functools.wraps(function)
    def call(*arguments: _Arguments.args, **keywords: _Arguments.kwargs) -> _Result:
        with progress_bar() as bar:
            if bar is None:
                return function(*arguments, **keywords)
            with watched_by(bar):
                return function(*arguments, **keywords)

    # Written out, the annotations would fill six lines of help(); the docstrings give the types.
    plain = inspect.signature(function).parameters.values()
    vars(call)["__signature__"] = inspect.Signature([p.replace(annotation=p.empty) for p in plain])
    return call
