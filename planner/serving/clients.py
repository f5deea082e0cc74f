"""What the server knows of a browser: its address, its page and its cookie."""

from __future__ import annotations

import hashlib

from starlette.requests import HTTPConnection

COOKIE_SECONDS = 30 * 24 * 60 * 60


def address_of(connection: HTTPConnection) -> str:
    return connection.client.host if connection.client else ""


def names_another_origin(connection: HTTPConnection) -> bool:
    """Another port of this machine is another origin, though browsers call it the same site."""
    origin = connection.headers.get("origin")
    return origin is not None and origin.partition("://")[2] != connection.headers.get("host")


def hashed(token: str) -> str:
    return hashlib.sha256(token.encode(errors="replace")).hexdigest()[:32]
