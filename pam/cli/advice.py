"""After a refusal: all else that stands in the way, and a command that has been tried and works."""

from argparse import Namespace
from collections.abc import Callable
from typing import NamedTuple

from pam.common.diagnostics import Remedy, as_flags, flags_of
from pam.common.errors import InputError
from pam.common.shell import command_line
from pam.system.streams import TRY

# Gives the fault that these options meet, if any.
Trial = Callable[[Namespace], InputError | None]

_MOST_TRIALS = 16
_REPEATABLE = ("missing", "exclude")


class _Path(NamedTuple):
    words: list[str]
    faults: list[str]  # that show once the first is mended
    works: bool


def advice(error: InputError, options: Namespace, trial: Trial) -> list[str]:
    """The messages that follow the error's own."""
    path = _Search(options.parse, trial).after(error, list(options.words))
    if not path.works:
        return path.faults
    return [*path.faults, TRY + command_line(path.words)]


class _Search:
    def __init__(self, parse: Callable[[list[str]], Namespace | None], trial: Trial) -> None:
        self._parse, self._trial = parse, trial
        self._tried: set[tuple[str, ...]] = set()

    def after(self, error: InputError, words: list[str]) -> _Path:
        """The first way past the error that works; or else how far the likeliest leads."""
        dead_ends = []
        # A flag that the user gave is overruled only if nothing else will do.
        ways = [way for way in error.notice.remedies if way.is_tried]
        for way in sorted(ways, key=lambda way: _overruled(words, way) != words):
            mended = _with_flags(words, way)
            is_new = mended != words and tuple(mended) not in self._tried
            if not is_new or len(self._tried) >= _MOST_TRIALS:
                continue
            self._tried.add(tuple(mended))
            if (options := self._parse(mended)) is None:
                continue
            if (fault := self._trial(options)) is None:
                return _Path(mended, [], True)
            if (fault.notice.place, fault.notice.text) == (error.notice.place, error.notice.text):
                continue
            rest = self.after(fault, mended)
            further = f"with {as_flags(way)}: {fault.notice.worded(as_flags)}"
            path = rest._replace(faults=[further, *rest.faults])
            if path.works:
                return path
            dead_ends.append(path)
        return dead_ends[0] if dead_ends else _Path(words, [], False)


def _with_flags(words: list[str], way: Remedy) -> list[str]:
    kept = _overruled(words, way)
    end = len(kept)
    for index, word in enumerate(kept):  # after --, all is the name of a file
        if word == "--" and kept[index - 1] != "--missing":
            end = min(end, index)
    return [*kept[:end], *flags_of(way.options), *kept[end:]]


def _overruled(words: list[str], way: Remedy) -> list[str]:
    """Return the words without the flags that a remedy takes the place of."""
    kept = list(words)
    for option, value in way.options.items():
        (flag,), has_value = flags_of({option: True}), not isinstance(value, bool)
        while option not in _REPEATABLE and flag in (names := list(map(_name, kept))):
            at = names.index(flag)
            del kept[at : at + (2 if has_value and "=" not in kept[at] else 1)]
    return kept


def _name(word: str) -> str:
    return word.partition("=")[0].replace("--no-", "--", 1)
