"""The language of a request. One that somebody chose is remembered by their browser alone."""

from __future__ import annotations

from starlette.requests import HTTPConnection
from starlette.responses import PlainTextResponse, Response

from planner.languages import accepted, language_of, preferred
from solvers.text import Language, in_language

LANGUAGE_COOKIE, LANGUAGE_COOKIE_SECONDS = "housing_planner_language", 365 * 24 * 60 * 60


def language_asked_for(request: HTTPConnection, *, for_the_page: bool = False) -> Language:
    """The one in the address, else the one chosen before, else the browser's."""
    chosen = request.query_params.get("language"), request.cookies.get(LANGUAGE_COOKIE)
    browsers = accepted(request.headers.get("accept-language"))
    return preferred([*chosen, *browsers], for_the_page=for_the_page)


def remember_language(request: HTTPConnection, response: Response) -> None:
    if chosen := language_of(request.query_params.get("language")):
        response.set_cookie(LANGUAGE_COOKIE, chosen.code, LANGUAGE_COOKIE_SECONDS)


def plain_refusal(request: HTTPConnection, status: int, text: str) -> Response:
    language = language_asked_for(request, for_the_page=True)
    return PlainTextResponse(in_language(text, language), status)
