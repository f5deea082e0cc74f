"""A mark such as U+202E in a user's text reverses nothing, and is saved as it was typed."""

import io
import json
import re
from dataclasses import replace

import pytest
from openpyxl import load_workbook

from planner.files.community.community_file import read_plan, write_plan
from planner.files.exports import EXPORTS
from planner.files.exports.drawing.lettering import lettering
from planner.files.exports.letters import write_codes, write_letters
from planner.room import phone_page
from planner.room.room import Visit
from planner.store.rooms import Invitation
from planner.ui.canvas.scene import Detail
from solvers import Refugee, Wish, approves, solve
from solvers.text import ENGLISH, for_display, listed, message
from tests.planner.asking.towns import with_letters
from tests.planner.scenes import scene_of

MARKS = pytest.mark.parametrize("mark", ["\u202e", "\u202b", "\u2067", "\u2069\u2067"], ids=ascii)


def marked(mark):
    plan = with_letters("hedonic")
    town, text = plan.community, f"{mark}TXT"
    words = {"label": text, "note": text}
    wishes, likes = [Wish(feature=text)], approves(hedonic=[["lark"]])
    community = replace(
        town,
        name=text,
        homes=[replace(h, **words, town=text, flat=text, beds=1) for h in town.homes],
        inhabitants=[replace(i, **words, approves=likes) for i in town.inhabitants],
        refugees=[
            *(replace(r, **words, wishes=wishes) for r in town.refugees),
            Refugee("third", **words, needs=[text]),
        ],
    )
    memory = replace(plan.memory, sender=text, opening=text)
    return replace(plan, community=community, memory=memory, credit=text)


@MARKS
def test_nothing_that_people_read_has_the_mark(mark):
    plan = marked(mark)
    result, agents = solve(plan.community, "best-fit"), plan.community.agent_by_id.values()
    book = load_workbook(io.BytesIO(EXPORTS["placements-xlsx"].write(plan, result)))
    visit = Visit(Invitation("", "", "", 0, shows_verdicts=True), plan, next(iter(agents)), True)
    texts = {
        "reason": result.reason,
        "report": EXPORTS["report"].write(plan, result).decode(),
        "csv": EXPORTS["placements-csv"].write(plan, result).decode(),
        "xlsx": " ".join(str(cell) for sheet in book for row in sheet.values for cell in row),
        "letters": write_letters(plan, list(agents)).decode(),
        "codes": write_codes(plan, list(agents)).decode(),
        "phone": phone_page.page(visit),
        "map": json.dumps(scene_of(plan, Detail(), ENGLISH)),
        "picture": lettering(plan.community.name, 20).text,
    }
    found = re.compile(rf"({mark[-1]}|\\u{ord(mark[-1]):x})TXT")
    assert [name for name, text in texts.items() if found.search(text) or "TXT" not in text] == []
    assert read_plan(write_plan(plan)) == plan


def test_a_name_from_right_to_left_is_still_kept_apart():
    shown = for_display(message("{names} wait.", names=listed(["\u202bسارة", "Wren"])), ENGLISH)
    assert shown == for_display(shown, ENGLISH) == "\u2068سارة\u2069 and Wren wait."


def test_a_phone_sends_an_id_back_as_it_is():
    plan = with_letters("hedonic")
    plan = replace(
        plan, community=replace(plan.community, refugees=[Refugee("\u202er")]), housing={}
    )
    visit = Visit(Invitation("", "", "", 0), plan, plan.community.inhabitants[0], False)
    assert 'value="id:\u202er"' in phone_page.page(visit)
