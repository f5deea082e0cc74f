"""Several colleagues on one store: nobody's edit is lost, and nobody undoes another's."""

import random
from contextlib import suppress
from functools import partial
from threading import Lock, Thread

import pytest

from planner.editing import homes, households, placing, templates
from planner.editing.basics import changed
from planner.editing.losses import EVERYBODY
from planner.work.household_history import history_of
from planner.work.jobs import JobQueue
from planner.work.open_community import OpenCommunity
from planner.work.workspace import Workspace
from solvers import InvalidInput, approves
from tests.planner.office import TODAY, office
from tests.planner.store.test_kills import processes
from tests.random_edits import random_edit

NAMES = ("Ana", "Ben", "Cem", "Dua", "Eva")


def tabs_on(workspace, plan, number=2):
    first = OpenCommunity.unsaved(workspace, plan)
    first.save()
    return [OpenCommunity.reopen(workspace.for_colleague(n), first.id) for n in NAMES[:number]]


@pytest.fixture
def team(workspace):
    return tabs_on(workspace, homes.update_homes(office(), ["2"], free_from=None))


def note(tab, household, text):
    tab.apply(f"note {text}", partial(households.update_households, ids=[household], note=text))


def notes(tab):
    tab.refresh()
    return {r.id: r.note for r in tab.plan.community.refugees if r.note}


def place(tab, household, home):
    tab.apply("move", partial(placing.place, household=household, home=home), about=[household])


def offer(tab, household):
    edit = partial(placing.set_stage, household=household, stage="offered", day=TODAY)
    tab.apply("offer", edit, about=[household])


def test_undo_and_redo_go_through_ones_own_steps_alone(team):
    ana, ben = team
    note(ana, "C-05", "one")
    note(ana, "C-05", "two")
    assert (notes(ben), ben.state.undo_label) == ({"C-05": "two"}, None)
    note(ben, "C-06", "his")
    ana.travel(back=True)  # her tab has not yet seen his step
    assert notes(ben) == {"C-05": "one", "C-06": "his"}
    ana.travel(back=True)
    assert (notes(ben), ana.state.undo_label) == ({"C-06": "his"}, None)
    ben.travel(back=True)
    for _ in range(2):
        ana.travel(back=False)
    assert (notes(ben), ben.state.redo_label) == ({"C-05": "two"}, "note his")


def test_a_step_that_a_colleague_has_built_on_stays_until_theirs_is_undone(team):
    ana, ben = team
    place(ana, "C-05", "3")
    ben.refresh()
    offer(ben, "C-05")
    with pytest.raises(InvalidInput, match="“move” is not undone, because Ben has built on it"):
        ana.travel(back=True)
    ben.travel(back=True)
    ana.travel(back=True)
    assert "C-05" not in ana.plan.housing


def test_undo_breaks_nothing_that_relies_on_the_step(team):
    ana, ben = team
    ana.apply("limit", partial(placing.keep_large_homes, most_spare_beds=1))
    ana.apply("no limit", partial(placing.keep_large_homes, most_spare_beds=None))
    ben.refresh()
    place(ben, "C-06", "3")  # five beds for one person
    with pytest.raises(InvalidInput, match="Ben has built on it"):
        ana.travel(back=True)

    ana.apply("add", partial(households.add_refugees, number=1))
    ben.refresh()
    naming = approves(hedonic=[[ben.plan.community.refugees[-1].id]])
    ben.apply("approve", partial(households.update_households, ids=["resident-8"], approves=naming))
    with pytest.raises(InvalidInput, match="Ben has built on it"):
        ana.travel(back=True)


def test_two_colleagues_cannot_offer_the_same_home(team):
    ana, ben = team
    place(ana, "C-05", "3")
    place(ben, "C-06", "3")
    assert len(ben.clashes) == 1
    ben.resolve_clash(keep_mine=True)
    offer(ben, "C-06")
    with pytest.raises(InvalidInput, match="has no home now"):
        offer(ana, "C-05")  # her tab still shows it in number 3
    assert [r.id for r in ana.plan.community.refugees if r.pinned == "3"] == ["C-06"]


def test_an_offer_is_never_of_another_home_than_the_one_seen(team):
    ana, ben = team
    place(ana, "C-05", "3")
    ben.refresh()
    place(ben, "C-05", "2")
    offer(ana, "C-05")
    assert (len(ana.clashes), ana.plan.community.refugee_by_id["C-05"].stage) == (1, None)


