"""Planning a workshop's options, and the room's vote on them."""

from dataclasses import replace
from threading import Event

import pytest

from planner.asking.round import still_to_ask
from planner.editing import options
from planner.editing.expecting import expect
from planner.editing.households import add_refugees
from planner.editing.sites import make_site, remove_site, sites_of
from planner.files.exports.options_page import write_options
from planner.files.exports.scene import COLORS
from planner.option_figures import Tally, figures_of
from planner.room import phone_page, rounds
from planner.room.room import Room
from planner.samples import sample
from planner.store import options as stored
from planner.store import saved_communities
from planner.work.open_community import OpenCommunity
from planner.work.planning_options import plan_options
from solvers import InvalidInput
from solvers.text import ENGLISH
from tests.planner.editing.test_sites import FIELD, HOUSE, VILLAGE

WORKSHOP = sample("hazelford-workshop")


def planned(plan, stop=None):
    limits = {"time_limit": None, "stop": stop or Event(), "on_progress": lambda progress: None}
    return plan_options(plan, limits).options


@pytest.fixture(scope="module")
def three():
    return planned(WORKSHOP)


@pytest.fixture
def vote(workspace, three):
    class Vote:
        room, opened = Room(workspace), OpenCommunity.unsaved(workspace, WORKSHOP)

        def cast(self, phone, *ticks):
            secret = self.room.invitation.join_secret
            about = self.room.join(secret, phone).about
            return self.room.answer(secret, phone, about, {"options": ticks})

        @property
        def tally(self):
            return stored.tally(workspace.database, self.opened.id)

    Vote.opened.save_options(three, ENGLISH)
    rounds.open_vote(Vote.room, Vote.opened)
    return Vote()


def test_each_option_uses_only_its_own_homes_and_counts_the_excess(three):
    for option, named in zip(three, options.options_of(WORKSHOP), strict=True):
        plan = option.plan
        used = {plan.community.home_by_id[home].building for home in plan.housing.values()}
        assert used & WORKSHOP.memory.sites.keys() <= named.uses.keys()
        assert (plan.community.count_excess, plan.verdict.broken_rules) == (True, ())
    figures = figures_of(three, Tally(0, {}))
    assert figures["People housed"] == ["60 of 60"] * 3
    assert figures["Most newcomers next to one resident"][:2] == ["60", "30"]
    assert figures["Rent a month"][:2] == ["9,000", "12,000"]  # 60 x 150; 30 x 210 + 30 x 190


@pytest.mark.parametrize("first", [7, 21, 30, 44])
def test_two_sites_house_as_many_as_one_of_their_size(first):
    plan = expect(make_site(make_site(VILLAGE, HOUSE, first), FIELD, 60 - first), 60)
    (option,) = planned(options.set_option(plan, "A", ["site-1", "site-2"]))
    assert not option.plan.verdict.unhoused
    assert [site.beds for site in sites_of(option.plan).values()] == [first, 60 - first]


def test_a_tenant_stays_in_every_option():
    plan = add_refugees(WORKSHOP, 1, pinned="site-1/1", stage="moved in")
    tenant = plan.community.refugees[-1].id
    assert [option.plan.housing[tenant] for option in planned(plan)] == ["site-1/1"] * 3


def test_a_new_site_does_not_take_the_place_of_a_removed_one_in_an_option():
    plan = make_site(remove_site(WORKSHOP, "site-1"), FIELD, 10)
    with pytest.raises(InvalidInput, match="Option A has no site or home"):
        planned(plan)


def test_a_stopped_search_plans_no_option():
    (stop := Event()).set()
    with pytest.raises(InvalidInput, match="Stopped"):
        planned(WORKSHOP, stop)


def test_nobody_writes_to_an_invented_household():
    assert still_to_ask(expect(VILLAGE, 10)) == []


def test_the_printed_page_marks_nobody_and_keeps_names_as_text(three):
    assert three[0].plan.verdict.unhappy
    page = write_options([replace(three[0], name="<b>Mill</b>")], Tally(4, {"A": 4})).decode()
    assert "&lt;b&gt;Mill" in page
    assert COLORS["unhappy"] not in page.partition("<body>")[2]
    assert "Can live with it" not in page


def test_each_phone_counts_once_and_can_change_its_vote(vote, three):
    for phone in "abcd":
        vote.cast(phone, "A", "C")
    vote.cast("a", "B")
    assert "Can live with it" not in figures_of(three, vote.tally)
    vote.cast("e", "none")
    assert figures_of(three, vote.tally)["Can live with it"] == ["3 of 5", "1 of 5", "3 of 5"]


def test_a_vote_outlasts_a_restart_and_the_end_of_the_room(vote, workspace):
    vote.cast("a", "B", "C")
    visit = Room(workspace).join(vote.room.invitation.join_secret, "a")
    assert phone_page.page(visit).count(" checked") == 2
    rounds.end(vote.room, vote.opened)
    assert vote.tally == Tally(1, {"B": 1, "C": 1})


@pytest.mark.parametrize("ticks", [(), ("D",), ("AB",), ("A", "none")])
def test_a_ballot_that_makes_no_sense_is_refused(vote, ticks):
    with pytest.raises(InvalidInput):
        vote.cast("a", *ticks)
    assert vote.tally.voters == 0


def test_a_closed_vote_takes_no_more_and_hands_out_no_household(vote):
    vote.room.change(vote="closed")
    with pytest.raises(InvalidInput, match="closed"):
        vote.cast("a", "A")
    visit = vote.room.join(vote.room.invitation.join_secret, "a")
    assert visit.household is None
    assert "High Street" not in phone_page.page(visit)


def test_a_ballot_on_former_options_does_not_count_for_the_new(vote, three):
    secret = vote.room.invitation.join_secret
    about = vote.room.join(secret, "a").about
    vote.opened.save_options(three, ENGLISH)
    with pytest.raises(InvalidInput, match="changed"):
        vote.room.answer(secret, "a", about, {"options": ("A",)})


def test_planning_again_keeps_only_the_options_that_were_voted_on(vote, three, workspace):
    def notes():
        return [
            each.note for each in saved_communities.scenarios(workspace.database, vote.opened.id)
        ]

    vote.opened.save_options(three, ENGLISH)
    assert notes() == [""] * 3
    for phone in "abcde":
        vote.cast(phone, "A")
    vote.opened.save_options(three[:1], ENGLISH)
    assert notes() == [*(f"Can live with it: {number} of 5" for number in (5, 0, 0)), ""]
    assert vote.tally.voters == 0
