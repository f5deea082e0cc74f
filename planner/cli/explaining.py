"""`housing-planner explain`."""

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
from solvers import Community
from solvers.analysis import Explanation, explain


@click.command("explain")
@files_argument
@time_limit_option
@today_option()
@json_option
def explain_command(files: tuple[str, ...], time_limit: float, as_json: bool) -> None:
    """Say why every housing leaves somebody unhappy."""

    def answer(plan: Plan, stop: Event) -> Answer:
        why = explain(plan.community, time_limit=time_limit, stop=stop)
        return Answer(why.status, _fields(why), lambda: _show(plan.community, why))

    answer_each(files, as_json, answer)


def _fields(why: Explanation) -> dict[str, object]:
    fields: dict[str, object] = {"proven": why.status != "undecided", "reason": why.reason}
    if why.housing is not None:
        fields["housing"] = dict(why.housing)
    if why.status == "impossible":
        fields |= {
            "conflict": why.conflict,
            "minimal": why.minimal,
            "by_numbers": why.by_numbers,
            "sentences": dict(why.sentences),
        }
    return fields


def _show(community: Community, why: Explanation) -> None:
    say(f"{why.status.capitalize()}: {why.reason}")
    if not why.by_numbers:
        rows = ((community.agent_by_id[name].name, why.sentences[name]) for name in why.conflict)
        say_table(("Household", "Approval"), rows)
