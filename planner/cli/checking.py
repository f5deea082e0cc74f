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
from solvers import Community, InvalidInput, Verdict, judge
from solvers.summaries import BREAKS_A_RULE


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
            "ignored": sorted(plan.community.ignored + plan.community.for_other_models),
        }
        if verdict.broken_rules:
            return refusal(str(InvalidInput(BREAKS_A_RULE, *verdict.broken_rules)), **fields)
        from solvers.analysis import jumps, swaps  # slow to load, and the other commands do without

        pairs = swaps(plan.community, verdict.housing)
        jumpers = jumps(plan.community, verdict.housing)
        fields |= {"swaps": pairs, "jumps": jumpers}
        return Answer("found", fields, lambda: _show(verdict, pairs, jumpers))

    answer_each([file], as_json, answer)


def _show(verdict: Verdict, pairs: Sequence[tuple[str, str]], jumpers: Sequence[str]) -> None:
    say(verdict.summary)
    if wishes := wishes_met(verdict):
        say(wishes)
    show_unhappy(verdict)
    households = verdict.community.refugee_by_id
    say_table(("Would swap", "With"), ((households[a].name, households[b].name) for a, b in pairs))
    say_table(("Would move to an empty home",), ((households[name].name,) for name in jumpers))
    _show_ignored(verdict.community)


def _show_ignored(community: Community) -> None:
    causes = {
        **dict.fromkeys(community.ignored, "Only residents have a say"),
        **dict.fromkeys(community.for_other_models, "It is for another model"),
    }
    say_table(
        (f"Approval ignored in the {community.model} model", "Why"),
        ((community.agent_by_id[name].name, cause) for name, cause in causes.items()),
    )


def show_unhappy(verdict: Verdict) -> None:
    agents = verdict.community.agent_by_id
    say_table(
        ("Unhappy", "Why"), ((agents[name].name, verdict.reason(name)) for name in verdict.unhappy)
    )
