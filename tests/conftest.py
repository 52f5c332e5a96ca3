import os

import pytest
from hypothesis import HealthCheck, settings

from tests.running import working_folder

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
    max_examples=int(os.environ.get("PAM_EXAMPLES", "100")),
)
settings.load_profile("seeded")
os.environ["MPLBACKEND"] = "agg"


@pytest.fixture
def folder():
    with working_folder() as path:
        yield path
