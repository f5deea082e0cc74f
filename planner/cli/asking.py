"""`housing-planner ask`."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime
from pathlib import Path
from threading import Event

import click

from planner.asking.codes import new_codes, with_codes
from planner.asking.letter_language import cautions, languages_for
from planner.asking.round import second_letters, still_to_ask, those_to_ask
from planner.cli.batch import Answer, answer_each, json_option, time_limit_option, today_option
from planner.cli.language import chosen_language, language_option
from planner.cli.output import say
from planner.files.common.writing import make_folder, write_file
from planner.files.community.community_file import load_plan, save_plan
from planner.files.exports.form import write_form
from planner.files.exports.letters import require_fitting_words, write_codes, write_letters
from planner.plan import Plan
from planner.work.best_housing import best_housing
from solvers import InvalidInput
from solvers.text import joined, listed, message, plural, quoted


@click.command("ask")
@click.argument("file")
@click.option("-o", "--output", required=True, metavar="FOLDER", help="It is made if need be.")
@click.option("--sender", metavar="TEXT", help="Who asks, and how to reach them.")
@click.option("--opening", metavar="TEXT", help="The letters' first words: why you ask.")
@click.option("--also", multiple=True, metavar="ID", help="Write to this household too.")
@click.option(
    "--reply-by",
    type=click.DateTime(["%Y-%m-%d"]),
    metavar="DATE",
    help="Printed on the letters. Whoever has had such a letter gets no second one.",
)
@click.option("--again", is_flag=True, help="Write also to those who have had a letter.")
@language_option("Of the letters to households that have none of their own, such as de.")
@time_limit_option
@today_option()
@json_option
def ask_command(
    file: str,
    output: str,
    also: tuple[str, ...],
    reply_by: datetime | None,
    again: bool,
    language_code: str,
    time_limit: float,
    as_json: bool,
    **words: str | None,
) -> None:
    """Write letters and a form for the file's housing, else for the best one."""
    folder = Path(output)

    def answer(plan: Plan, stop: Event) -> Answer:
        language = chosen_language(language_code, for_letters=True)
        if unknown := [quoted(name) for name in also if name not in plan.community.agent_by_id]:
            raise InvalidInput(
                message("No household has the id {ids}. Correct --also.", ids=listed(unknown, "or"))
            )
        written_to = [a for a in plan.community.agent_by_id.values() if a.code]
        spared = {a.id for a in written_to if a.reply_by and not again}.difference(also)
        plan = _with_earlier_codes(plan, folder / "community.json", Path(file))
        memory = plan.memory
        memory = replace(
            memory,
            sender=memory.sender if words["sender"] is None else words["sender"],
            opening=memory.opening if words["opening"] is None else words["opening"],
        )
        require_fitting_words(memory.sender, memory.opening)
        housing = (
            plan.housing or best_housing(plan.community, time_limit=time_limit, stop=stop).housing
        )
        plan = replace(plan, housing=dict(housing or {}), memory=memory)
        ids = sorted({*still_to_ask(plan), *also})
        codes = new_codes(plan.community, ids)
        agents, day = plan.community.agent_by_id, reply_by.date() if reply_by else None
        letters = {n: codes.get(n, agents[n].code) for n in ids if n not in spared}
        plan = with_codes(plan, letters, dict.fromkeys(letters, day))
        households = those_to_ask(plan, also)
        recipients = [agent for agent in households if agent.id in letters]
        make_folder(folder)
        save_plan(plan, folder / "community.json")  # first, so that no letter has an unknown code
        write_file(folder / "codes.csv", write_codes(plan, households, language))
        form = write_form(plan.community, languages_for(households, language))
        write_file(folder / "form.xlsx", form)
        write_file(folder / "letters.html", write_letters(plan, recipients, language))
        said = [
            plural(
                "Wrote {count} letter ({new} with a new code) and the form to {folder}.",
                "Wrote {count} letters ({new} with a new code) and the form to {folder}.",
                len(recipients),
                new=len(codes),
                folder=output,
            ),
            message("Keep codes.csv in the office, and import the answers onto community.json."),
            *cautions(plan, recipients, language),
            *_about_earlier_letters(
                len(ids) - len(letters), sum(a.id in letters for a in written_to)
            ),
        ]
        fields: dict[str, object] = {"to_ask": ids, "folder": output}
        return Answer("found", fields, lambda: say(joined(said)))

    answer_each([file], as_json, answer)


def _about_earlier_letters(left_out: int, repeated: int) -> Iterator[str]:
    if left_out:
        yield plural(
            "{count} household has had its letter, and gets none without --again.",
            "{count} households have had their letters, and get none without --again.",
            left_out,
        )
    if repeated:
        yield second_letters(repeated)


def _with_earlier_codes(plan: Plan, earlier: Path, source: Path) -> Plan:
    """The folder's community is about to be replaced. Its codes stay, and no answer may be lost."""
    if not earlier.is_file() or earlier.samefile(source):
        return plan
    before, agents = load_plan(earlier).community, plan.community.agent_by_id
    withdrawn = {agent.id for agent in agents.values() if agent.withdrawn}
    holders = [a for a in before.agent_by_id.values() if a.code and a.id not in withdrawn]
    lost = [
        agent.name
        for agent in holders
        if before.has_answered(agent)
        and not (agent.id in agents and plan.community.has_answered(agents[agent.id]))
    ]
    if lost:
        raise InvalidInput(
            message(
                "{earlier} has answers that {source} lacks, of {names}. "
                "Ask from that file, or choose another folder.",
                earlier=quoted(earlier, 200),
                source=quoted(source, 200),
                names=listed(lost),
            )
        )
    lacking = {a.id: a.code for a in holders if a.id in agents and not agents[a.id].code}
    return with_codes(plan, lacking, {agent.id: agent.reply_by for agent in holders})
