"""`housing-planner tradeoff`."""

from __future__ import annotations

from threading import Event

import click

from planner.cli.batch import (
    Answer,
    answer_each,
    files_argument,
    json_option,
    time_limit_option,
    today_option,
)
from planner.cli.output import say, say_table
from planner.plan import Plan
from solvers.analysis import Tradeoff, tradeoff


@click.command("tradeoff")
@files_argument
@time_limit_option
@today_option()
@json_option
def tradeoff_command(files: tuple[str, ...], time_limit: float, as_json: bool) -> None:
    """Set fewer unhappy against more wishes met."""

    def answer(plan: Plan, stop: Event) -> Answer:
        found = tradeoff(plan.community, time_limit=time_limit, stop=stop)
        fields = {"proven": found.proven, "front": found.front, "reason": found.reason}
        return Answer(found.status, fields, lambda: _show(found))

    answer_each(files, as_json, answer)


def _show(found: Tradeoff) -> None:
    say(found.reason)
    say_table(
        ("Unhappy", "Shortfall"), ((str(unhappy), str(missed)) for unhappy, missed in found.front)
    )
