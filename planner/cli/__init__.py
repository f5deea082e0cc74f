"""The `housing-planner` command. A command's module is loaded only when it runs."""

from __future__ import annotations

import os
import sys
from contextlib import suppress
from importlib import import_module
from typing import Any

import click

from planner.cli.output import EXIT_CODES, complain
from solvers import InvalidInput
from solvers.engines.shared.background import is_work_left_behind

_MODULES = {
    "open": "opening",
    "solve": "solving",
    "check": "checking",
    "explain": "explaining",
    "capacity": "capacity",
    "tradeoff": "tradeoff",
    "overview": "overview",
    "arrange": "arranging",
    "import": "importing",
    "ask": "asking",
    "report": "reporting",
}


class _Commands(click.Group):
    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        """As a program, it ends with its answer, even while a thread is still compiling."""
        try:
            return super().__call__(*args, **kwargs)
        except SystemExit as leaving:
            is_a_program = not args and "args" not in kwargs
            if is_a_program and is_work_left_behind() and isinstance(leaving.code, int):
                with suppress(OSError):
                    sys.stdout.flush()
                    sys.stderr.flush()
                os._exit(leaving.code)
            raise

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_MODULES)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _MODULES:
            return None
        module = import_module(f"planner.cli.{_MODULES[cmd_name]}")
        command: click.Command = getattr(module, f"{cmd_name}_command")
        return command

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        if not args or args[0] not in (*_MODULES, "--help", "-h", "--version"):
            args = ["open", *args]
        return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> None:
        try:
            super().invoke(ctx)
        except InvalidInput as error:
            complain(str(error))
            ctx.exit(EXIT_CODES["refused"])


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="refugee-housing-planner")
def main() -> None:
    """Plan homes for refugee households so that everybody approves of their neighborhood.

    With no command, opens the planner in the browser:

    \b
        housing-planner [FILE] [--port N] [--no-browser] [--share | --room]
    """
