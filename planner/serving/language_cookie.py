"""The language that somebody chose is remembered by their browser alone."""

from __future__ import annotations

from starlette.requests import HTTPConnection

from planner.languages import accepted

LANGUAGE_COOKIE, LANGUAGE_COOKIE_SECONDS = "housing_planner_language", 365 * 24 * 60 * 60


def wanted_languages(request: HTTPConnection) -> list[str | None]:
    """The chosen one, then the browser's."""
    return [request.cookies.get(LANGUAGE_COOKIE), *accepted(request.headers.get("accept-language"))]
