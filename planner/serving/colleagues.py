"""The colleagues who share one planner, and the link that lets each of them in."""

from __future__ import annotations

import json
import secrets
from collections.abc import Container, Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass, field
from functools import cache
from pathlib import Path

from starlette.responses import RedirectResponse, Response

from planner.serving.clients import COOKIE_SECONDS
from planner.serving.host_link import is_right
from planner.store.opening import draft_beside, make_private_folder
from planner.work.workspace import COLLEAGUES_FILE, Workspace, data_folder, owners_workspace

COLLEAGUE = "/colleague/"


@dataclass(frozen=True)
class Team:
    """It lies beside the store, so that neither damage to that nor its copies touch the links."""

    links: Mapping[str, str] = field(default_factory=dict)
    """The secret of each, by name."""
    port: int | None = None
    is_encrypted: bool = False

    @classmethod
    def saved_in(cls, folder: Path) -> Team:
        with suppress(OSError, ValueError, TypeError):
            return cls(**json.loads((folder / COLLEAGUES_FILE).read_bytes()))
        return cls()

    def save_in(self, folder: Path) -> None:
        make_private_folder(folder)
        with draft_beside(folder / COLLEAGUES_FILE) as draft:
            draft.write_text(json.dumps(asdict(self)), encoding="utf-8")
            draft.replace(folder / COLLEAGUES_FILE)

    def links_for(self, names: Sequence[str], renewed: Container[str]) -> dict[str, str]:
        kept = {name: secret for name, secret in self.links.items() if name not in renewed}
        return {name: kept.get(name) or secrets.token_urlsafe(24) for name in names}

    def name_for(self, guess: str) -> str | None:
        return next((name for name, secret in self.links.items() if is_right(guess, secret)), None)

    def workspace_of(self, cookies: Mapping[str, str]) -> Workspace | None:
        name = self.name_for(cookies.get(self._cookie, ""))
        return _workspace_of(name, data_folder()) if name else None

    def welcome(self, secret: str) -> Response:
        """On to the page, so that the secret is not left in the address bar."""
        response = RedirectResponse("/", headers={"Cache-Control": "no-store"})
        response.set_cookie(
            self._cookie, secret, COOKIE_SECONDS, secure=self.is_encrypted, httponly=True
        )
        return response

    @property
    def _cookie(self) -> str:
        """All ports of a machine share their cookies."""
        return f"housing_planner_colleague_{self.port}"


@cache
def _workspace_of(name: str, folder: Path) -> Workspace:
    return owners_workspace(folder).for_colleague(name)
