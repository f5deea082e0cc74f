import random
from dataclasses import replace

import pytest

from planner import Plan
from planner.editing import homes, households, placing, templates
from planner.editing.comparison import differences, relocations
from planner.editing.examples import fill_with_examples
from planner.files.common.preview import Upload
from planner.files.upload.uploads import read_uploads
from planner.layout import positioned
from planner.samples import SAMPLES, sample
from solvers import Community, Home, InvalidInput, Refugee, judge, solve
from solvers.model.approvals import MODELS, Counts
from solvers.model.same_problem import same_question
from tests.definitions import lawful_housings, random_community
from tests.random_edits import random_edit


@pytest.fixture
def plan():
    return Plan(
        Community(
            [Home("a", beds=4), Home("b", beds=4), Home("small", beds=1)],
            refugees=[Refugee("pair", size=2), Refugee("single"), Refugee("late")],
        ),
        {"pair": "a", "single": "b"},
    )


def test_dropping_on_another_household_swaps_them(plan):
    assert placing.place(plan, "pair", "b").housing == {"pair": "b", "single": "a"}
    assert placing.place(plan, "late", "b").housing == {"pair": "a", "late": "b"}


def test_a_swap_must_suit_both(plan):
    plan = placing.place(plan, "single", "small")
    with pytest.raises(InvalidInput, match="has 1 bed; pair needs 2"):
        placing.place(plan, "single", "a")


@pytest.mark.parametrize("move", [("pair", "b"), ("pair", None), ("late", "a")])
def test_a_pinned_household_stays(plan, move):
    with pytest.raises(InvalidInput, match="Release the pin"):
        placing.place(placing.pin(plan, "pair", "a"), *move)


def test_a_household_that_no_longer_fits_goes_back_to_waiting_with_a_notice(plan):
    settled, (notice,) = placing.settled(homes.update_homes(plan, ["a"], beds=1))
    assert settled.housing == {"single": "b"}
    assert notice.startswith("pair is back on the waiting list")


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(12))
def test_no_run_of_edits_places_anybody_against_a_hard_rule(seed):
    rng = random.Random(seed)
    plan = Plan(positioned(random_community(seed, MODELS[seed % 3], hard_rules=True)))
    for _ in range(80):
        plan, _ = placing.settled(random_edit(rng)(plan))
        assert all(problem.endswith("is not housed.") for problem in plan.verdict.broken_rules)


def test_removing_a_household_changes_nobody_elses_mind():
    compared = 0
    for seed in range(80):
        before = random_community(seed, "hedonic")
        if not before.refugees:
            continue
        after = households.remove_households(Plan(before), ["r0"]).community
        for housing in lawful_housings(after, len(after.refugees)):
            assert judge(after, housing).unhappy == judge(before, housing).unhappy
            compared += 1
    assert compared > 100


def test_switching_the_model_loses_nothing():
    plan = there = sample("millbrook")
    for model in ("hedonic", "diversity", "anonymous"):
        there = households.switch_model(there, model)
    assert there == plan


@pytest.mark.parametrize("name", templates.TEMPLATES)
@pytest.mark.parametrize("model", MODELS)
def test_a_filled_template_can_please_everybody(name, model):
    build, size = templates.TEMPLATES[name]
    community = households.switch_model(fill_with_examples(build(size)), model).community
    assert len(community.homes) == size
    assert community.refugees
    assert solve(community).status == "found"


def test_filling_is_repeatable_and_keeps_what_was_entered():
    plan = templates.street(20)
    resident = plan.community.inhabitants[0].id
    plan = households.set_approval(plan, [resident], "anonymous", Counts.of([7]))
    filled = fill_with_examples(plan)
    assert filled == fill_with_examples(plan) != fill_with_examples(plan, seed=1)
    assert filled.community.agent_by_id[resident].approves.anonymous == Counts.of([7])


@pytest.mark.parametrize("name", SAMPLES)
def test_each_sample_is_unsolved_and_has_the_answer_that_it_promises(name):
    assert not sample(name).housing
    impossible = name in ("thornwick", "hazelford-workshop", "proposition-3.3")
    assert solve(sample(name).community).status == ("impossible" if impossible else "found")


def test_a_comparison_names_what_changed_and_who_moved(plan):
    after = placing.place(homes.set_use(plan, ["small"], "closed"), "pair", None)
    (difference,) = differences(plan.community, after.community)
    assert difference.sentence(with_names=True) == "1 home opened, closed or refitted: small."
    assert "small" not in difference.sentence(with_names=False)
    assert [vars(move) for move in relocations(plan, after)] == [
        {"household": "pair", "before": "a", "after": None}
    ]
    assert not same_question(plan.community, after.community)
    assert same_question(plan.community, replace(plan.community, name="Renamed"))


def test_examples_fill_an_uploaded_map_whose_homes_have_no_address():
    links = "from,to\n" + "".join(f"{home},{home + 1}\n" for home in range(1, 40))
    uploaded = read_uploads([Upload("links.csv", links.encode())]).plan
    filled = fill_with_examples(uploaded).community
    assert (len(filled.open_homes), len(filled.refugees)) == (6, 3)
