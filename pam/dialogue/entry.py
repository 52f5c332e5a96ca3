"""Data typed at the keyboard, object by object."""

from pam.common.errors import InputError
from pam.common.job import Job
from pam.dialogue import prompts
from pam.dialogue.parsers import data_line
from pam.dialogue.protocol import Complain, Conflict, Hint, Question, Say, State, Steps
from pam.reading.typed import TypedObject, as_file, start_object
from pam.reading.variables import UnforeseenGap

GAPS = Conflict(
    "THE DATA HAVE GAPS, BUT YOU ANSWERED THAT NO MISSING DATA CAN OCCUR.",
    State.MISSING_POSSIBLE,
    "yes",
)


def typed_data(job: Job) -> Steps[list[str]]:
    """The data as the lines of a file, so that typed and saved data take one road."""
    yield Say(prompts.ENTER_MEASUREMENTS if job.variables else prompts.ENTER_DISSIMILARITIES)
    objects = []
    for index in range(0 if job.variables else 1, job.objects):
        objects.append((yield from _one_object(job, index)))
    return as_file(objects, job)


def _one_object(job: Job, index: int) -> Steps[TypedObject]:
    typed, given = start_object(job, index), 0
    while typed.lacking:
        more = prompts.MORE_VALUES.format(count=typed.lacking, label=job.label(index))
        prompt, parse = (
            more if given else _first_prompt(job, index),
            data_line(typed.takes_blank_line),
        )
        about = index, given, bool(job.variables)  # measurements are no dissimilarities
        cells = typed.lacking if job.variables and job.fortran_format is None else 0
        line = yield Question(State.DATA_ROW, prompt, parse, about, typed.ruler, cells)
        given += 1
        try:
            typed.add(line)
        except InputError as error:
            # From the object's start: the mistake may as well be on its previous line.
            reason = f"PLEASE ENTER OBJECT {job.label(index)} AGAIN: {error}"
            yield Complain(reason, given, GAPS if isinstance(error, UnforeseenGap) else None)
            typed, given = start_object(job, index), 0
    if typed.differs_from_its_text:
        values = " ".join("NA" if value != value else f"{value:.15g}" for value in typed.values)
        yield Hint(f"READ AS: {values}")
    return typed


def _first_prompt(job: Job, index: int) -> str:
    if job.variables:
        return prompts.MEASUREMENTS.format(count=job.total_variables, label=job.label(index))
    prompt = prompts.FIRST_DISSIMILARITY if index == 1 else prompts.DISSIMILARITIES
    return prompt.format(count=index, label=job.label(index), first=job.label(0))
