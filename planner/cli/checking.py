"""`housing-planner check`."""

from __future__ import annotations

from threading import Event

import click

from planner.cli.batch import Answer, answer_each, json_option, refusal
from planner.cli.output import say, say_table
from planner.files.housing_file import load_housing
from planner.plan import Plan
from solvers import InvalidInput, Verdict, judge
from solvers.text import message


@click.command("check")
@click.argument("file")
@click.argument("result")
@json_option
def check_command(file: str, result: str, as_json: bool) -> None:
    """Judge the housing in RESULT: who is unhappy, and why."""

    def answer(plan: Plan, _: Event) -> Answer:
        verdict = judge(plan.community, load_housing(result))
        fields: dict[str, object] = {
            "unhappy": verdict.unhappy,
            "unhoused": verdict.unhoused,
            "housed": len(verdict.housing),
            "respecting": verdict.respecting,
            "broken_rules": verdict.broken_rules,
            "reasons": {name: verdict.reason(name) for name in verdict.unhappy},
        }
        if verdict.broken_rules:
            heading = message(
                "The housing breaks a hard rule. Move these households, or solve again."
            )
            return refusal(str(InvalidInput(heading, *verdict.broken_rules)), **fields)
        return Answer("found", fields, lambda: _show(verdict))

    answer_each([file], as_json, answer)


def _show(verdict: Verdict) -> None:
    say(verdict.summary)
    show_unhappy(verdict)


def show_unhappy(verdict: Verdict) -> None:
    agents = verdict.community.agent_by_id
    say_table(
        ("Unhappy", "Why"), ((agents[name].name, verdict.reason(name)) for name in verdict.unhappy)
    )
