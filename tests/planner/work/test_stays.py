"""Moving in is a fact, and the passing of time is no edit."""

import random
from contextlib import suppress
from dataclasses import replace
from datetime import date, timedelta
from functools import partial

import pytest

from planner.attention import needing_attention
from planner.editing import homes, households, placing, stays, wishes
from planner.editing.losses import EVERYBODY, NeedsConsent
from planner.editing.scenarios import restored
from planner.editing.stays import Event
from planner.files.community.community_file import read_plan, write_plan
from planner.files.exports import EXPORTS
from planner.overview import overview_of
from planner.work.best_housing import best_housing
from planner.work.open_community import OpenCommunity
from solvers import InvalidInput, Wish
from solvers.analysis import remedies
from tests.planner.files.samples import read
from tests.planner.office import CASES, HOMES, TODAY, office, upload

OFFICE = office()


@pytest.fixture
def opened(workspace):
    opened = OpenCommunity.unsaved(workspace, OFFICE)
    opened.save()
    opened.day = TODAY
    return opened


def find_housing(opened):
    result = best_housing(opened.plan.community)
    adopt = partial(placing.rehouse, housing=result.housing)
    opened.apply("find", adopt, finding=result, about=EVERYBODY)


@pytest.mark.parametrize(
    "edit",
    [
        partial(households.update_households, ids=["C-02"], size=9, needs=frozenset(["lift"])),
        partial(wishes.with_wish, ids=["C-02"], wish=Wish(measure="rent", at_most=1, must=True)),
        partial(homes.set_use, ids=["4"], use="closed"),
        partial(homes.update_homes, ids=["4"], free_until=date(2020, 1, 1)),
        partial(placing.rehouse, housing={}),
        partial(placing.keep_large_homes, most_spare_beds=3),
    ],
)
def test_a_fact_that_breaks_a_rule_stops_no_planning(opened, edit):
    opened.apply("edit", edit)
    find_housing(opened)
    assert opened.plan.housing == {"C-02": "4", "C-03": "5", "C-05": "3"}
    assert (opened.notices, opened.plan.verdict.broken_rules) == ([], ())
    assert "C-02" in needing_attention(opened.plan.community)


@pytest.mark.parametrize(
    "edit",
    [
        partial(homes.delete_homes, ids=["4"]),
        partial(homes.set_use, ids=["4"], use="lived-in"),
        partial(placing.place, household="C-05", home="4"),
        partial(placing.pin, household="C-02", home="3"),
        partial(stays.record, event=Event("C-05", "moved in", "4")),
    ],
)
@pytest.mark.parametrize("must_move", [False, True])
def test_no_edit_takes_a_tenants_home(opened, edit, must_move):
    if must_move:
        opened.apply("move", partial(stays.must_move, household="C-02"))
    with suppress(InvalidInput):
        opened.apply("edit", edit, about=EVERYBODY)
    assert opened.plan.community.tenancies["C-02"] == "4"
    assert "4" not in opened.plan.community.inhabitant_at
    assert opened.plan.housing.get("C-05") is None


def test_taking_back_a_move_in_needs_consent(opened):
    with pytest.raises(
        NeedsConsent, match="C-02 no longer counts as having moved into Mill Lane 4"
    ):
        opened.apply(
            "stage", partial(placing.set_stage, household="C-02", stage=None), about=["C-02"]
        )


def test_an_offer_that_no_longer_fits_or_has_waited_needs_attention(opened):
    opened.apply("offer", partial(stays.record, event=Event("C-06", "offered", "3", TODAY)))
    opened.day = TODAY + timedelta(13)
    assert "C-06" not in needing_attention(opened.plan.community)
    opened.day += timedelta(1)
    assert needing_attention(opened.plan.community)["C-06"] == "The offer has waited for 14 days."
    opened.apply("birth", partial(households.update_households, ids=["C-06"], size=6))
    find_housing(opened)
    assert opened.plan.housing["C-06"] == "3"
    assert "no longer fits" in needing_attention(opened.plan.community)["C-06"]


def test_an_offer_keeps_what_its_proposal_kept():
    plan = homes.update_homes(OFFICE, ["3"], free_from=date(2026, 12, 1))
    plan = households.update_households(plan, ["C-05"], needed_from=date(2026, 11, 1))
    plan = placing.set_stage(placing.place(plan, "C-05", "3"), "C-05", "offered")
    assert best_housing(plan.community).housing["C-05"] == "3"


