"""Starting Streamlit with the planner's settings."""

from __future__ import annotations

import tomllib
import webbrowser
from collections.abc import Callable, Iterator, Mapping
from threading import Thread

from planner.files import limits
from planner.serving.launch import Launch
from planner.serving.network import listen, reachable_hosts
from planner.shipped import shipped_text
from planner.work.jobs import stop_all_jobs

_WHEN_SHARED = {"server.allowedHosts": ["*"], "server.maxUploadSize": limits.FILE_SIZE.for_visitors}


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

    listener = listen(address, port)
    port = listener.getsockname()[1]
    local = "127.0.0.1" if address == "0.0.0.0" else address

    def greet() -> None:
        announce([f"http://{host}:{port}" for host in reachable_hosts(address)])
        if open_browser:  # in a thread, since some browsers return only when they are closed
            url = f"http://{reachable_hosts(local)[0]}:{port}"
            Thread(target=webbrowser.open, args=(url,), daemon=True).start()

    options = settings() | {"server.address": address, "server.port": port}
    if launch.passcode:
        options |= _WHEN_SHARED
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
