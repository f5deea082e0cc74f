"""The one gate in front of every route: the page, its socket, uploads, downloads and metrics."""

from __future__ import annotations

from starlette.datastructures import MutableHeaders
from starlette.requests import HTTPConnection, Request
from starlette.types import ASGIApp, Message, Receive, Scope, Send
from starlette.websockets import WebSocketClose

from planner.room.room import Room, room_of
from planner.serving import host_link, passcode_page
from planner.serving.clients import address_of, names_another_origin
from planner.serving.colleagues import COLLEAGUE, Team
from planner.serving.launch import Launch
from planner.serving.network import is_loopback
from planner.serving.passcode import VISITOR_COOKIE, visitors_with
from planner.serving.phones import JOIN, Phones
from planner.serving.request_language import plain_refusal
from planner.store.database import StoreFailure
from planner.work.workspace import data_folder, owners_workspace
from solvers.text import message

_ON_EVERY_RESPONSE = {
    "Content-Security-Policy": "frame-ancestors 'none'",
    "X-Frame-Options": "DENY",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
}
_FOREIGN = message("The planner answers only its own page. Open the address that it printed.")
_HOST_ONLY = message("Only the host link opens the planner. To join, scan the code on the wall.")
_LOCKED = message("The passcode is needed. Reload the page to enter it.")
_NO_LINK = message("Only your own link opens the planner. Ask whoever runs it for the current one.")


class Gate:
    """Middleware. Routes find the workspace as `user`, which is None for the owner's."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app
        launch = Launch.current()
        self._visitors = visitors_with(launch.passcode) if launch.passcode else None
        self._host_secret, self._team = launch.host_secret, launch.team
        self._phones = (
            Phones(room_of(owners_workspace(data_folder()))) if launch.host_secret else None
        )

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_guarded(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in _ON_EVERY_RESPONSE.items():
                    headers.setdefault(name, value)
            await send(message)

        respond = self._app if scope["type"] == "lifespan" else await self._route(scope, receive)
        await respond(scope, receive, send_guarded)

    async def _route(self, scope: Scope, receive: Receive) -> ASGIApp:
        connection = HTTPConnection(scope)
        if self._phones and self._host_secret:
            return await self._route_in_a_room(connection, self._phones, self._host_secret)
        if self._team:
            return self._route_for_colleagues(connection, self._team)
        if _is_from_another_page(connection):
            return _refusal(connection, 403, _FOREIGN)
        if self._visitors is None:
            scope["user"] = None
            return self._app if _is_local(connection) else _refusal(connection, 403, _FOREIGN)

        scope["user"] = self._visitors.workspace_of(connection.cookies.get(VISITOR_COOKIE))
        if _asks_for_the_page(connection, "POST"):
            return await passcode_page.check(Request(scope, receive), self._visitors)
        if scope["user"]:
            return self._app
        if _asks_for_the_page(connection, "GET"):
            return passcode_page.form(connection)
        return _refusal(connection, 401, _LOCKED)

    def _route_for_colleagues(self, connection: HTTPConnection, team: Team) -> ASGIApp:
        """Being on this machine opens nothing: behind a proxy, everybody is."""
        scope, secret = connection.scope, connection.scope["path"].removeprefix(COLLEAGUE)
        if scope.get("method") == "GET" and team.name_for(secret):
            return team.welcome(secret)
        scope["user"] = team.workspace_of(connection.cookies)
        if not scope["user"] or scope["path"].startswith(COLLEAGUE):
            return _refusal(connection, 401, _NO_LINK)
        if _is_from_another_page(connection):
            return _refusal(connection, 403, _FOREIGN)
        return self._app

    async def _route_in_a_room(
        self, connection: HTTPConnection, phones: Phones, secret: str
    ) -> ASGIApp:
        """Being on this machine opens nothing: a phone's link may be opened here too."""
        scope, path = connection.scope, connection.scope["path"]
        if path.startswith(JOIN):
            return phones
        if path.startswith(host_link.HOST) and scope.get("method") == "GET":
            if host_link.is_right(path.removeprefix(host_link.HOST), secret):
                return host_link.welcome(secret, _community_of(phones.room))
            return await phones.refuse_link(Request(scope))
        if _is_from_another_page(connection):
            return _refusal(connection, 403, _FOREIGN)
        if not host_link.is_host(connection.cookies, secret):
            return _refusal(connection, 403, _HOST_ONLY)
        scope["user"] = None
        return self._app


def _community_of(room: Room) -> str | None:
    try:
        invitation = room.invitation
    except StoreFailure:
        return None  # the page says what is wrong
    return invitation.community if invitation else None


def _is_from_another_page(connection: HTTPConnection) -> bool:
    headers = connection.headers
    if "origin" in headers:
        return names_another_origin(connection)
    # Images, scripts and frames are fetched without an origin.
    if headers.get("sec-fetch-site", "none") in ("none", "same-origin"):
        return False
    follows_a_link = headers.get("sec-fetch-dest") == "document"
    return not (follows_a_link and _asks_for_the_page(connection, "GET"))


def _is_local(connection: HTTPConnection) -> bool:
    """The name counts too: a web page can point a name of its own at this machine."""
    name, has_port, port = connection.headers.get("host", "").rpartition(":")
    host = name if has_port and port.isdigit() else name + has_port + port
    return is_loopback(address_of(connection)) and is_loopback(host.strip("[]").lower())


def _asks_for_the_page(connection: HTTPConnection, method: str) -> bool:
    return connection.scope.get("method") == method and connection.scope["path"] == "/"


def _refusal(connection: HTTPConnection, status: int, text: str) -> ASGIApp:
    if connection.scope["type"] == "websocket":
        return WebSocketClose()
    return plain_refusal(connection, status, text)
