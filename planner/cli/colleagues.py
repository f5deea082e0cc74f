"""`housing-planner --colleague NAME`: one planner and one store for a whole office."""

from __future__ import annotations

import ssl
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from urllib.parse import urlsplit

import click

from planner.cli.output import say, say_aside
from planner.cli.server import HOW_TO_END, serve
from planner.serving.colleagues import COLLEAGUE, Team
from planner.serving.launch import Launch
from planner.serving.network import LOOPBACK, is_loopback, listen, origin, reachable_hosts
from planner.store.database import StoreFailure
from planner.work.workspace import data_folder, owners_workspace
from solvers import InvalidInput
from solvers.text import listed, message

_LONGEST_NAME = 40


@dataclass(frozen=True)
class Office:
    """What the command line says of the colleagues, and of how they reach the planner."""

    names: Sequence[str]
    renewed: Sequence[str]
    certificate: str | None
    key: str | None
    public_url: str | None


def open_for_colleagues(
    office: Office, address: str | None, port: int | None, today: date | None
) -> None:
    address, folder = address or LOOPBACK, data_folder()
    names, public = _checked_names(office), _checked_url(office.public_url)
    _check_encryption(office, address)
    former = Team.saved_in(folder)
    listener = listen(address, port or former.port)  # another port would break every link
    port = int(listener.getsockname()[1])
    start = public or origin(reachable_hosts(address)[0], port, bool(office.certificate))
    team = Team(former.links_for(names, office.renewed), port, start.startswith("https:"))
    try:
        with owners_workspace(folder).database.explaining():
            team.save_in(folder)
    except StoreFailure as failure:
        raise InvalidInput(failure.message) from None

    def announce() -> None:
        for name, secret in team.links.items():
            say(f"{name}: {start}{COLLEAGUE}{secret}")
        if shut := [name for name in former.links if name not in names]:
            say_aside(message("No longer let in: {colleagues}.", colleagues=listed(shut)))
        say_aside(message("Give each link to that colleague alone. It is as good as a password."))
        say_aside(HOW_TO_END)

    serve(Launch(today=today, team=team), listener, announce, None, office.certificate, office.key)


def _checked_names(office: Office) -> list[str]:
    names = [" ".join(name.split()) for name in office.names]
    if not all(0 < len(name) <= _LONGEST_NAME and name.isprintable() for name in names):
        raise click.UsageError(f"Give each --colleague a name of 1 to {_LONGEST_NAME} characters.")
    if len({name.casefold() for name in names}) < len(names):
        raise click.UsageError("Two colleagues have the same name. Add an initial to one.")
    if unknown := [name for name in office.renewed if name not in names]:
        raise click.UsageError(f"--new-link {unknown[0]} needs --colleague with that very name.")
    return names


def _checked_url(url: str | None) -> str | None:
    if url is None:
        return None
    try:
        parts = urlsplit(url)
    except ValueError:
        parts = urlsplit("")
    if parts.scheme != "https" or not parts.hostname or parts.path.strip("/") or parts.query:
        raise click.UsageError("Write --public-url like https://planner.example.org, with no path.")
    return f"https://{parts.netloc}"


def _check_encryption(office: Office, address: str) -> None:
    if not (office.certificate or office.key) and is_loopback(address):
        return
    if not (office.certificate and office.key):
        raise click.UsageError(
            "Give both --certificate and --key, so that people's data does not cross the network "
            "unencrypted. docs/colleagues.md says how to get them."
        )
    try:
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        context.load_cert_chain(office.certificate, office.key, password="")
    except OSError:
        raise click.UsageError(
            "The certificate and the key cannot be used. They must be PEM files that belong "
            "together, and the key must have no password."
        ) from None
