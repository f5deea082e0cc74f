import random
from functools import partial

import pytest

from planner import Plan
from planner.editing import homes, placing
from planner.editing.basics import changed
from planner.samples import sample
from planner.store import shelf
from planner.work.desk import Desk
from planner.work.workspace import Workspace
from solvers import InvalidInput, find_housing
from solvers.approvals import MODELS
from tests.definitions import random_community
from tests.random_edits import random_edit


def label(home, text):
    return partial(homes.update_homes, ids=[home], label=text)


@pytest.fixture
def desk(workspace):
    desk = Desk.draft(workspace, sample("example-3.2"))
    desk.save()
    return desk


@pytest.mark.parametrize("seed", range(9))
def test_every_state_comes_back_by_undo_redo_and_reopening(workspace, queue, seed):
    rng = random.Random(seed)
    desk = Desk.draft(workspace, Plan(random_community(seed, MODELS[seed % 3], hard_rules=True)))
    history = [desk.plan]
    for _ in range(50):
        desk.apply("edit", random_edit(rng))
        if desk.plan != history[-1]:
            history.append(desk.plan)
    desk = Desk.reopen(Workspace(workspace.folder, queue), desk.id)
    for plan in reversed(history):
        assert desk.plan == plan == Desk.reopen(workspace, desk.id).plan
        desk.travel(back=True)
    for plan in history:
        assert desk.plan == plan
        desk.travel(back=False)
    assert len(history) > 20


def test_a_sample_is_copied_by_its_first_edit_and_not_before(workspace):
    desk = Desk.draft(workspace, sample("millbrook"))
    desk.apply("nothing", lambda plan: plan)
    assert not workspace.communities()
    desk.apply("rename", partial(changed, name="Mine"))
    assert [saved.name for saved in workspace.communities()] == ["Mine"]
    assert shelf.last_opened(workspace.database) == desk.id


def test_a_new_edit_ends_what_could_be_redone(desk):
    desk.apply("first", label("1", "A"))
    desk.travel(back=True)
    desk.apply("second", label("2", "B"))
    assert (desk.state.undo_label, desk.state.redo_label) == ("second", None)


def test_a_proof_lasts_until_the_question_or_the_housing_changes(desk, workspace):
    result = find_housing(desk.plan.community)
    desk.apply("solve", partial(placing.rehouse, housing=result.housing), finding=result)
    desk.apply("rename", label("1", "A"))
    assert Desk.reopen(workspace, desk.id).state.finding.proven
    desk.apply("link", partial(homes.toggle_link, one="2", other="4"))
    assert desk.state.finding is None
    desk.travel(back=True)
    assert desk.state.finding.housing == result.housing


def test_two_tabs_that_edit_different_things_both_count(desk, workspace):
    other = Desk.reopen(workspace, desk.id)
    desk.apply("first", label("1", "A"))
    other.apply("second", label("2", "B"))
    desk.refresh()
    assert desk.plan == other.plan
    assert [home.label for home in desk.plan.community.homes[:2]] == ["A", "B"]
    assert "another tab" in other.notices[0]


@pytest.mark.parametrize(("keep_mine", "winner"), [(True, "B"), (False, "A")])
def test_two_tabs_that_edit_the_same_thing_ask_the_user(desk, workspace, keep_mine, winner):
    other = Desk.reopen(workspace, desk.id)
    desk.apply("first", label("1", "A"))
    other.apply("second", label("1", "B"))
    assert other.clashes
    assert Desk.reopen(workspace, desk.id).plan.community.homes[0].label == "A"
    other.resolve_clash(keep_mine)
    assert Desk.reopen(workspace, desk.id).plan.community.homes[0].label == winner


def test_a_stale_tab_does_not_undo_what_it_has_not_seen(desk, workspace):
    desk.apply("first", label("1", "A"))
    other = Desk.reopen(workspace, desk.id)
    desk.apply("second", label("2", "B"))
    with pytest.raises(InvalidInput, match="Nothing was undone"):
        other.travel(back=True)
    assert other.plan == desk.plan


def test_an_edit_of_a_community_deleted_elsewhere_saves_it_again(desk, workspace):
    workspace.delete(desk.id)
    desk.apply("edit", label("1", "A"))
    assert Desk.reopen(workspace, desk.id).plan == desk.plan
