"""The commands, in the order of `pam --help`."""

from pam.programs import ascents, clara, daisy, fanny, given, mona, run, trees

PROGRAMS = (
    run.PAM,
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
