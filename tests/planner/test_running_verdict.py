"""After any edits, what was worked out from the changes equals what is worked out afresh."""

import random
from contextlib import suppress
from dataclasses import fields, replace
from functools import cached_property

import pytest

from planner import Plan
from planner.editing import homes, households, placing
from planner.editing.basics import changed
from planner.ui.canvas.scene import Detail, Scene
from planner.work.open_community import OpenCommunity
from solvers import Community, InvalidInput, Verdict, Wish, approves, judge
from solvers.model.approvals import MODELS
from solvers.model.revisions import revised
from solvers.text import ENGLISH
from tests.definitions import random_casework, random_office, unhappy_under
from tests.planner.scenes import scene_of, with_news


def all_of(thing, kind):
    """Its fields, and all that it works out and keeps."""
    kept = [name for name, value in vars(kind).items() if isinstance(value, cached_property)]
    names = [field.name for field in fields(kind)] + kept
    return {name: getattr(thing, name) for name in names if not name.startswith("_")}


def some_edit(plan, other, rng):
    """`other` is a community with the same ids, to take approvals from."""
    community = plan.community
    agent = rng.choice(list(community.agent_by_id))
    refugee, home = rng.choice(community.refugees).id, rng.choice(community.homes).id
    donors = [a for a in other.agent_by_id.values() if a.id[0] == agent[0]]
    update = households.update_households
    return rng.choice(
        [
            *[lambda: placing.place(plan, refugee, rng.choice([home, home, None]))] * 4,
            lambda: update(plan, [agent], approves=rng.choice(donors).approves),
            lambda: update(plan, [agent], approves=approves()),
            lambda: update(plan, [agent], **rng.choice([{"group": "owls"}, {"label": "Wren"}])),
            lambda: update(plan, [refugee], size=rng.randint(1, 4)),
            lambda: update(plan, [refugee], wishes=rng.choice([None, [Wish(homes=[home])]])),
            lambda: placing.pin(plan, refugee, rng.choice([home, None])),
            lambda: homes.update_homes(plan, [home], beds=rng.randint(1, 4)),
            lambda: homes.link(plan, [(home, rng.choice(community.homes).id)]),
            lambda: changed(plan, count_excess=not community.count_excess),
        ]
    )()


def towns(model):
    for seed in range(24):
        town = (random_office if seed % 3 == 0 else random_casework)(seed, model, homes=(7, 12))
        if town.refugees:
            yield town, random.Random(seed)


def assert_fresh(plan):
    community = replace(plan.community)
    assert all_of(plan.community, Community) == all_of(community, Community)
    assert all_of(plan.verdict, Verdict) == all_of(judge(community, plan.housing), Verdict)


def as_drawn(scene):
    homes, texts = scene["scene"]["homes"], scene["scene"]["texts"]
    sentences = {name: [texts[number] for number in homes[name]] for name in ("why", "caption")}
    return scene | {"scene": homes | sentences, "changed": None, "framed": None}


@pytest.mark.parametrize("model", MODELS)
def test_the_running_verdict_is_the_fresh_one_even_where_rules_are_broken(model):
    for town, rng in towns(model):
        plan = Plan(town)
        for _ in range(25):
            with suppress(InvalidInput):
                plan = some_edit(plan, town, rng)
            if rng.random() < 0.1:  # as a file may have it
                wild = {rng.choice(town.refugees).id: rng.choice(town.homes).id}
                plan = replace(plan, housing={**plan.housing, **wild})
            assert_fresh(plan)
            if not plan.verdict.broken_rules:
                assert list(plan.verdict.unhappy) == unhappy_under(plan.community, plan.housing)


@pytest.mark.slow
@pytest.mark.parametrize("model", MODELS)
def test_the_map_that_was_sent_changes_shows_the_same_as_a_new_one(model, workspace):
    followed = 0
    for town, rng in towns(model):
        opened = OpenCommunity.unsaved(workspace, Plan(town))
        detail = rng.choice([Detail(), Detail(), Detail(private=True, totals_only=True)])
        scene = Scene(opened.plan, detail, ENGLISH)
        for _ in range(12):
            with suppress(InvalidInput):
                if rng.random() < 0.3:
                    opened.travel(back=rng.random() < 0.7)
                else:
                    opened.apply("edit", lambda plan, t=town, r=rng: some_edit(plan, t, r))
            assert_fresh(opened.plan)
            if scene.follow(opened.plan):
                followed += bool(scene.news["changed"])
            else:
                scene = Scene(opened.plan, detail, ENGLISH)
            sent = with_news(scene.whole, scene.news)
            assert as_drawn(sent) == as_drawn(scene_of(opened.plan, detail, ENGLISH))
    assert followed > 30


@pytest.mark.parametrize(
    "fault", [{"size": 0}, {"pinned": "nowhere"}, {"approves": approves(hedonic=[["r0"]])}]
)
def test_a_revision_is_checked_like_a_new_community(fault):
    town = next(town for town, _ in towns("hedonic"))
    refugees = [replace(town.refugees[0], **fault), *town.refugees[1:]]
    with pytest.raises(InvalidInput) as afresh:
        replace(town, refugees=refugees)
    with pytest.raises(InvalidInput) as in_part:
        revised(town, refugees=refugees)
    assert in_part.value.problems == afresh.value.problems
