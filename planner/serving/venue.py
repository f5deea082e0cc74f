"""Where on the network the phones find the room."""

from __future__ import annotations

from contextlib import suppress
from functools import cache
from threading import Lock, Thread

import uvicorn

from planner.room.room import Room
from planner.serving import network
from planner.serving.launch import Launch
from planner.serving.phones import JOIN, Phones
from solvers import InvalidInput

_SECONDS_TO_FINISH = 1


class Venue:
    """A second server that has the phones' page alone, so that the planner stays off the network.

    With `--address`, the planner listens there itself, and its gate passes the phones on.
    """

    def __init__(self, room: Room) -> None:
        self._room, self._lock = room, Lock()
        self._server: tuple[uvicorn.Server, Thread] | None = None
        self._place = Launch.current().room_place
        self.is_fixed = self._place is not None

    @property
    def address(self) -> str | None:
        """None while no phone can reach the room."""
        return self._place[0] if self._place else None

    def join_link(self, secret: str) -> str:
        assert self._place
        return f"{network.origin(*self._place)}{JOIN}{secret}"

    def open(self, address: str | None = None) -> None:
        """On the likeliest adapter, and where the phones last were if that port is free."""
        with self._lock:
            invitation = self._room.invitation
            if self.is_fixed or not invitation or (self._place and not address):
                return
            self._close()
            address, listener = address or network.adapters()[0].address, None
            with suppress(InvalidInput):
                listener = network.listen(address, invitation.port)
            listener = listener or network.listen(address, None)
            self._place = address, listener.getsockname()[1]
            settings = uvicorn.Config(
                Phones(self._room),
                ws="none",
                lifespan="off",
                proxy_headers=False,
                log_level="error",
                timeout_graceful_shutdown=_SECONDS_TO_FINISH,
            )
            server = uvicorn.Server(settings)
            thread = Thread(target=server.run, args=([listener],), name="phones", daemon=True)
            thread.start()
            self._server = server, thread
            self._room.change(port=self._place[1])

    def close(self) -> None:
        with self._lock:
            self._close()

    def _close(self) -> None:
        if self._server:
            server, thread = self._server
            server.should_exit = True
            thread.join()
            self._server = self._place = None


@cache
def venue_of(room: Room) -> Venue:
    return Venue(room)
