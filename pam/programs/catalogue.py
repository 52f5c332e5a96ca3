"""The commands, in the order of `pam --help`."""

from pam.programs import ascents, clara, daisy, fanny, given, mona, optimal, run, trees

PROGRAMS = (
    run.PAM,
    optimal.OPTIMAL,
    clara.CLARA,
    ascents.PAMSIL,
    ascents.PAMMEDSIL,
    fanny.FANNY,
    trees.AGNES,
    trees.DIANA,
    mona.MONA,
    daisy.DAISY,
    given.SILHOUETTE,
)
