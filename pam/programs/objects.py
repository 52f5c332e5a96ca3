"""How a flag names objects: by label, or by number from 1."""

import csv
from collections import defaultdict

import numpy as np

from pam.common.errors import InputError
from pam.common.text import clean, listed, quoted
from pam.core.machinery.arrays import Indexes
from pam.programs.study import Study


def find_objects(study: Study, wanted: str) -> Indexes:
    """A label goes before a number. Quotes keep a label's own commas."""
    labels = study.job.all_labels()
    bearers = defaultdict(list)
    for index, label in enumerate(labels):
        bearers[_key(label)].append(index)
    items = (
        [wanted]
        if _key(wanted) in bearers
        else next(csv.reader([clean(wanted)], skipinitialspace=True), [""])
    )
    found = []
    for item in map(str.strip, items):
        exact = [index for index in bearers.get(_key(item), []) if labels[index] == item]
        matches = exact or bearers.get(_key(item), [])
        if len(matches) > 1:
            numbers = listed([str(index + 1) for index in matches])
            raise InputError(f"objects {numbers} are all labelled {quoted(item)}; give the number")
        is_number = item.isdecimal() and len(item) < 12 and 1 <= int(item) <= len(labels)
        if not (matches or is_number):
            raise InputError(
                f"there is no object {quoted(item)}; give a label such as {labels[0]}, or a number "
                f"from 1 to {len(labels)}"
            )
        found.append(matches[0] if matches else int(item) - 1)
        if found[-1] in found[:-1]:
            raise InputError(f"object {labels[found[-1]]} is named twice")
    return np.array(found, np.intp)


def _key(label: str) -> str:
    """7 finds the object 007, and bel BEL."""
    label = label.strip()
    return label.lstrip("0") if label.isdecimal() else label.casefold()
