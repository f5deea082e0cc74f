"""Reading a form that anybody can send."""

from __future__ import annotations

import asyncio
from urllib.parse import parse_qs

from starlette.requests import ClientDisconnect, Request

_SECONDS_TO_SEND = 10
_MOST_FIELDS = 400


class BadForm(Exception):
    def __init__(self, status: int) -> None:
        self.status = status


async def read_form(request: Request, longest: int) -> dict[str, list[str]]:
    """A long one is not read to its end, and one that is announced as long not at all."""
    announced = request.headers.get("content-length", "0")
    if not announced.isdecimal() or len(announced) > 9 or int(announced) > longest:
        raise BadForm(413)
    body = b""
    try:
        async with asyncio.timeout(_SECONDS_TO_SEND):
            async for chunk in request.stream():
                body += chunk
                if len(body) > longest:
                    raise BadForm(413)
        return parse_qs(
            body.decode(), strict_parsing=True, errors="strict", max_num_fields=_MOST_FIELDS
        )
    except (ClientDisconnect, TimeoutError, ValueError):
        raise BadForm(400) from None
