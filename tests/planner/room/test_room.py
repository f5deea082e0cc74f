import re
from dataclasses import replace
from functools import partial

import pytest

from planner import save_plan
from planner.asking.codes import with_codes
from planner.editing.households import switch_model, update_households
from planner.editing.placing import rehouse
from planner.headline import number_answered
from planner.room import phone_page, rounds
from planner.room.questionnaire import Questionnaire
from planner.room.room import NotInvited, Room
from planner.room.seating import Seating
from planner.samples import sample
from planner.store import saved_communities
from solvers import Inhabitant, InvalidInput, Wish
from solvers.model.approvals import MODELS, Counts
from tests.phones import street


def test_each_phone_gets_the_next_household_and_keeps_it_through_a_restart(workshop, workspace):
    shop = workshop(street(residents=2, refugees=1))
    assert [shop.join(phone).household.id for phone in "abac"] == ["h0", "h1", "h0", "r0"]
    assert "Every household is taken" in phone_page.page(shop.join("d"))
    assert Room(workspace).join(shop.secret, "b").household.id == "h1"


def test_those_whose_answer_can_change_the_plan_come_first(workshop):
    plan = street(residents=2, refugees=1)
    apart = replace(plan.community, links=[("2", "3")])
    shop = workshop(replace(plan, community=apart))
    assert [shop.join(phone).household.id for phone in "abc"] == ["h1", "r0", "h0"]


def test_a_household_that_a_links_preview_took_comes_free_when_no_other_is_left():
    now, community = [0], street(residents=2, refugees=0).community
    seating = Seating({}, clock=lambda: now[0])
    seating.seat_next("locked phone", community)
    seating.hear_from("locked phone")
    seating.seat_next("preview", community)
    assert seating.seat_next("late", community) is None
    now[0] = 61
    assert seating.seat_next("late", community).id == "h1"
    assert seating.household_of("locked phone", community).id == "h0"


def test_the_host_frees_only_the_households_without_an_answer(workshop):
    shop = workshop(street(residents=2, refugees=0))
    shop.answer("a", new_neighbors="1")
    shop.join("gone")
    shop.room.free_unanswered()
    assert [shop.join(phone).household.id for phone in "ca"] == ["h1", "h0"]


def test_a_code_opens_its_household_and_moves_on_whoever_had_it_by_chance(workshop):
    shop = workshop(with_codes(street(), {"h0": "KMT-4R7"}))
    stale = shop.join("by chance")
    for spouse in "ab":
        assert shop.room.enter_code(shop.secret, spouse, "kmt 4r7").household.id == "h0"
    with pytest.raises(InvalidInput, match="question has changed"):
        shop.room.answer(shop.secret, "by chance", stale.about, {"new_neighbors": ("0",)})
    assert [shop.join(phone).household.id for phone in ("by chance", "a")] == ["h1", "h0"]


@pytest.mark.parametrize(
    ("model", "residents", "ticks"),
    [
        ("anonymous", 1, {"new_neighbors": ("0", "2", "5")}),
        ("anonymous", 0, {"home_wishes": ("garden", "pets")}),
        ("hedonic", 1, {"people_next_door": ("id:r1",), "new_neighbors": ("1", "2")}),
        ("hedonic", 1, {"people_next_door": ("none",)}),
        ("diversity", 1, {"own_group": ("half",)}),
        ("diversity", 0, {"home_wishes": ("none",), "own_group": ("any",)}),
    ],
)
def test_an_answer_comes_back_as_it_was_ticked(workshop, model, residents, ticks):
    visit = workshop(street(residents, 2, model)).answer("a", **ticks)
    assert Questionnaire(visit.plan, visit.household).ticks() == ticks
    assert visit.plan.community.has_answered(visit.household)


def test_there_is_a_box_for_each_count_that_can_occur(workshop):
    plan = street(residents=8)
    star = replace(plan.community, links=[("0", str(n)) for n in range(1, 16, 2)])
    visit = workshop(replace(plan, community=star)).answer("a", new_neighbors="58")
    assert visit.household.approves.anonymous == Counts(((5, 5), (8, None)))


@pytest.mark.parametrize(
    ("ticks", "remedy"),
    [
        ({}, "at least one"),
        ({"new_neighbors": ["-1"]}, "answer it again"),
        ({"home_wishes": ["garden"]}, "answer it again"),
        ({"people_next_door": ["id:h1"]}, "answer it again"),
        ({"people_next_door": ["id:r0", "none"]}, "no other"),
        ({"people_next_door": ["id:r0"], "new_neighbors": "0"}, "above 0"),
    ],
)
def test_an_answer_that_makes_no_sense_changes_nothing(workshop, ticks, remedy):
    shop = workshop(street(model="hedonic"))
    with pytest.raises(InvalidInput, match=remedy):
        shop.answer("a", **ticks)
    assert shop.saved() == shop.host.plan


def test_ticks_for_one_model_are_not_taken_for_another(workshop):
    shop = workshop(street())
    about = shop.join("a").about
    shop.host.apply("switch", partial(switch_model, model="hedonic"))
    with pytest.raises(InvalidInput, match="question has changed"):
        shop.room.answer(shop.secret, "a", about, {"new_neighbors": ("0",)})


@pytest.mark.parametrize("model", MODELS)
def test_a_phone_is_told_no_other_name_unless_it_is_asked_who(workshop, model):
    shop = workshop(rehouse(street(2, 2, model), {"r0": "1", "r1": "3"}))
    shop.room.change(shows_verdicts=True)
    for phone in "abcd":
        visit = shop.join(phone)
        other_side = "Newcomer" if isinstance(visit.household, Inhabitant) else "Resident"
        asked = {f"{other_side} no. {n}" for n in (0, 1)} if model == "hedonic" else set()
        named = set(re.findall(r"\w+ no\. \d", phone_page.page(visit)))
        assert named == {visit.household.name, *asked}


