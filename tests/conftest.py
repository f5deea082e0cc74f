import gc

import pytest
from hypothesis import settings

from planner.work.jobs import JobQueue
from planner.work.workspace import Workspace

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_configure(config):
    config.addinivalue_line("markers", "slow: left out of `make quick`")


def pytest_collection_finish():
    gc.freeze()  # or every full collection walks through all that was imported


@pytest.fixture(autouse=True)
def _away_from_the_users_data(tmp_path, monkeypatch):
    monkeypatch.setenv("HOUSING_PLANNER_HOME", str(tmp_path / "data"))


@pytest.fixture(scope="session")
def queue():
    return JobQueue()


@pytest.fixture
def workspace(tmp_path, queue):
    workspace = Workspace(tmp_path / "data", queue)
    yield workspace
    workspace.database.close()
