"""`housing-planner report`."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from threading import Event

import click

from planner.cli.batch import Answer, answer_each, json_option, time_limit_option, today_option
from planner.cli.language import chosen_language, language_option
from planner.cli.output import say
from planner.files.common.writing import require_other_file, write_file
from planner.files.exports import EXPORTS
from planner.files.exports.findings import findings_of
from planner.headline import housed_and_unhappy
from planner.plan import Plan
from planner.work.best_housing import best_housing
from solvers import InvalidInput
from solvers.text import joined, listed, message, quoted

_BY_ENDING = {
    ".html": "report",
    ".htm": "report",
    ".xlsx": "placements-xlsx",
    ".csv": "placements-csv",
    ".png": "png",
    ".geojson": "geojson",
    ".graphml": "graphml",
}


@click.command("report")
@click.argument("file")
@click.option("-o", "--output", required=True, metavar="REPORT", help=f"{', '.join(_BY_ENDING)}.")
@click.option(
    "--format",
    "kind",
    type=click.Choice(list(EXPORTS)),
    help="Instead of going by the ending. workbook is the whole community; "
    "shared-report has no names.",
)
@language_option("Of the report, such as de. GeoJSON, GraphML and the terminal stay English.")
@time_limit_option
@today_option()
@json_option
def report_command(
    file: str, output: str, kind: str | None, language_code: str, time_limit: float, as_json: bool
) -> None:
    """Write a report of the file's housing, else of the best one."""

    def answer(plan: Plan, stop: Event) -> Answer:
        key, language = kind or _kind_by_ending(output), chosen_language(language_code)
        require_other_file(output, [file])
        result = None
        if not plan.housing and key != "workbook":
            result = best_housing(plan.community, time_limit=time_limit, stop=stop)
            plan = replace(plan, housing=dict(result.housing or {}))
        write_file(output, EXPORTS[key].write(plan, result, language))
        findings = findings_of(plan, result)
        summary = joined([housed_and_unhappy(plan.verdict), findings.proof])
        return Answer(
            result.status if result else "found",
            {"proven": result.proven if result else findings.proven, "report": output},
            lambda: say(
                message(
                    "{reason}\nWrote {output}.",
                    reason=result.reason if result else summary,
                    output=output,
                )
            ),
        )

    answer_each([file], as_json, answer)


def _kind_by_ending(output: str) -> str:
    if kind := _BY_ENDING.get(Path(output).suffix.lower()):
        return kind
    raise InvalidInput(
        message(
            "No report is written as {name}. End its name in {endings}.",
            name=quoted(Path(output).name),
            endings=listed(_BY_ENDING, "or", most=len(_BY_ENDING)),
        )
    )