@pytest.mark.parametrize("model", MODELS)
def test_a_phones_page_is_the_same_whatever_the_others_answer(workshop, model):
    shop = workshop(rehouse(street(3, 1, model), {"r0": "1"}))
    shop.room.change(shows_verdicts=True)
    before = phone_page.page(shop.join("a"))
    for phone in "bcd":
        visit = shop.join(phone)
        question = Questionnaire(visit.plan, visit.household).questions[0]
        shop.answer(phone, **{question.name: [question.choices[0].name]})
    assert phone_page.page(shop.join("a")) == before


def test_a_housing_shows_on_a_phone_only_once_the_host_has_made_a_plan(workshop):
    shop = workshop(rehouse(street(), {"r0": "1"}))
    assert "unhappy" not in phone_page.standing(shop.answer("a", new_neighbors="0"))
    assert 'class="newcomer"' not in phone_page.standing(shop.join("a"))
    shop.room.change(shows_verdicts=True)
    assert "Has 1 new neighbor; is comfortable with 0." in phone_page.standing(shop.join("a"))


def test_the_page_stays_small_and_names_stay_text_in_a_large_town(workshop):
    plan = street(1, 2_000, "hedonic")
    plan = update_households(plan, plan.community.agent_by_id, label="<img src=x>" + "ї" * 500)
    page = phone_page.page(workshop(plan).join("a"))
    assert len(page.encode()) < 200_000
    assert "<img" not in page


def test_a_closed_round_takes_no_answer_and_the_next_asks_the_same_phones(workshop, workspace):
    must = Wish(feature="lift", must=True)
    shop = workshop(update_households(street(), ["r0"], wishes=(must, Wish(feature="garden"))))
    first = shop.answer("a", new_neighbors="1")
    shop.room.change(is_open=False)
    with pytest.raises(InvalidInput, match="closed"):
        shop.answer("a", new_neighbors="2")
    assert shop.join("late").household is None

    rounds.open_another(shop.room, shop.host)
    second = shop.join("a")
    assert (second.household.id, second.has_replied, second.invitation.round) == ("h0", False, 2)
    assert second.plan.community.refugees[0].wishes == (must,)
    shop.answer("a", new_neighbors="3")
    (scenario,) = saved_communities.scenarios(workspace.database, shop.host.id)
    assert scenario.name == "Round 1"
    assert saved_communities.scenario_plan(workspace.database, scenario.id) == first.plan


def test_a_samples_own_answers_are_kept_when_everybody_is_asked_afresh(workshop, workspace):
    shop = workshop(sample("larkfield"))
    rounds.open_another(shop.room, shop.host)
    assert len(shop.saved().verdict.not_asked) == len(shop.saved().community.agent_by_id)
    (scenario,) = saved_communities.scenarios(workspace.database, shop.host.id)
    assert (scenario.name, shop.room.invitation.round) == ("Before the room", 1)


def scenarios_of(shop):
    database = shop.room.workspace.database
    saved = saved_communities.scenarios(database, shop.host.id)
    return [(each.name, saved_communities.scenario_plan(database, each.id)) for each in saved]


def test_the_last_round_is_kept_once_when_the_room_ends(workshop):
    shop = workshop(street())
    first = shop.answer("a", new_neighbors="1").plan
    rounds.open_another(shop.room, shop.host)
    second = shop.answer("a", new_neighbors="2").plan
    for _ in range(2):
        rounds.end(shop.room, shop.host)
    assert scenarios_of(shop) == [("Round 1", first), ("Round 2", second)]
    assert shop.room.invitation is None


@pytest.mark.parametrize("is_quick", [False, True])
def test_the_next_class_is_offered_a_fresh_start(workshop, is_quick):
    shop = workshop(street())
    for phone in "ab":
        shop.answer(phone, new_neighbors="1")
    shop.host.refresh()
    assert rounds.earlier_answers(shop.room, shop.host) == 0
    rounds.end(shop.room, shop.host)
    shop.secret = rounds.invite(shop.room, shop.host).join_secret
    if is_quick:  # a phone answers before the host has looked
        shop.answer("c", new_neighbors="0")
        shop.host.refresh()
    assert rounds.earlier_answers(shop.room, shop.host) == 2

    rounds.open_another(shop.room, shop.host)
    assert rounds.earlier_answers(shop.room, shop.host) == number_answered(shop.saved()) == 0
    assert shop.join("a").household.id == "h0"
    assert [number_answered(plan) for _, plan in scenarios_of(shop)] == [2, 3][: 1 + is_quick]


def test_a_link_ends_with_its_room_and_with_its_community(workshop, workspace):
    first, second = workshop(street()), workshop(street())
    with pytest.raises(NotInvited):
        first.join("a")
    assert second.join("a").household
    workspace.delete(second.host.id)
    with pytest.raises(NotInvited):
        second.join("a")


def test_the_same_file_goes_on_with_its_room_until_it_is_ended_or_changed(workspace, tmp_path):
    room, file = Room(workspace), tmp_path / "street.json"
    save_plan(street(), file)
    first = rounds.invite_at_start(room, file)
    assert rounds.invite_at_start(room, file) == rounds.invite_at_start(room, None) == first
    room.end()
    second = rounds.invite_at_start(room, file)
    save_plan(street(7), file)
    third = rounds.invite_at_start(room, file)
    room.change(invited=third.invited - 13 * 60 * 60)
    invitations = first, second, third, rounds.invite_at_start(room, file)
    assert len({i.community for i in invitations}) == len({i.join_secret for i in invitations}) == 4