def test_a_household_that_must_move_keeps_its_home_until_it_has_moved(opened):
    opened.apply("move", partial(stays.must_move, household="C-03"))
    find_housing(opened)
    assert opened.plan.housing == {"C-02": "4", "C-03": "3"}
    assert all("5" not in way.housing.values() for way in remedies(opened.plan.community).options)
    opened.apply("in", partial(placing.set_stage, household="C-03", stage="moved in", day=TODAY))
    stay = opened.plan.stays[-1]
    assert (stay.home, stay.moved_in_on, stay.moved_out_on) == ("5", date(2026, 5, 1), TODAY)
    find_housing(opened)
    assert opened.plan.housing["C-05"] == "5"


def test_another_day_is_no_step_and_ends_only_the_proofs_that_it_touches(opened):
    opened.apply("end", partial(homes.update_homes, ids=["3"], free_until=date(2027, 6, 1)))
    find_housing(opened)
    revision = opened.state.revision
    opened.day = TODAY + timedelta(1)
    assert opened.state.finding.proven
    opened.day = date(2027, 4, 1)
    assert (opened.state.finding, "C-05" in opened.plan.housing) == (None, False)
    assert opened.lapsed[0].startswith("C-05 is back on the waiting list")
    opened.day = TODAY
    assert (opened.plan.housing["C-05"], opened.state.revision) == ("3", revision)


def test_a_scenario_takes_back_no_move():
    proposed = placing.place(OFFICE, "C-05", "3")
    now = stays.record(OFFICE, Event("C-02", "left", day=TODAY))
    assert restored(now, proposed) == replace(now, housing={"C-05": "3", "C-03": "5"})
    assert restored(households.add_refugees(OFFICE, 1), proposed) == proposed


def random_edit(opened, rng):
    plan, day = opened.plan, opened.day
    name, home = rng.choice(plan.community.refugees).id, rng.choice("12345")
    edits = [
        partial(stays.record, event=Event(name, "moved in", home, day)),
        partial(stays.record, event=Event(name, "left", day=day)),
        partial(
            placing.set_stage, household=name, stage=rng.choice(["offered", "moved in"]), day=day
        ),
        partial(stays.must_move, household=name),
        partial(stays.stay_on, household=name),
        partial(placing.decline, household=name),
        partial(placing.place, household=name, home=home),
        partial(households.update_households, ids=[name], size=rng.randint(1, 6)),
        partial(homes.set_use, ids=[home], use=rng.choice(["closed", "empty", "empty"])),
        lambda plan: upload(plan, CASES, HOMES, today=day).plan,
        lambda plan: placing.rehouse(plan, best_housing(plan.community).housing),
        partial(restored, scenario=OFFICE),
        *(partial(stays.take_back, household=each.id) for each in plan.departed[:1]),
    ]
    return rng.choice(edits)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(6))
def test_after_any_edits_nobody_is_lost_doubled_or_evicted(opened, seed):
    rng = random.Random(seed)
    for _ in range(60):
        opened.day += timedelta(rng.randint(0, 4))
        before = opened.plan
        with suppress(InvalidInput):
            opened.apply("edit", random_edit(opened, rng) if before.community.refugees else replace)
        plan = opened.plan
        community, ended = plan.community, plan.stays[len(before.stays) :]
        everybody = [each.id for each in (*community.refugees, *plan.departed)]
        assert sorted(everybody) == [f"C-0{n}" for n in range(1, 7)]
        assert len(set(community.tenancies.values())) == len(community.tenancies)
        lost = before.community.tenancies.items() - community.tenancies.items()
        assert lost == {(stay.household, stay.home) for stay in ended}
        assert not plan.verdict.broken_rules
        people = sum(count.people for count in overview_of(plan).stages.values())
        assert people == sum(household.size for household in community.refugees)
    again = OpenCommunity.reopen(opened.workspace, opened.id)
    again.day = opened.day
    assert again.plan == plan
    saved = read_plan(write_plan(plan))
    assert replace(saved, community=replace(saved.community, offers_stand=True)) == plan
    assert read("all.xlsx", EXPORTS["workbook"].write(plan, None)).plan == saved
