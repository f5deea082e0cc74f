"""`housing-planner capacity`."""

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
from solvers.analysis import Capacity, capacity


@click.command("capacity")
@files_argument
@click.option(
    "--beyond",
    is_flag=True,
    help="Go on to the number of empty homes, where households are interchangeable.",
)
@time_limit_option
@today_option()
@json_option
def capacity_command(
    files: tuple[str, ...], beyond: bool, time_limit: float, as_json: bool
) -> None:
    """Give the fewest unhappy for each number of households housed."""

    def answer(plan: Plan, stop: Event) -> Answer:
        fit = capacity(plan.community, beyond=beyond, time_limit=time_limit, stop=stop)
        fields = {
            "curve": fit.curve,
            "proven": fit.proven,
            "proven_points": fit.proven_points,
            "reason": fit.reason,
        }
        status = "found"
        if all(value is None for value in fit.curve):
            status = "impossible" if fit.proven else "undecided"
        return Answer(status, fields, lambda: _show(fit))

    answer_each(files, as_json, answer)


def _show(fit: Capacity) -> None:
    say(fit.reason)
    say_table(
        ("Housed", "Fewest unhappy", "Proven"),
        (
            (str(housed), "no housing" if value is None else str(value), "yes" if proven else "no")
            for housed, (value, proven) in enumerate(zip(fit.curve, fit.proven_points, strict=True))
        ),
    )
