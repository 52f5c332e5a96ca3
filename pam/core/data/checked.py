"""The two kinds of input. Both have a length, `names`, `notices` and a `matrix`."""

from typing import TypeAlias

from pam.core.data.dissimilarities import Dissimilarities
from pam.core.data.measurements import Measurements

Data: TypeAlias = Measurements | Dissimilarities
