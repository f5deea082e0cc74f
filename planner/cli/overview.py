"""`housing-planner overview`."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import asdict
from datetime import date
from threading import Event

import click

from planner.cli.batch import Answer, answer_each, json_option, today_option
from planner.cli.language import chosen_language, language_option
from planner.cli.output import say, say_table
from planner.files.common.writing import require_other_file, write_file
from planner.files.exports.overview_tables import ABOUT_SMALL_NUMBERS, OverviewTables
from planner.overview import Count, Overview, overview_of
from planner.plan import Plan
from solvers.text import message


@click.command("overview")
@click.argument("file")
@click.option("--expect", default=0, metavar="PEOPLE", help="So many more join the queue's end.")
@click.option("-o", "--output", metavar="HTML", help="Also write it as a page to print.")
@click.option("--small-numbers", is_flag=True, help="Give these too. --json always does.")
@language_option("Of the page, such as de.")
@today_option()
@json_option
def overview_command(
    file: str,
    expect: int,
    output: str | None,
    small_numbers: bool,
    language_code: str,
    as_json: bool,
) -> None:
    """Say who lives where, what it costs, and which homes are missing."""

    def answer(plan: Plan, _: Event) -> Answer:
        tables = OverviewTables(overview_of(plan, expect), small_numbers)
        if output:
            from planner.files.exports.overview_page import write_overview  # Plotly is slow to load

            require_other_file(output, [file])
            write_file(output, write_overview(plan, tables, chosen_language(language_code)))
        return Answer("found", _fields(tables.overview), lambda: _show(tables))

    answer_each([file], as_json, answer)


def _fields(overview: Overview) -> dict[str, object]:
    def by_month(counts: Mapping[date, Count]) -> dict[str, object]:
        return {f"{month:%Y-%m}": asdict(count) for month, count in counts.items()}

    return {
        "today": overview.today.isoformat(),
        "people": {stage: count.people for stage, count in overview.stages.items()},
        "households": {stage: count.households for stage, count in overview.stages.items()},
        "on_hold": asdict(overview.on_hold),
        "left": asdict(overview.left),
        "beds": asdict(overview.beds),
        "rent": overview.rent,
        "days_waiting": overview.days_waiting,
        "leases_ending": {f"{month:%Y-%m}": n for month, n in overview.leases_ending.items()},
        "moves_in": by_month(overview.moves_in),
        "moves_out": by_month(overview.moves_out),
        "attention": overview.attention,
        "proven": overview.is_proven,
        "expected": overview.expected,
        "missing": {str(size): number for size, number in overview.missing.items()},
    }


def _show(tables: OverviewTables) -> None:
    overview = tables.overview
    say(message("As of {day}", day=overview.today))
    for table in tables.tables:
        say(table.title)
        say_table(table.headers, table.rows)
    for sentence in tables.sentences:
        say(sentence)
    moves = (
        (f"{month:%Y-%m}", *(tables.cells(each)[0] for each in (count, overview.moves_out[month])))
        for month, count in overview.moves_in.items()
        if count.households or overview.moves_out[month].households
    )
    say_table(("Month", "Moved in", "Moved out"), moves)
    ends = ((f"{month:%Y-%m}", str(n)) for month, n in overview.leases_ending.items() if n)
    say_table(("Month", "Leases that end"), ends)
    if not tables.is_exact:
        say(ABOUT_SMALL_NUMBERS)
