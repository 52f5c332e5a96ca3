"""A medoid with a gap is told of, also beside the verdict."""

import numpy as np
import pytest

import pam
from tests.running import run, save


@pytest.mark.parametrize("flags", [[], ["--brief"]])
def test_one_gap_in_a_medoid_is_enough(folder, flags):
    save(
        folder,
        "name,x,y,z\nA,1,2,0\nB,1,2,\nC,1,2,5\nD,9,9,9\nE,9,8,9\nF,9,,12\nH,9,8,10\nG,9,7,9\n",
    )
    done = run("run", "x.dat", "-k", 2, *flags)
    assert "object B is a medoid, but lacks 1 of its 3 values" in done.err
    assert "--drop incomplete would leave out 2 rows" in done.err
    assert done.shows("BUT MEDOID B HAS GAPS") and done.shows("incomplete WOULD LEAVE OUT 2 ROWS")


def test_the_library_tells_of_all_such_medoids_at_once():
    x = [[1, 2, 0], [1, 2, np.nan], [1, 2, 5], [50, 0, 9], [50, np.nan, 9], [50, 9, 9]]
    with pytest.warns(
        UserWarning, match=r"row 1 is a medoid.*with row 4.*2 rows with gaps"
    ) as told:
        pam.pam(x, 2)
    assert len(told) == 1
