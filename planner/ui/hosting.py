"""Running the page inside Streamlit's server."""

from __future__ import annotations

import sys
from collections.abc import Mapping
from pathlib import Path

from streamlit import net_util
from streamlit.web import bootstrap


def run_page(options: Mapping[str, object]) -> None:
    stay_on_this_machine()
    # A search in the background holds the interpreter for this long whenever the page needs it.
    sys.setswitchinterval(0.0005)
    bootstrap.load_config_options(dict(options))
    bootstrap.run(str(Path(__file__).with_name("app.py")), False, [], dict(options))


def stay_on_this_machine() -> None:
    """Streamlit asks an outside service for this machine's address when it doubts an origin.

    No setting turns that off, so the two look-ups are answered here.
    """
    for look_up in ("get_external_ip", "get_internal_ip"):
        setattr(net_util, look_up, lambda: None)