def test_a_household_has_its_own_history(team):
    ana, ben = team
    place(ana, "C-05", "3")
    note(ana, "C-06", "another's")
    ben.refresh()
    ben.apply("birth", partial(households.update_households, ids=["C-05"], size=3))
    ben.travel(back=True)
    history = history_of(ben, "C-05", ben.state.position)
    assert [(each.author, each.what) for each in history] == [
        ("Ben", "undo “birth” (People 3 → 2)"),
        ("Ben", "birth (People 2 → 3)"),
        ("Ana", "move (Home – → Mill Lane 3)"),
    ]
    assert history[0].made >= history[-1].made


@pytest.mark.parametrize("seed", range(5))
def test_after_any_edits_every_tab_shows_what_is_stored_and_all_can_be_undone(workspace, seed):
    rng, first = random.Random(seed), households.add_refugees(templates.street(6), 3)
    tabs = tabs_on(workspace, first, 3)
    beginning = tabs[0].plan
    for _ in range(50):
        tab = rng.choice(tabs)
        with suppress(InvalidInput):
            if rng.random() < 0.6:
                tab.apply("edit", random_edit(rng), about=EVERYBODY)
            else:
                tab.travel(back=rng.random() < 0.7)
        tab.refresh()
        assert tab.plan == OpenCommunity.reopen(workspace, tab.id).plan
    alone = OpenCommunity.reopen(workspace, tabs[0].id)
    while alone.state.undo_label:
        alone.travel(back=True)
    assert alone.plan == beginning


def test_the_name_of_the_community_is_undone_past_a_colleagues_step(team):
    ana, ben = team
    ana.apply("rename", partial(changed, name="Mill"))
    note(ben, "C-06", "his")
    ana.travel(back=True)
    assert (ana.plan.community.name, notes(ana)) == ("", {"C-06": "his"})


def work_together(folder, community_id, shift, each, saved):
    """Each colleague adds marks to the notes of the same few households, and offers homes."""

    def work(name):
        rng = random.Random(f"{shift} {name}")
        tab = OpenCommunity.reopen(workspace.for_colleague(name), community_id)
        for number in range(each):
            mark, household = f"{shift}-{name}-{number}", rng.choice(tab.plan.community.refugees).id
            tab.apply(mark, partial(add_mark, household=household, mark=mark))
            while tab.clashes:
                tab.resolve_clash(keep_mine=True)
            with lock:
                saved.send((name, mark))
            with suppress(InvalidInput):
                place(tab, household, rng.choice(tab.plan.community.open_homes).id)
                offer(tab, household)
            tab.clashes.clear()

    workspace, lock = Workspace(folder, JobQueue(0)), Lock()
    colleagues = [Thread(target=work, args=[name]) for name in NAMES]
    for colleague in colleagues:
        colleague.start()
    for colleague in colleagues:
        colleague.join()


def add_mark(plan, household, mark):
    text = f"{plan.community.refugee_by_id[household].note} {mark}"
    return households.update_households(plan, [household], note=text)


@pytest.mark.slow
def test_five_colleagues_lose_none_of_a_thousand_edits_to_a_kill(workspace):
    street = templates.street(12)
    street = homes.set_use(street, [home.id for home in street.community.homes], "empty")
    (tab,) = tabs_on(workspace, households.add_refugees(street, 20), 1)
    workspace.database.close()
    acknowledged = []
    for shift, each in enumerate((200, 100)):
        receiver, sender = processes.Pipe(duplex=False)
        arguments = workspace.folder, tab.id, shift, each, sender
        planner = processes.Process(target=work_together, args=arguments)
        planner.start()
        sender.close()
        with receiver, suppress(EOFError):
            while True:
                acknowledged.append(receiver.recv())
                if len(acknowledged) == 500:
                    planner.kill()
        planner.join()

    tab.refresh()
    refugees = tab.plan.community.refugees
    marks = [mark for household in refugees for mark in household.note.split()]
    assert len(acknowledged) >= 1000
    assert len(marks) == len(set(marks))
    assert {mark for _, mark in acknowledged} <= set(marks)
    with workspace.database.transaction() as db:
        assert set(acknowledged) <= set(db.execute("SELECT author, label FROM steps"))
    offered = [household.pinned for household in refugees if household.stage]
    assert len(set(offered)) == len(offered) > 5
