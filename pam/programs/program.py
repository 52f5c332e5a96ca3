"""What the description of a method holds. The command line follows from it."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Flag, auto

from pam.common.options import Option, cluster_range, whole
from pam.programs.outcome import Outcome


class Trait(Flag):
    """Each brings its flags with it."""

    METRIC = auto()  # it compares measurements; without this, it takes binary variables
    DISSIMILARITIES = auto()  # it takes these too
    MIXED = auto()  # it turns to Gower's coefficient by itself
    REPORT = auto()  # its text is a report, which has a title and a picture
    CLUSTERS = auto()  # it can give each object's cluster


USUAL = Trait.METRIC | Trait.DISSIMILARITIES | Trait.REPORT | Trait.CLUSTERS

KS = Option("-k", "the number of clusters, or a range such as 2:8", cluster_range, "K", "ks", True)
CUT = Option("-k", "also cut the tree into K clusters", whole(1), "K")


@dataclass(frozen=True)
class Program:
    command: str
    purpose: str
    run: Callable[..., Outcome]  # takes the study, and each option by its keyword
    options: tuple[Option, ...] = ()
    traits: Trait = USUAL
