"""`housing-planner solve`."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from threading import Event

import click

from planner.cli.batch import (
    Answer,
    answer_each,
    files_argument,
    json_option,
    refusal,
    time_limit_option,
    today_option,
)
from planner.cli.checking import show_unhappy
from planner.cli.output import say, say_table
from planner.headline import doubts_about, monthly_rent, wishes_met
from planner.plan import Plan
from solvers import METHODS, Result, solve
from solvers.rules.goals import GOALS, GoalName


@click.command("solve")
@files_argument
@click.option("--goal", default="respect", metavar="G", help=f"{', '.join(GOALS)}.")
@click.option("--method", default="auto", metavar="M", help=f"{', '.join(METHODS)}.")
@time_limit_option
@click.option("--seed", default=0, help="Another seed may give another, equally good housing.")
@today_option()
@json_option
def solve_command(
    files: tuple[str, ...], goal: GoalName, method: str, time_limit: float, seed: int, as_json: bool
) -> None:
    """Find a housing, or prove that there is none."""

    def answer(plan: Plan, stop: Event) -> Answer:
        result = solve(
            plan.community, goal, method=method, time_limit=time_limit, stop=stop, seed=seed
        )
        if result.status == "refused":
            return refusal(result.reason, **result_fields(result))
        doubts = doubts_about(replace(plan, housing=result.housing)) if result.housing else []
        fields = {**result_fields(result), "doubts": doubts}
        return Answer(result.status, fields, lambda: show_result(result, doubts))

    answer_each(files, as_json, answer)


def result_fields(result: Result) -> dict[str, object]:
    return {
        "proven": result.proven,
        "housing": None if result.housing is None else dict(result.housing),
        "unhappy": result.unhappy,
        "unhoused": result.unhoused,
        "method": result.method,
        "seconds": round(result.seconds, 3),
        "reason": result.reason,
        "bound": result.bound,
        "discontent": result.verdict.discontent if result.verdict else None,
        "shortfall": result.verdict.shortfall if result.verdict else None,
        "spare_beds": result.verdict.spare_beds if result.verdict else None,
        **({} if result.proven_aims is None else {"proven_aims": result.proven_aims}),
    }


def show_result(result: Result, doubts: Sequence[str] = ()) -> None:
    say(f"{result.status.capitalize()}: {result.reason} ({result.method}, {result.seconds:.2f} s)")
    if verdict := result.verdict:
        community = verdict.community
        homes = {name: community.home_by_id[home].name for name, home in verdict.housing.items()}
        say_table(
            ("Household", "Home"),
            ((r.name, homes.get(r.id, "(not housed)")) for r in community.refugees),
        )
        show_unhappy(verdict)
        for sentence in filter(
            None, (wishes_met(verdict), monthly_rent(Plan(community, verdict.housing)))
        ):
            say(sentence)
        for doubt in doubts:
            say(doubt)
        if verdict.unhoused and any(home.shareable for home in community.open_homes):
            say("`housing-planner arrange` lets rooms by the bed, or joins them, where that helps.")
    elif result.status == "impossible" and result.goal == "respect":
        say("`housing-planner explain` says why; `--goal fewest-unhappy` looks for a compromise.")
