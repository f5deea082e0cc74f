"""The one address that a join link opens. It leads to no other route."""

from __future__ import annotations

import asyncio
import secrets
from math import ceil
from typing import Any

from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import HTMLResponse, JSONResponse, RedirectResponse, Response
from starlette.types import Receive, Scope, Send
from starlette.websockets import WebSocketClose

from planner.room import phone_page
from planner.room.room import NotInvited, Room, Visit
from planner.serving.clients import COOKIE_SECONDS, address_of, hashed, names_another_origin
from planner.serving.forms import BadForm, read_form
from planner.serving.guessing import Guesses
from planner.serving.request_language import language_asked_for, remember_language
from planner.store.database import StoreFailure
from solvers import InvalidInput
from solvers.text import for_display, message, plural

JOIN = "/join/"

_COOKIE = "housing_planner_phone"
_LONGEST_FORM = 32_000
_LONGEST_DELAY = 1.0
_HEADERS = {
    "Cache-Control": "no-store",
    "Content-Security-Policy": phone_page.CONTENT_POLICY,
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}
_WRONG_LINK = message("This link is not valid, or its room has ended. Scan the code on the wall.")
_UNREADABLE = message("That could not be read. Reload the page, and try again.")
_NO_COOKIE = message("This page needs a cookie to know your household. Allow it, and reload.")
_NOT_SAVED = message("The host's computer cannot save at the moment. Tell the host, and try again.")


class Phones:
    """An ASGI application. A phone is a random cookie, of which only the hash is stored."""

    def __init__(self, room: Room) -> None:
        self.room = room
        self._links, self._codes = Guesses(), Guesses()
        self._one_code_at_a_time = asyncio.Lock()

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await WebSocketClose()(scope, receive, send)
            return
        request = Request(scope, receive)
        try:
            response = await self._respond(_Phone(request))
        except NotInvited:
            response = await self.refuse_link(request)
        except BadForm as bad:
            response = _refusal(request, bad.status, _UNREADABLE)
            response.headers["Connection"] = "close"
        except StoreFailure:
            response = _refusal(request, 503, _NOT_SAVED)
        response.headers.update(_HEADERS)
        await response(scope, receive, send)

    async def refuse_link(self, request: Request) -> Response:
        """A right link never waits, since a whole class may share one address."""
        address = address_of(request)
        pause = self._links.pause(address)
        self._links.miss(address)
        await asyncio.sleep(min(pause, _LONGEST_DELAY))
        return _refusal(request, 429 if pause else 404, _WRONG_LINK, about="")

    async def _respond(self, phone: _Phone) -> Response:
        request, room = phone.request, self.room
        if not request.scope["path"].startswith(JOIN):
            raise NotInvited
        if request.method == "POST":
            return await self._take_form(phone)
        if request.method not in ("GET", "HEAD"):
            raise BadForm(405)
        if request.method == "HEAD" or (_wants_news(request) and not phone.has_cookie):
            await run_in_threadpool(room.look, phone.secret, phone.name)
            return Response()  # it could not come back to a household, so it takes none
        visit = await run_in_threadpool(room.join, phone.secret, phone.name)
        if _wants_news(request):
            standing = phone_page.standing(visit, language_asked_for(request))
            return JSONResponse({"about": visit.about, "standing": standing})
        return phone.remember(_page(request, visit))

    async def _take_form(self, phone: _Phone) -> Response:
        request, room = phone.request, self.room
        if names_another_origin(request):
            raise BadForm(403)
        form = await read_form(request, _LONGEST_FORM)
        if "code" in form or "about" not in form or not phone.has_cookie:
            visit = await run_in_threadpool(room.look, phone.secret, phone.name)
            if "code" in form:
                return await self._take_code(phone, visit, form["code"][0])
            if "about" not in form:
                raise BadForm(400)
            return _refusal(request, 403, _NO_COOKIE)
        about, answer = form.pop("about")[0], {name: tuple(form[name]) for name in form}
        try:
            await run_in_threadpool(room.answer, phone.secret, phone.name, about, answer)
        except InvalidInput as refusal:
            if _wants_news(request):
                return _refusal(request, 422, refusal.message)
            visit = await run_in_threadpool(room.look, phone.secret, phone.name)
            ticks = answer if about == visit.about else None
            return _page(phone.request, visit, 422, problem=refusal.message, ticks=ticks)
        if _wants_news(request):
            return JSONResponse({"saved": True})
        return RedirectResponse(JOIN + phone.secret, 303)

    async def _take_code(self, phone: _Phone, visit: Visit, code: str) -> Response:
        """A code is short enough to guess, so during a pause not even a right one is looked at."""
        address = address_of(phone.request)
        async with self._one_code_at_a_time:
            if seconds := ceil(self._codes.pause(address)):
                wait = plural(
                    "Too many wrong codes. Try again in {count} second.",
                    "Too many wrong codes. Try again in {count} seconds.",
                    seconds,
                )
                return _page(phone.request, visit, 429, code_problem=wait)
            try:
                await run_in_threadpool(self.room.enter_code, phone.secret, phone.name, code)
            except InvalidInput as refusal:
                self._codes.miss(address)
                return _page(phone.request, visit, 422, code_problem=refusal.message)
        return phone.remember(RedirectResponse(JOIN + phone.secret, 303))


class _Phone:
    def __init__(self, request: Request) -> None:
        self.request = request
        # Somebody who types the link may add capitals or a slash.
        self.secret = request.scope["path"].removeprefix(JOIN).removesuffix("/").lower()
        self.has_cookie = bool(request.cookies.get(_COOKIE))
        self._token = request.cookies[_COOKIE] if self.has_cookie else secrets.token_hex(16)
        self.name = hashed(self._token)

    def remember(self, response: Response) -> Response:
        if not self.has_cookie:
            response.set_cookie(_COOKIE, self._token, COOKIE_SECONDS, path=JOIN, httponly=True)
        return response


def _wants_news(request: Request) -> bool:
    return request.headers.get("accept") == "application/json"


def _page(request: Request, visit: Visit | None, status: int = 200, **parts: Any) -> Response:
    page = phone_page.page(visit, language_asked_for(request), **parts)
    response = HTMLResponse(page.encode(errors="replace"), status)
    remember_language(request, response)
    return response


def _refusal(request: Request, status: int, problem: str, **news: str) -> Response:
    if _wants_news(request):
        words = for_display(problem, language_asked_for(request))
        return JSONResponse({"problem": words, **news}, status)
    return _page(request, None, status, problem=problem)
