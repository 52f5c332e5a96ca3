"""The commands, in the order of `pam --help`."""

from pam.programs.commands.agnes import AGNES
from pam.programs.commands.center import CENTER
from pam.programs.commands.clara import CLARA
from pam.programs.commands.cover import COVER
from pam.programs.commands.daisy import DAISY
from pam.programs.commands.diana import DIANA
from pam.programs.commands.fanny import FANNY
from pam.programs.commands.mona import MONA
from pam.programs.commands.optimal import OPTIMAL
from pam.programs.commands.pam import PAM
from pam.programs.commands.pammedsil import PAMMEDSIL
from pam.programs.commands.pamsil import PAMSIL
from pam.programs.commands.silhouette import SILHOUETTE
from pam.programs.commands.validate import VALIDATE

PROGRAMS = (
    PAM,
    VALIDATE,
    OPTIMAL,
    CENTER,
    COVER,
    CLARA,
    PAMSIL,
    PAMMEDSIL,
    FANNY,
    AGNES,
    DIANA,
    MONA,
    DAISY,
    SILHOUETTE,
)
