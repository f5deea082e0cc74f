import sys

import pytest
import streamlit

from planner.work.open_community import OpenCommunity
from planner.work.workspace import data_folder, owners_workspace
from tests.planner.ui.page import Page


@pytest.fixture(autouse=True)
def _as_if_served(monkeypatch, caplog):
    monkeypatch.setattr(streamlit, "get_option", {"server.address": "127.0.0.1"}.get)
    # The tests' leases must not run out as the years pass.
    monkeypatch.setenv("_HOUSING_PLANNER_LAUNCH", '{"today": "2027-01-11"}')
    # Streamlit makes the script the main module, which every later child process would run.
    monkeypatch.setitem(sys.modules, "__main__", sys.modules["__main__"])
    yield
    assert not [record.exc_text for record in caplog.get_records("call") if record.exc_info]


@pytest.fixture
def open_plan():
    def open_plan(plan):
        opened = OpenCommunity.unsaved(owners_workspace(data_folder()), plan)
        opened.save()
        return Page(community=opened.id)

    return open_plan
