"""Starting Streamlit with the planner's settings."""

from __future__ import annotations

import socket
import time
import tomllib
import webbrowser
from collections.abc import Callable, Iterator, Mapping
from threading import Thread

from planner.serving.launch import Launch
from planner.serving.network import free_port, reachable_hosts
from planner.shipped import shipped_text
from planner.work.jobs import stop_all_jobs

_WHEN_SHARED = {"server.allowedHosts": ["*"], "server.maxUploadSize": 10}


def serve(
    launch: Launch,
    *,
    address: str,
    port: int | None,
    open_browser: bool,
    announce: Callable[[list[str]], None],
) -> None:
    """Run until interrupted. `announce` gets the page's addresses once it answers."""
    from planner.ui.hosting import run_page

    port = free_port(address, port)
    local = "127.0.0.1" if address == "0.0.0.0" else address

    def greet() -> None:
        _wait_for(local, port)
        announce([f"http://{host}:{port}" for host in reachable_hosts(address)])
        if open_browser:
            webbrowser.open(f"http://{reachable_hosts(local)[0]}:{port}")

    options = settings() | {"server.address": address, "server.port": port}
    if launch.passcode:
        options |= _WHEN_SHARED
    launch.publish()
    Thread(target=greet, daemon=True).start()
    try:
        run_page(options)
    finally:
        stop_all_jobs()


def settings() -> dict[str, object]:
    """Streamlit would look for them in the working directory, so they are passed as flags."""
    return dict(_flatten(tomllib.loads(shipped_text(".streamlit/config.toml"))))


def _flatten(table: Mapping[str, object], prefix: str = "") -> Iterator[tuple[str, object]]:
    for key, value in table.items():
        if isinstance(value, Mapping):
            yield from _flatten(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}", value


def _wait_for(host: str, port: int) -> None:
    while True:
        try:
            socket.create_connection((host, port), timeout=1).close()
        except OSError:
            time.sleep(0.1)
        else:
            return
