"""The plain page that asks for the passcode, before anything of Streamlit's is served."""

from __future__ import annotations

from functools import cache, partial

from starlette.requests import HTTPConnection, Request
from starlette.responses import HTMLResponse, RedirectResponse, Response

from planner.languages.templates import environment_for
from planner.serving.clients import COOKIE_SECONDS, address_of
from planner.serving.forms import BadForm, read_form
from planner.serving.passcode import VISITOR_COOKIE, Visitors
from planner.serving.request_language import language_asked_for

_LONGEST_FORM = 1_000

_templates = cache(partial(environment_for, __package__, folder="."))


def form(request: HTTPConnection, is_wrong: bool = False) -> Response:
    language = language_asked_for(request, for_the_page=True)
    page = _templates(language).get_template("passcode.html").render(is_wrong=is_wrong)
    return HTMLResponse(page, 403 if is_wrong else 200, {"Cache-Control": "no-store"})


async def check(request: Request, visitors: Visitors) -> Response:
    """The form again, or a cookie and the way back to the address that was asked for."""
    guess = await _guess_in(request)
    token = await visitors.admit(guess, address_of(request), request.cookies.get(VISITOR_COOKIE))
    if token is None:
        return form(request, is_wrong=True)
    query = request.scope["query_string"].decode("latin-1")
    response = RedirectResponse(f"/?{query}" if query else "/", 303)
    response.set_cookie(VISITOR_COOKIE, token, COOKIE_SECONDS, httponly=True, samesite="lax")
    return response


async def _guess_in(request: Request) -> str:
    try:
        return (await read_form(request, _LONGEST_FORM)).get("passcode", [""])[0]
    except BadForm:
        return ""
