"""An answer from a phone against whatever the host does at that moment."""

import random
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pytest

from planner.editing.homes import update_homes
from planner.editing.households import (
    add_refugees,
    remove_households,
    set_approval,
    update_households,
)
from planner.editing.placing import rehouse
from planner.room.questionnaire import Questionnaire
from planner.store.database import StoreFailure
from planner.work.best_housing import best_housing
from solvers import InvalidInput, Wish
from solvers.model.approvals import MODELS, Counts
from tests.phones import street
from tests.random_edits import random_edit


def counts(plan, household="h0"):
    return plan.community.agent_by_id[household].approves.anonymous


def approve(*numbers):
    return partial(set_approval, ids=["h0"], model="anonymous", approval=Counts.of(numbers))


def test_an_edit_that_has_not_seen_an_answer_keeps_it_and_is_kept(workshop):
    shop = workshop(street())
    shop.answer("a", new_neighbors="01")
    shop.host.apply("rename", partial(update_households, ids=["h0"], label="Ash"))
    for plan in (shop.host.plan, shop.saved()):
        assert (counts(plan), plan.community.inhabitants[0].label) == (Counts.of([0, 1]), "Ash")
    assert not shop.host.clashes
    assert not shop.host.notices


def test_undo_and_redo_pass_an_answer_by(workshop):
    shop = workshop(street())
    shop.host.apply("rename", partial(update_households, ids=["h0"], label="Ash"))
    shop.host.travel(back=True)
    shop.answer("a", new_neighbors="2")
    for back, label in ((False, "Ash"), (True, "Resident no. 0")):
        shop.host.travel(back)
        assert shop.host.plan.community.inhabitants[0].label == label
        assert counts(shop.host.plan) == counts(shop.saved()) == Counts.of([2])


def test_the_host_is_asked_before_overwriting_an_answer_unseen(workshop):
    shop = workshop(street())
    shop.answer("a", new_neighbors="2")
    shop.host.apply("approve", approve(0))
    assert counts(shop.saved()) == Counts.of([2])
    shop.host.resolve_clash(keep_mine=True)
    assert counts(shop.saved()) == Counts.of([0])
    shop.host.travel(back=True)
    assert counts(shop.saved()) == Counts.of([2])
    shop.host.apply("other", partial(update_homes, ids=["1"], beds=2))  # drops the undone step
    assert counts(shop.saved()) == Counts.of([2])


def test_an_answer_outdates_a_proof_and_one_that_was_found_without_it(workshop):
    shop = workshop(street())

    def solve():
        result = best_housing(shop.host.plan.community)
        shop.host.apply("find", partial(rehouse, housing=result.housing), finding=result)

    solve()
    assert shop.host.state.finding.proven
    shop.answer("a", new_neighbors="2")
    solve()
    assert shop.host.state.finding is None
    shop.host.travel(back=True)
    assert shop.host.state.finding is None


def test_undo_may_reach_back_to_before_a_household_that_an_answer_names(workshop):
    shop = workshop(street(model="hedonic"))
    shop.host.apply("add", partial(add_refugees, number=1))
    shop.answer("a", people_next_door=["id:Household 3", "id:r0"])
    for back, named in ((True, {"r0"}), (False, {"r0", "Household 3"})):
        shop.host.travel(back)
        assert shop.host.plan == shop.saved()
        assert shop.saved().community.inhabitants[0].approves.hedonic.named == named


def test_a_new_household_does_not_inherit_the_answer_of_one_with_its_id(workshop):
    shop = workshop(add_refugees(street(residents=0, refugees=0), 1))
    shop.answer("a", home_wishes=["garden"])
    shop.host.refresh()
    shop.host.apply("remove", partial(remove_households, ids=["Household 1"]))
    shop.host.apply("add", partial(add_refugees, number=1))
    assert shop.saved().community.refugee_by_id["Household 1"].wishes is None


def test_a_new_household_is_not_wished_for_because_an_undone_one_had_its_id(workshop):
    shop = workshop(street(model="hedonic"))
    shop.host.apply("add", partial(add_refugees, number=1))
    shop.answer("a", people_next_door=["id:Household 3", "id:r0"])
    shop.host.travel(back=True)
    shop.host.apply("add", partial(add_refugees, number=1))
    assert shop.saved().community.inhabitants[0].approves.hedonic.named == {"r0"}


def test_wishes_from_a_phone_leave_the_offices_musts_to_undo(workshop):
    shop, must = workshop(street(0, 1)), Wish(feature="lift", must=True)
    shop.join("a")
    shop.host.apply("must", partial(update_households, ids=["r0"], wishes=(must,)))
    shop.answer("a", home_wishes=["garden"])
    assert shop.saved().community.refugees[0].wishes == (must, Wish(feature="garden"))
    shop.host.travel(back=True)
    assert shop.saved().community.refugees[0].wishes == (Wish(feature="garden"),)


def test_a_withdrawn_answer_is_gone_from_the_file(workshop, workspace):
    shop = workshop(street(0, 1))
    shop.answer("a", home_wishes=["garden"])
    shop.host.withdraw_answer("r0")
    assert not shop.join("a").has_replied
    assert b"garden" not in workspace.database.path.read_bytes()


def test_an_answer_that_cannot_be_saved_is_not_confirmed(workshop, workspace):
    shop = workshop(street())
    shop.join("a")
    with workspace.database.transaction(write=True) as db:
        db.execute("CREATE TRIGGER full BEFORE INSERT ON replies BEGIN SELECT RAISE(FAIL, ''); END")
    with pytest.raises(StoreFailure):
        shop.answer("a", new_neighbors="1")
    assert not shop.join("a").has_replied


def test_phones_and_a_host_all_at_once_lose_nothing(workshop):
    shop = workshop(street(residents=40))

    def answer(number):
        return shop.answer(f"phone {number}", new_neighbors=str(number % 5)).household.id

    with ThreadPoolExecutor(20) as pool:
        answering = pool.map(answer, range(40))
        for n in range(40):
            shop.host.apply("note", partial(update_households, ids=[f"h{n}"], note="seen"))
    households, plan = list(answering), shop.saved()
    assert [counts(plan, h) for h in households] == [Counts.of([n % 5]) for n in range(40)]
    assert {resident.note for resident in plan.community.inhabitants} == {"seen"}


@pytest.mark.slow
@pytest.mark.parametrize("seed", [*range(8), 20, 42, 52, 121])
def test_the_page_and_the_disk_agree_and_undo_never_loses_an_answer(workshop, seed):
    rng, shop = random.Random(seed), workshop(street(3, 3, MODELS[seed % 3]))
    answered = 0
    for _ in range(80):
        step = rng.random()
        if step < 0.35:
            shop.host.apply("edit", random_edit(rng))
        elif step < 0.7:
            shop.host.travel(back=rng.random() < 0.7)
        elif (visit := shop.join(phone := rng.choice("abcdef"))).household:
            questions = Questionnaire(visit.plan, visit.household).questions
            try:
                ticks = {q.name: [rng.choice(q.choices).name] for q in questions}
                household = shop.answer(phone, **ticks).household
            except InvalidInput:  # somebody next door, and the number 0
                continue
            answered += 1
            if shop.host.state.undo_label:
                shop.host.travel(back=True)
                assert household.id in shop.host.state.replied
                shop.host.travel(back=False)
            assert shop.saved().community.agent_by_id[household.id] == household
        shop.host.refresh()
        assert shop.host.plan == shop.saved()
    assert answered
