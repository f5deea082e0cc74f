"""Starting Streamlit with the planner's settings."""

from __future__ import annotations

import socket
import tomllib
import webbrowser
from collections.abc import Callable, Iterator, Mapping
from threading import Event, Thread

from planner.cli.output import say_aside
from planner.files.common import limits
from planner.serving.launch import Launch
from planner.shipped import shipped_text
from planner.store.storage import Storage
from planner.work.jobs import stop_all_jobs
from planner.work.workspace import data_folder, owners_workspace
from solvers.text import message

HOW_TO_END = message("Press Ctrl+C to end it. Your work is saved as you go.")

_SECONDS_BETWEEN_LOOKS = 10


def serve(
    launch: Launch,
    listener: socket.socket,
    announce: Callable[[], None],
    to_open: str | None,
    certificate: str | None = None,
    key: str | None = None,
) -> None:
    """Run until interrupted. Once the page answers, `announce`, and open a browser `to_open`."""
    from planner.ui.server.hosting import run_page

    def greet() -> None:
        if storage.unsafe_place:
            say_aside(storage.unsafe_place)
        announce()
        if to_open:  # in a thread, since some browsers return only when they are closed
            Thread(target=webbrowser.open, args=(to_open,), daemon=True).start()

    address, port, *_ = listener.getsockname()
    options = settings() | {"server.address": address, "server.port": port}
    if launch.passcode or launch.room_place or launch.team:
        options["server.allowedHosts"] = ["*"]
    if launch.passcode:
        options["server.maxUploadSize"] = limits.FILE_SIZE.for_visitors
    launch.publish()
    storage, is_over = owners_workspace(data_folder()).storage, Event()
    Thread(target=_keep_copies, args=(storage, is_over), name="copies", daemon=True).start()
    try:
        run_page(listener, options, greet, certificate, key)
    finally:
        stop_all_jobs()
        is_over.set()
        storage.keep_a_copy(at_once=True)


def _keep_copies(storage: Storage, is_over: Event) -> None:
    storage.keep_a_copy(at_once=True)
    while not is_over.wait(_SECONDS_BETWEEN_LOOKS):
        storage.keep_a_copy()


def settings() -> dict[str, object]:
    """Streamlit's options, by their dotted names."""
    return dict(_flatten(tomllib.loads(shipped_text(".streamlit/config.toml"))))


def _flatten(table: Mapping[str, object], prefix: str = "") -> Iterator[tuple[str, object]]:
    for key, value in table.items():
        if isinstance(value, Mapping):
            yield from _flatten(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}", value
