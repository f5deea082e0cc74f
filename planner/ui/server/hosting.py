"""Serving the web application, with the planner's settings and no others."""

from __future__ import annotations

import os
import signal
import socket
import sys
from collections.abc import Callable, Mapping
from contextlib import suppress

import uvicorn
from streamlit import config, net_util

_MEGABYTE = 2**20
_PING_SECONDS = 30
_SECONDS_TO_FINISH = 3


def run_page(
    listener: socket.socket,
    options: Mapping[str, object],
    on_ready: Callable[[], None],
    certificate: str | None = None,
    key: str | None = None,
) -> None:
    """Serve on `listener` until interrupted."""
    stay_on_this_machine()
    _use_only(options)
    from planner.ui.server.app import app

    # A search in the background holds the interpreter for this long whenever the page needs it.
    sys.setswitchinterval(0.0005)
    settings = uvicorn.Config(
        app,
        ws="websockets-sansio",
        ws_max_size=config.get_option("server.maxWidgetStateSize") * _MEGABYTE,
        ws_ping_interval=_PING_SECONDS,
        ws_ping_timeout=_PING_SECONDS,
        ws_per_message_deflate=False,
        proxy_headers=False,  # a header must not be able to claim another client's address
        ssl_certfile=certificate,
        ssl_keyfile=key,
        workers=1,
        log_level="warning",
        timeout_graceful_shutdown=_SECONDS_TO_FINISH,
    )
    server = _Server(settings, on_ready)
    if hasattr(signal, "SIGHUP") and signal.getsignal(signal.SIGHUP) == signal.SIG_DFL:
        # A closed terminal must not cut a commit in two.
        signal.signal(signal.SIGHUP, lambda *_: setattr(server, "should_exit", True))
    # Uvicorn raises the signal again when it is done, which would cut off the closing copy.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with suppress(KeyboardInterrupt):
        server.run([listener])


class _Server(uvicorn.Server):
    def __init__(self, settings: uvicorn.Config, on_ready: Callable[[], None]) -> None:
        super().__init__(settings)
        self._on_ready = on_ready

    async def startup(self, sockets: list[socket.socket] | None = None) -> None:
        await super().startup(sockets)
        if self.started:
            self._on_ready()


def _use_only(options: Mapping[str, object]) -> None:
    """The user's own Streamlit settings could loosen a guard or move the page."""
    for name in [name for name in os.environ if name.startswith("STREAMLIT_")]:
        del os.environ[name]
    setattr(config, "get_config_files", lambda file_name: [])  # noqa: B010
    config.get_config_options(force_reparse=True, options_from_flags=dict(options))


def stay_on_this_machine() -> None:
    """Streamlit asks an outside service for this machine's address when it doubts an origin.

    No setting turns that off, so the two look-ups are answered here.
    """
    for look_up in ("get_external_ip", "get_internal_ip"):
        setattr(net_util, look_up, lambda: None)
