"""Starting Streamlit with the planner's settings."""

from __future__ import annotations

import socket
import tomllib
import webbrowser
from collections.abc import Callable, Iterator, Mapping
from threading import Thread

from planner.files.common import limits
from planner.serving.launch import Launch
from planner.shipped import shipped_text
from planner.work.jobs import stop_all_jobs


def serve(
    launch: Launch, listener: socket.socket, announce: Callable[[], None], to_open: str | None
) -> None:
    """Run until interrupted. Once the page answers, `announce`, and open a browser `to_open`."""
    from planner.ui.server.hosting import run_page

    def greet() -> None:
        announce()
        if to_open:  # in a thread, since some browsers return only when they are closed
            Thread(target=webbrowser.open, args=(to_open,), daemon=True).start()

    address, port, *_ = listener.getsockname()
    options = settings() | {"server.address": address, "server.port": port}
    if launch.passcode or launch.room_place:
        options["server.allowedHosts"] = ["*"]
    if launch.passcode:
        options["server.maxUploadSize"] = limits.FILE_SIZE.for_visitors
    launch.publish()
    try:
        run_page(listener, options, greet)
    finally:
        stop_all_jobs()


def settings() -> dict[str, object]:
    """Streamlit's options, by their dotted names."""
    return dict(_flatten(tomllib.loads(shipped_text(".streamlit/config.toml"))))


def _flatten(table: Mapping[str, object], prefix: str = "") -> Iterator[tuple[str, object]]:
    for key, value in table.items():
        if isinstance(value, Mapping):
            yield from _flatten(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}", value
