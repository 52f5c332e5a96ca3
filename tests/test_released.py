"""Programs written against a release keep working: whatever it offered is still there."""

import json

from tests.datasets import fixture
from tests.surface import surface


def lost(old, new, place=""):
    if not (isinstance(old, dict) and isinstance(new, dict)):
        return [] if old == new else [f"{place}: {old} became {new}"]
    gone = [f"{place}/{key} is gone" for key in old if key not in new]
    return gone + [
        each for key in old if key in new for each in lost(old[key], new[key], f"{place}/{key}")
    ]


def test_the_released_signatures_flags_and_json_keys_are_kept():
    assert lost(json.loads(fixture("surface.json").read_text()), surface()) == []


def test_a_loss_is_seen_and_an_addition_is_free():
    old = {"flags": {"-k": None}, "seed": "4 = 0"}
    assert lost(old, {"flags": {"-k": None, "--new": None}, "seed": "4 = 0"}) == []
    assert lost(old, {"flags": {}, "seed": "5 = 0"}) == [
        "/flags/-k is gone",
        "/seed: 4 = 0 became 5 = 0",
    ]
