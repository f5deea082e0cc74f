"""An erased household is nowhere, and everybody else's history is as it was."""

import json
import random
from contextlib import suppress
from dataclasses import replace
from datetime import date, timedelta
from functools import partial

import pytest

from planner import Plan
from planner.asking.replies import Reply
from planner.editing import homes, households, placing, relatives, stays
from planner.editing.losses import EVERYBODY
from planner.editing.stays import Event
from planner.files.community.community_file import read_plan, write_plan
from planner.files.exports import EXPORTS
from planner.overview import overview_of
from planner.store import saved_communities
from planner.work import personal_data
from planner.work.open_community import OpenCommunity
from solvers import Community, Home, Inhabitant, InvalidInput, Refugee, approves
from tests.planner.files.samples import read
from tests.planner.office import CASES, HEADER, TODAY, office, upload
from tests.planner.store.test_failures import bytes_in
from tests.planner.work.test_stays import random_edit

NAME, NOTE = "Лелека-Müller", "needs dialysis"


def opened_with(workspace, plan):
    opened = OpenCommunity.unsaved(workspace, plan)
    opened.save()
    opened.day = TODAY
    return opened


@pytest.fixture
def opened(workspace):
    return opened_with(workspace, office())


def change(opened, household, **fields):
    opened.apply("edit", partial(households.update_households, ids=[household], **fields))


def remove(opened, household):
    opened.apply("remove", partial(households.remove_households, ids=[household]), about=EVERYBODY)


def erase(opened, name):
    chosen = [t for t in personal_data.households_ever(opened) if name in (t.name, t.id)]
    return personal_data.erase(opened, chosen[:1])


def on_the_disk(workspace, *words):
    content = bytes_in(workspace.folder)
    return [w for w in words if w.encode() in content or json.dumps(w)[1:-1].encode() in content]


def every_state(opened):
    again = OpenCommunity.reopen(opened.workspace, opened.id)
    position, plans = again.state.position, []
    while again.state.undo_label:
        again.travel(back=True)
    plans.append(again.plan)
    while again.state.redo_label:
        again.travel(back=False)
        plans.append(again.plan)
    while again.state.position > position:
        again.travel(back=True)
    opened.refresh()
    return plans


def test_no_file_holds_its_name_its_note_or_its_code(opened, workspace):
    change(opened, "C-05", label=NAME, note=NOTE)
    opened.hand_out_codes(["C-05"])
    code = opened.plan.community.refugee_by_id["C-05"].code
    opened.journal.add_replies(opened.state, [Reply("C-05", "wishes", {})])
    opened.refresh()
    opened.apply("kin", partial(relatives.set_relatives, household="C-06", relatives=["C-05"]))
    opened.apply(
        f"house {NAME}", partial(stays.record, event=Event("C-05", "moved in", "3", TODAY))
    )
    opened.apply("note", partial(homes.update_homes, ids=["3"], note=f"{NAME} has the key"))
    opened.save_scenario(f"With {NAME}", "C-05 comes first")
    twin = opened.copy("Twin")
    workspace.storage.keep_a_copy()
    (workspace.folder / "planner.damaged-1.db").write_text(NOTE)
    with pytest.raises(InvalidInput, match="lives in Mill Lane 3"):
        erase(opened, NAME)

    opened.apply(
        "left", partial(stays.record, event=Event("C-05", "left", day=TODAY)), about=["C-05"]
    )
    figures = overview_of(opened.plan)
    assert on_the_disk(workspace, NAME, NOTE, code, "C-05") == [NAME, NOTE, code, "C-05"]
    assert erase(opened, NAME) == []
    assert on_the_disk(workspace, NAME, NOTE, code, "C-05") == []
    assert overview_of(opened.plan) == figures
    assert opened.plan.community.home_by_id["3"].note == "… has the key"
    assert len(workspace.storage.copies.listed()) == 1
    assert len(every_state(twin)[0].community.refugees) == 3
    (scenario,) = saved_communities.scenarios(workspace.database, opened.id)
    assert (
        "C-06"
        in saved_communities.scenario_plan(workspace.database, scenario.id).community.agent_by_id
    )
    saved = read_plan(write_plan(opened.plan))
    assert read("all.xlsx", EXPORTS["workbook"].write(opened.plan, None)).plan == saved


def test_one_that_was_withdrawn_and_removed_can_still_be_erased(opened, workspace):
    change(opened, "C-06", label=NAME, note=NOTE)
    opened.hand_out_codes(["C-06"])
    code = opened.plan.community.refugee_by_id["C-06"].code
    workspace.storage.keep_a_copy()
    opened.withdraw_answer("C-06")
    remove(opened, "C-06")
    assert on_the_disk(workspace, code, NOTE) == [NOTE]
    erase(opened, NAME)
    assert on_the_disk(workspace, NAME, NOTE, "C-06") == []


