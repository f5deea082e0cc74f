"""`housing-planner [FILE]`: open the planner."""

from __future__ import annotations

import secrets
from datetime import date
from pathlib import Path
from typing import Any

import click

from planner.cli.batch import today_option
from planner.cli.colleagues import Office, open_for_colleagues
from planner.cli.output import say, say_aside
from planner.cli.server import HOW_TO_END, serve
from planner.files.community.community_file import load_plan
from planner.room.room import room_of
from planner.room.rounds import invite_at_start
from planner.serving.host_link import HOST
from planner.serving.launch import Launch
from planner.serving.network import EVERY_ADDRESS, LOOPBACK, listen, origin, reachable_hosts
from planner.serving.venue import venue_of
from planner.store.database import StoreFailure
from planner.work.workspace import data_folder, owners_workspace
from solvers import InvalidInput
from solvers.text import message

_PEM_FILE = click.Path(exists=True, dir_okay=False)


@click.command("open")
@click.argument("file", required=False)
@click.option("--port", type=click.IntRange(1, 65535), help="Default: the first free from 8501.")
@click.option("--no-browser", is_flag=True, help="Print the address and open no browser.")
@click.option("--share", is_flag=True, help="Serve the local network, behind a passcode.")
@click.option("--room", is_flag=True, help="Let everybody in the room answer on their phone.")
@click.option(
    "--colleague",
    "names",
    metavar="NAME",
    multiple=True,
    help="Work together: once for each colleague, who gets a link.",
)
@click.option("--new-link", "renewed", metavar="NAME", multiple=True, help="Replace that link.")
@click.option("--address", metavar="IP", help="With --share, --room or --colleague: listen here.")
@click.option("--certificate", type=_PEM_FILE, help="With --colleague: encrypt the connection.")
@click.option("--key", type=_PEM_FILE, help="The certificate's private key.")
@click.option("--public-url", metavar="URL", help="With --colleague: how their links begin.")
@today_option(keeps_it=True)
def open_command(
    file: str | None,
    port: int | None,
    no_browser: bool,
    share: bool,
    room: bool,
    address: str | None,
    today: date | None,
    **office: Any,
) -> None:
    """Open the planner in the browser (the default)."""
    if office["names"]:
        if share or room or file:
            raise click.UsageError(
                "--colleague goes with neither --share nor --room, and with no FILE. "
                "Upload the file on the page, once."
            )
        open_for_colleagues(Office(**office), address, port, today)
        return
    if any(office.values()):
        raise click.UsageError(
            "--new-link, --certificate, --key and --public-url need --colleague."
        )
    if share and room:
        raise click.UsageError("Choose --share, a planner for each, or --room, one for all.")
    if address and not (share or room):
        raise click.UsageError(
            "--address needs --share, --room or --colleague. Without them it stays private."
        )
    if file:
        load_plan(file)  # refuse a bad file here, where the user is looking
    path = Path(file).resolve() if file else None
    if room:
        _open_room(path, address, port, not no_browser, today)
    else:
        passcode = _new_passcode() if share else None
        usual = EVERY_ADDRESS if share else LOOPBACK
        _open_planner(Launch(path, passcode, today=today), address or usual, port, not no_browser)


def _new_passcode() -> str:
    return f"{secrets.randbelow(10**4):04}-{secrets.randbelow(10**4):04}"


def _open_planner(launch: Launch, address: str, port: int | None, open_browser: bool) -> None:
    listener = listen(address, port)
    port = int(listener.getsockname()[1])
    links = [origin(host, port) for host in reachable_hosts(address)]

    def announce() -> None:
        say(message("The planner is at {addresses}", addresses=" or ".join(links)))
        if launch.passcode:
            say(message("Passcode: {passcode}", passcode=launch.passcode))
            say(
                message("Sharing is not encrypted: use invented data, on a network that you trust.")
            )
        say(HOW_TO_END)

    local = origin(LOOPBACK if address == EVERY_ADDRESS else address, port)
    serve(launch, listener, announce, local if open_browser else None)


def _open_room(
    file: Path | None, address: str | None, port: int | None, open_browser: bool, today: date | None
) -> None:
    """Without an `address`, only the phones' page is on the network."""
    listener = listen(address or LOOPBACK, port)
    place = reachable_hosts(address or LOOPBACK)[0], int(listener.getsockname()[1])
    room = room_of(owners_workspace(data_folder()))
    try:
        former, invitation = room.invitation, invite_at_start(room, file)
        launch = Launch(
            host_secret=invitation.host_secret, room_place=place if address else None, today=today
        )
        launch.publish()
        if not invitation.port:
            room.change(port=place[1])
        venue_of(room).open()
    except StoreFailure as failure:
        raise InvalidInput(failure.message) from None
    host_link = f"{origin(*place)}{HOST}{invitation.host_secret}"

    def announce() -> None:
        say(f"Host: {host_link}")
        say(f"Join: {venue_of(room).join_link(invitation.join_secret)}")
        if former == invitation:
            say_aside(message("The room goes on where it was, with its answers and its phones."))
        say_aside(message("Keep the first link to yourself. The room is not encrypted."))
        say_aside(HOW_TO_END)

    serve(launch, listener, announce, host_link if open_browser else None)
