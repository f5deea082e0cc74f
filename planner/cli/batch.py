"""What the commands that answer for each FILE have in common."""

from __future__ import annotations

import signal
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date, datetime
from threading import Event
from typing import NoReturn, TypeVar

import click

from planner.cli.output import EXIT_CODES, complain, say, say_json
from planner.editing.basics import changed
from planner.files.community.community_file import load_plan
from planner.plan import Plan
from solvers import InvalidInput

Command = TypeVar("Command", bound=Callable[..., object])

files_argument = click.argument("files", metavar="FILE...", nargs=-1, required=True)
json_option = click.option("--json", "as_json", is_flag=True, help="Print one JSON line per file.")
time_limit_option = click.option(
    "--time-limit",
    type=float,
    default=60,
    show_default=True,
    metavar="SECONDS",
    help="For each file; inf for no limit. Ctrl+C also stops, and keeps the best so far.",
)
_TODAY = "housing-planner today"


def today_option(keeps_it: bool = False) -> Callable[[Command], Command]:
    """`answer_each` heeds it by itself, unless the command `keeps_it` as an argument."""

    def take(context: click.Context, _: click.Parameter, moment: datetime | None) -> date | None:
        context.meta[_TODAY] = moment.date() if moment else None
        return moment.date() if moment else None

    return click.option(
        "--today",
        type=click.DateTime(["%Y-%m-%d"]),
        metavar="DATE",
        callback=take,
        expose_value=keeps_it,
        help="Plan as of this day, such as 2027-01-11.",
    )


def load_as_of_today(path: str) -> Plan:
    plan, today = load_plan(path), click.get_current_context().meta.get(_TODAY)
    return changed(plan, today=today) if today else plan


@dataclass(frozen=True)
class Answer:
    """One file's answer: the `fields` for programs, and how to `show` it to people."""

    status: str
    fields: dict[str, object]
    show: Callable[[], None]


def answer_each(
    files: Sequence[str], as_json: bool, answer: Callable[[Plan, Event], Answer]
) -> NoReturn:
    """Print an answer per file, in order, and exit with the highest code."""
    exit_code = 0
    with _stop_on_interrupt() as stop:
        for path in files:
            if len(files) > 1 and not as_json:
                say(f"{path}:")
            try:
                reply = answer(load_as_of_today(path), stop)
            except InvalidInput as error:
                reply = refusal(error.message)
            if as_json:
                say_json({"status": reply.status, **reply.fields})
            else:
                reply.show()
            exit_code = max(exit_code, EXIT_CODES[reply.status])
    sys.exit(exit_code)


def refusal(error: str, **fields: object) -> Answer:
    return Answer("refused", {"proven": False, "error": error, **fields}, lambda: complain(error))


@contextmanager
def _stop_on_interrupt() -> Iterator[Event]:
    stop = Event()

    def interrupt(*_: object) -> None:
        stop.set()
        signal.signal(signal.SIGINT, usual)  # a second Ctrl+C ends the program

    usual = signal.signal(signal.SIGINT, interrupt)
    try:
        yield stop
    finally:
        signal.signal(signal.SIGINT, usual)
