"""Who sleeps where in one building, to print."""

from __future__ import annotations

from datetime import date

from planner.files.exports.pages import templates
from planner.headline import STAGE_WORDS, beds_in_use, homes_taken, invented_notice
from planner.plan import Plan
from planner.rooms import Building
from solvers import Home
from solvers.text import ENGLISH, Language, in_context, joined, message, plural


def write_room_plan(plan: Plan, building: Building, language: Language = ENGLISH) -> bytes:
    community, taken = plan.community, homes_taken(plan)

    def who(home: Home) -> str:
        if (household := taken.get(home.id)) is None:
            return in_context("state of a home", "Closed") if home.closed else ""
        stage = "moved in" if community.tenancies.get(household.id) == home.id else household.stage
        people = plural("{count} person", "{count} people", household.size)
        return joined(
            [household.name, people, STAGE_WORDS.get(stage or "") or message("Proposed")], " · "
        )

    rooms = [
        (room.title, sum(home.beds or 0 for home in room.homes), list(map(who, room.homes)))
        for room in building.rooms
        if room.homes[0].id not in community.inhabitant_at
    ]
    page = templates(language).get_template("room_plan.html")
    return page.render(
        name=building.name,
        today=community.today or date.today(),
        use=beds_in_use(plan, [building])[0],
        invented=invented_notice(plan),
        rooms=rooms,
    ).encode(errors="replace")
