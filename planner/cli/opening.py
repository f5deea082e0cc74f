"""`housing-planner [FILE]`: open the planner."""

from __future__ import annotations

import secrets
from pathlib import Path

import click

from planner.cli.output import say
from planner.cli.server import serve
from planner.files.community_file import load_plan
from planner.serving.launch import Launch
from solvers.text import message


@click.command("open")
@click.argument("file", required=False)
@click.option("--port", type=click.IntRange(1, 65535), help="Default: the first free from 8501.")
@click.option("--no-browser", is_flag=True, help="Print the address and open no browser.")
@click.option("--share", is_flag=True, help="Serve the local network, behind a passcode.")
@click.option("--address", metavar="IP", help="With --share: listen on this address alone.")
def open_command(
    file: str | None, port: int | None, no_browser: bool, share: bool, address: str | None
) -> None:
    """Open the planner in the browser (the default)."""
    if address and not share:
        raise click.UsageError("--address needs --share. Without it the planner stays private.")
    if file:
        load_plan(file)  # refuse a bad file here, where the user is looking
    passcode = f"{secrets.randbelow(10**4):04}-{secrets.randbelow(10**4):04}" if share else None

    def announce(urls: list[str]) -> None:
        say(message("The planner is at {addresses}", addresses=" or ".join(urls)))
        if passcode:
            say(message("Passcode: {passcode}", passcode=passcode))
            say(
                message("Sharing is not encrypted: use invented data, on a network that you trust.")
            )
        say(message("Press Ctrl+C to end it. Your work is saved as you go."))

    serve(
        Launch(Path(file).resolve() if file else None, passcode),
        address=address or ("0.0.0.0" if share else "127.0.0.1"),
        port=port,
        open_browser=not no_browser,
        announce=announce,
    )
