"""The link that opens the planner while it serves a room."""

from __future__ import annotations

import secrets
from collections.abc import Mapping

from starlette.responses import RedirectResponse, Response

from planner.serving.clients import COOKIE_SECONDS, hashed

HOST = "/host/"


def is_right(guess: str, secret: str) -> bool:
    return secrets.compare_digest(guess.encode(errors="replace"), secret.encode())


def is_host(cookies: Mapping[str, str], secret: str) -> bool:
    return is_right(cookies.get(_cookie(secret), ""), secret)


def welcome(secret: str, community: str | None) -> Response:
    """On to the wall, so that the secret is not left in the address bar of a projector."""
    response = RedirectResponse(f"/?community={community}&presenting=totals" if community else "/")
    response.set_cookie(_cookie(secret), secret, COOKIE_SECONDS, httponly=True)
    response.headers["Cache-Control"] = "no-store"
    return response


def _cookie(secret: str) -> str:
    """All ports of a machine share their cookies, and two planners must not share this one."""
    return f"housing_planner_host_{hashed(secret)[:8]}"
