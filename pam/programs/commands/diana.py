"""`pam diana`."""

from pam.core.methods.diana import diana
from pam.programs.frame.checks import require_objects
from pam.programs.frame.program import CUT, HEIGHT, USUAL, Program, Trait
from pam.programs.frame.study import Study
from pam.programs.frame.trees import Grown, grown


def run_diana(study: Study, k: int | None = None, height: float | None = None) -> Grown:
    require_objects(len(study.data), 2)
    study.require_room()
    return grown(study, diana(study.data.matrix), k, height)


DIANA = Program(
    "diana",
    "a hierarchy, by splitting; without FILE, its dialogue",
    run_diana,
    (CUT, HEIGHT),
    USUAL | Trait.BRIEF,
)
