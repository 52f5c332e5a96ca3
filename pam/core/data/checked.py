"""The two kinds of input.

Both have a length, `names`, `notices`, `weights`, `rows` and a `matrix`. The `matrix` is exact and
whole; `rows` may be quicker, and need no room for it. `store_matrix()` puts the matrix in memory,
and `has_matrix` tells whether it is there.
"""

from typing import TypeAlias

from pam.core.data.dissimilarities import Dissimilarities
from pam.core.data.measurements import Measurements

Data: TypeAlias = Measurements | Dissimilarities