def test_a_later_list_asks_first_even_after_undo(opened):
    change(opened, "C-06", label=NAME)
    erase(opened, NAME)
    opened.travel(back=True)
    for cases, listed_as in (
        (CASES.replace("C-06", "c 6"), "c 6"),
        (f"Name;People\n{NAME};1", NAME),
    ):
        preview = upload(opened.plan, cases)
        assert (preview.erased, len(preview.plan.community.refugees)) == ((listed_as,), 3)
        assert any("was erased, so the row is left out" in each for each in preview.warnings)
        back = upload(opened.plan, cases, readmitted={listed_as}).plan
        assert len(back.community.refugees) == 4
        assert upload(back, cases).erased == ()
    assert upload(opened.plan, f"{HEADER}C-07;1;2027-01-02;waiting;;;").erased == ()


def test_an_id_that_was_given_out_twice_erases_only_the_one_meant(workspace):
    opened = opened_with(workspace, Plan(Community([Home("1", x=0, y=0)])))
    for name in ("Wren", "Finch"):
        opened.apply("add", partial(households.add_refugees, number=1))
        change(opened, "Household 1", label=name, note=f"about {name.upper()}S")
        opened.save_scenario("", "")
        if name == "Wren":
            remove(opened, "Household 1")
    erase(opened, "Wren")
    assert on_the_disk(workspace, "Wren", "WRENS", "Finch", "FINCHS") == ["Finch", "FINCHS"]
    assert [len(plan.community.refugees) for plan in every_state(opened)] == [0, 0, 0, 0, 1, 1]


def test_a_namesake_stays_and_is_pointed_out(opened):
    change(opened, "C-05", label="Wren", note="Wren has a cat")
    change(opened, "C-06", label="Wren")
    (left,) = erase(opened, "C-06")
    assert left.startswith("The name still occurs")
    assert opened.plan.community.refugee_by_id["C-05"].note == "Wren has a cat"


def test_a_resident_leaves_a_lived_in_home_and_approvals_that_hold(workspace):
    community = Community(
        [Home("1", x=0, y=0), Home("2", x=9, y=0)],
        [("1", "2")],
        [Inhabitant("Dunnock", "1", note=NOTE, approves=approves(hedonic=[["Wren"], []]))],
        [Refugee("Wren", approves=approves(hedonic=[["Dunnock"], []]))],
        model="hedonic",
    )
    opened = opened_with(workspace, Plan(community))
    opened.apply("move", partial(placing.place, household="Wren", home="2"))
    erase(opened, "Dunnock")
    assert on_the_disk(workspace, "Dunnock", NOTE) == []
    assert (list(opened.plan.community.inhabitant_at), opened.plan.housing) == (
        ["1"],
        {"Wren": "2"},
    )


def test_those_who_left_before_a_day_are_erased_together(opened, workspace):
    opened.apply("left", partial(stays.record, event=Event("C-02", "left", day=TODAY)))
    everybody = personal_data.households_ever(opened)
    due = partial(personal_data.left_before, opened, everybody)
    assert [trace.id for trace in due(date(2027, 1, 1))] == ["C-01"]  # C-04 has no date
    personal_data.erase(opened, due(date(2027, 2, 1)))
    assert on_the_disk(workspace, "C-01", "C-02", "C-04") == ["C-04"]
    assert overview_of(opened.plan).left.people == 8


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(8))
def test_every_state_of_the_history_loses_the_household_and_nothing_else(opened, workspace, seed):
    def facts(plan, gone=None):
        community = plan.community
        return (
            [r for r in community.refugees if r.id != gone],
            {name: home for name, home in plan.housing.items() if name != gone},
            [replace(h, occupied_by=None) if h.occupied_by == gone else h for h in community.homes],
            [(stay.size, stay.moved_out_on and stay.moved_out_on.month) for stay in plan.stays],
            [each.size for each in plan.departed],
        )

    rng = random.Random(seed)
    for _ in range(40):
        opened.day += timedelta(rng.randint(0, 4))
        with suppress(InvalidInput, IndexError):
            opened.apply("edit", random_edit(opened, rng), about=EVERYBODY)
    opened.travel(back=True)
    free = {f"C-0{n}" for n in range(1, 7)} - opened.plan.community.tenancies.keys()
    gone, before = rng.choice(sorted(free)), every_state(opened)
    erase(opened, gone)
    assert on_the_disk(workspace, gone) == []
    assert list(map(facts, every_state(opened))) == [facts(plan, gone) for plan in before]


def test_a_tab_that_has_not_heard_of_it_saves_no_trace_again(opened, workspace):
    for save in (lambda tab: tab.save_scenario("", ""), lambda tab: tab.copy("Twin")):
        name = opened.plan.community.refugees[-1].id
        stale = OpenCommunity.reopen(workspace, opened.id)
        erase(opened, name)
        save(stale)
        assert on_the_disk(workspace, name) == []
