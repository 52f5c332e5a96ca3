"""`pam agnes` builds a hierarchy by merging clusters."""

from pam.common.errors import require_choice
from pam.common.options import one_of
from pam.core.methods.agnes import LINKAGES, agnes
from pam.programs.base.checks import require_objects
from pam.programs.base.program import CUT, HEIGHT, USUAL, Option, Program, Trait
from pam.programs.base.study import Study
from pam.programs.base.trees import TreeOutcome, tree_outcome


def run_agnes(
    study: Study, linkage: str = "average", k: int | None = None, height: float | None = None
) -> TreeOutcome:
    require_choice("linkage", linkage, LINKAGES)
    require_objects(len(study.data), 2)
    study.require_room(2)
    return tree_outcome(study, agnes(study.data.matrix, linkage), k, height)


_LINKAGE = Option("--linkage", f"{', '.join(LINKAGES)}; default: average", one_of(LINKAGES), "NAME")
AGNES = Program(
    "agnes",
    "a hierarchy, by merging; without FILE, its dialogue",
    run_agnes,
    (CUT, HEIGHT, _LINKAGE),
    USUAL | Trait.BRIEF,
)
