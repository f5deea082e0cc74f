"""The one gate in front of every route: the page, its socket, uploads, downloads and metrics."""

from __future__ import annotations

from starlette.datastructures import MutableHeaders
from starlette.requests import HTTPConnection, Request
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send
from starlette.websockets import WebSocketClose

from planner.serving import passcode_page
from planner.serving.launch import Launch
from planner.serving.network import is_loopback
from planner.serving.passcode import VISITOR_COOKIE, visitors_with
from solvers.text import message

_ON_EVERY_RESPONSE = {
    "Content-Security-Policy": "frame-ancestors 'none'",
    "X-Frame-Options": "DENY",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
}
_FOREIGN = message("The planner answers only its own page. Open the address that it printed.")
_LOCKED = message("The passcode is needed. Reload the page to enter it.")


class Gate:
    """Middleware. Routes find the visitor's workspace as `user`, which is None for the owner."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app
        passcode = Launch.current().passcode
        self._visitors = visitors_with(passcode) if passcode else None

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_guarded(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_ON_EVERY_RESPONSE)
            await send(message)

        respond = self._app if scope["type"] == "lifespan" else await self._route(scope, receive)
        await respond(scope, receive, send_guarded)

    async def _route(self, scope: Scope, receive: Receive) -> ASGIApp:
        connection = HTTPConnection(scope)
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
            return passcode_page.form()
        return _refusal(connection, 401, _LOCKED)


def _is_from_another_page(connection: HTTPConnection) -> bool:
    """Another port of this machine is another page too, though browsers call it the same site."""
    headers = connection.headers
    if "origin" in headers:
        _, _, origin_host = headers["origin"].partition("://")
        return origin_host != headers.get("host")
    # Images, scripts and frames are fetched without an origin.
    if headers.get("sec-fetch-site", "none") in ("none", "same-origin"):
        return False
    follows_a_link = headers.get("sec-fetch-dest") == "document"
    return not (follows_a_link and _asks_for_the_page(connection, "GET"))


def _is_local(connection: HTTPConnection) -> bool:
    """The name counts too: a web page can point a name of its own at this machine."""
    client = connection.client.host if connection.client else None
    name, has_port, port = connection.headers.get("host", "").rpartition(":")
    host = name if has_port and port.isdigit() else name + has_port + port
    return is_loopback(client) and is_loopback(host.strip("[]").lower())


def _asks_for_the_page(connection: HTTPConnection, method: str) -> bool:
    return connection.scope.get("method") == method and connection.scope["path"] == "/"


def _refusal(connection: HTTPConnection, status: int, text: str) -> ASGIApp:
    if connection.scope["type"] == "websocket":
        return WebSocketClose()
    return PlainTextResponse(text, status)
