"""`pam diana` builds a hierarchy by splitting clusters."""

from pam.core.methods.diana import diana
from pam.programs.base.checks import require_objects
from pam.programs.base.program import CUT, HEIGHT, USUAL, Program, Trait
from pam.programs.base.study import Study
from pam.programs.base.trees import TreeOutcome, tree_outcome


def run_diana(study: Study, k: int | None = None, height: float | None = None) -> TreeOutcome:
    require_objects(len(study.data), 2)
    study.require_room()
    return tree_outcome(study, diana(study.data.matrix), k, height)


DIANA = Program(
    "diana",
    "a hierarchy, by splitting; without FILE, its dialogue",
    run_diana,
    (CUT, HEIGHT),
    USUAL | Trait.BRIEF,
)
