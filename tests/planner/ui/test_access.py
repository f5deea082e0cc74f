"""The page's script, run without a server, so that nothing listens beyond this process."""

import pytest
import streamlit
from streamlit.testing.v1 import AppTest

from tests.planner.ui.page import SCRIPT


@pytest.mark.parametrize("address", [None, "0.0.0.0"])
def test_started_some_other_way_on_the_network_it_shows_nothing(address, monkeypatch, tmp_path):
    monkeypatch.setattr(streamlit, "get_option", {"server.address": address}.get)
    page = AppTest.from_file(SCRIPT, default_timeout=60).run()
    assert "not open to the network" in "".join(part.proto.body for part in page.get("html"))
    assert not page.button
    assert not (tmp_path / "data").exists()
