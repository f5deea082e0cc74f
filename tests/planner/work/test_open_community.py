import random
from functools import partial

import pytest

from planner import Plan
from planner.editing import homes, placing
from planner.editing.basics import changed
from planner.editing.losses import EVERYBODY
from planner.samples import sample
from planner.store import saved_communities
from planner.work.open_community import OpenCommunity
from planner.work.workspace import Workspace
from solvers import InvalidInput, find_housing
from solvers.model.approvals import MODELS
from tests.definitions import random_community
from tests.random_edits import random_edit


def label(home, text):
    return partial(homes.update_homes, ids=[home], label=text)


@pytest.fixture
def opened(workspace):
    opened = OpenCommunity.unsaved(workspace, sample("example-3.2"))
    opened.save()
    return opened


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(9))
def test_every_state_comes_back_by_undo_redo_and_reopening(workspace, queue, seed):
    rng = random.Random(seed)
    opened = OpenCommunity.unsaved(
        workspace, Plan(random_community(seed, MODELS[seed % 3], hard_rules=True))
    )
    history = [opened.plan]
    for _ in range(50):
        opened.apply("edit", random_edit(rng), about=EVERYBODY)
        if opened.plan != history[-1]:
            history.append(opened.plan)
    opened = OpenCommunity.reopen(Workspace(workspace.folder, queue), opened.id)
    for plan in reversed(history):
        assert opened.plan == plan == OpenCommunity.reopen(workspace, opened.id).plan
        opened.travel(back=True)
    for plan in history:
        assert opened.plan == plan
        opened.travel(back=False)
    assert len(history) > 20


def test_a_sample_is_copied_by_its_first_edit_and_not_before(workspace):
    opened = OpenCommunity.unsaved(workspace, sample("millbrook"))
    opened.apply("nothing", lambda plan: plan)
    assert not workspace.communities()
    opened.apply("rename", partial(changed, name="Mine"))
    assert [saved.name for saved in workspace.communities()] == ["Mine"]
    assert saved_communities.last_opened(workspace.database) == opened.id


def test_a_new_edit_ends_what_could_be_redone(opened):
    opened.apply("first", label("1", "A"))
    opened.travel(back=True)
    opened.apply("second", label("2", "B"))
    assert (opened.state.undo_label, opened.state.redo_label) == ("second", None)


def test_a_proof_lasts_until_the_question_or_the_housing_changes(opened, workspace):
    result = find_housing(opened.plan.community)
    opened.apply("solve", partial(placing.rehouse, housing=result.housing), finding=result)
    opened.apply("rename", label("1", "A"))
    assert OpenCommunity.reopen(workspace, opened.id).state.finding.proven
    opened.apply("link", partial(homes.link, pairs=[("2", "4")]))
    assert opened.state.finding is None
    opened.travel(back=True)
    assert opened.state.finding.housing == result.housing


def test_two_tabs_that_edit_different_things_both_count(opened, workspace):
    other = OpenCommunity.reopen(workspace, opened.id)
    opened.apply("first", label("1", "A"))
    other.apply("second", label("2", "B"))
    opened.refresh()
    assert opened.plan == other.plan
    assert [home.label for home in opened.plan.community.homes[:2]] == ["A", "B"]
    assert "another tab" in other.notices[0]


@pytest.mark.parametrize(("keep_mine", "winner"), [(True, "B"), (False, "A")])
def test_two_tabs_that_edit_the_same_thing_ask_the_user(opened, workspace, keep_mine, winner):
    other = OpenCommunity.reopen(workspace, opened.id)
    opened.apply("first", label("1", "A"))
    other.apply("second", label("1", "B"))
    assert other.clashes
    assert OpenCommunity.reopen(workspace, opened.id).plan.community.homes[0].label == "A"
    other.resolve_clash(keep_mine)
    assert OpenCommunity.reopen(workspace, opened.id).plan.community.homes[0].label == winner


def test_a_stale_tab_does_not_undo_what_it_has_not_seen(opened, workspace):
    opened.apply("first", label("1", "A"))
    other = OpenCommunity.reopen(workspace, opened.id)
    opened.apply("second", label("2", "B"))
    with pytest.raises(InvalidInput, match="Nothing was undone"):
        other.travel(back=True)
    assert other.plan == opened.plan


def test_an_edit_of_a_community_deleted_elsewhere_saves_it_again(opened, workspace):
    workspace.delete(opened.id)
    opened.apply("edit", label("1", "A"))
    assert OpenCommunity.reopen(workspace, opened.id).plan == opened.plan
