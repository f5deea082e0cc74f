"""Files to download, each at a random address that answers only the visitor it was made for.

Streamlit's own store names a large file by three samples of it, and so hands out one file for
another.
"""

from __future__ import annotations

import secrets
from collections.abc import Callable
from dataclasses import dataclass, field
from urllib.parse import quote
from weakref import WeakValueDictionary

from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from planner.serving.request_language import plain_refusal
from planner.work.workspace import Workspace
from solvers.text import message

_GONE = message("This download is no longer on offer. Press “Download” in the planner again.")

_on_offer: WeakValueDictionary[str, Download] = WeakValueDictionary()


@dataclass(frozen=True, eq=False)
class Download:
    """It can be fetched from `path` for as long as something holds on to it."""

    owner: Workspace
    name: str
    mime: str
    content: bytes | Callable[[], bytes] = field(repr=False)
    """Or a function that makes it, called only if the file is fetched."""
    key: str = field(init=False, default_factory=secrets.token_urlsafe)

    def __post_init__(self) -> None:
        _on_offer[self.key] = self

    @property
    def path(self) -> str:
        return f"/download/{self.key}"


def _serve(request: Request) -> Response:
    download = _on_offer.get(request.path_params["key"])
    if download is None or (download.owner.visitor and download.owner is not request.user):
        return plain_refusal(request, 404, _GONE)
    headers = {
        "Content-Disposition": f"attachment; filename*=utf-8''{quote(download.name)}",
        "Cache-Control": "no-store",
    }
    content = download.content() if callable(download.content) else download.content
    return Response(content, headers=headers, media_type=download.mime)


ROUTE = Route("/download/{key}", _serve)
