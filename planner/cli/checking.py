"""`housing-planner check`."""

from __future__ import annotations

from collections.abc import Sequence
from threading import Event

import click

from planner.cli.batch import Answer, answer_each, json_option, refusal, today_option
from planner.cli.output import say, say_table
from planner.files.community.housing_file import load_housing
from planner.headline import wishes_met
from planner.plan import Plan
from solvers import InvalidInput, Verdict, judge
from solvers.text import message


@click.command("check")
@click.argument("file")
@click.argument("result")
@today_option()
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
            "discontent": verdict.discontent,
            "shortfall": verdict.shortfall,
            "spare_beds": verdict.spare_beds,
            "most_next_door": verdict.most_next_door,
            "not_asked": verdict.not_asked,
            "to_ask": verdict.to_ask,
        }
        if verdict.broken_rules:
            heading = message(
                "The housing breaks a hard rule. Move these households, or solve again."
            )
            return refusal(str(InvalidInput(heading, *verdict.broken_rules)), **fields)
        from solvers.analysis import swaps  # slow to load, and the other commands do without

        pairs = swaps(plan.community, verdict.housing)
        return Answer("found", {**fields, "swaps": pairs}, lambda: _show(verdict, pairs))

    answer_each([file], as_json, answer)


def _show(verdict: Verdict, pairs: Sequence[tuple[str, str]]) -> None:
    say(verdict.summary)
    if wishes := wishes_met(verdict):
        say(wishes)
    show_unhappy(verdict)
    households = verdict.community.refugee_by_id
    say_table(("Would swap", "With"), ((households[a].name, households[b].name) for a, b in pairs))


def show_unhappy(verdict: Verdict) -> None:
    agents = verdict.community.agent_by_id
    say_table(
        ("Unhappy", "Why"), ((agents[name].name, verdict.reason(name)) for name in verdict.unhappy)
    )
