"""`housing-planner arrange`."""

from __future__ import annotations

from threading import Event

import click

from planner.cli.batch import Answer, answer_each, json_option, time_limit_option, today_option
from planner.cli.output import say
from planner.editing.rooms import with_homes_of
from planner.files.community.community_file import save_plan
from planner.plan import Plan
from solvers.rooms import arrange
from solvers.text import lines, message


@click.command("arrange")
@click.argument("file")
@click.option("-o", "--output", required=True, metavar="FILE", help="May be the same file.")
@time_limit_option
@today_option()
@json_option
def arrange_command(file: str, output: str, time_limit: float, as_json: bool) -> None:
    """Let rooms by the bed, or join them, to serve the queue."""

    def answer(plan: Plan, stop: Event) -> Answer:
        result = arrange(plan.community, time_limit=time_limit, stop=stop)
        community = result.community
        save_plan(with_homes_of(plan, community), output)
        fields = {
            "proven": result.proven,
            "changes": result.changes,
            "housed": sorted(result.housing),
            "unhoused": sorted(community.refugee_by_id.keys() - result.housing.keys()),
            "reason": result.reason,
        }
        summary = message("{reason}\nWrote {output}.", reason=result.reason, output=output)
        return Answer("found", fields, lambda: say(lines([*result.changes, summary])))

    answer_each([file], as_json, answer)
