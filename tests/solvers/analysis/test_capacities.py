from dataclasses import replace
from threading import Event

import pytest

from benchmarks.invented_towns import invented_town
from solvers import Refugee, solve
from solvers.analysis import capacity
from tests.definitions import lawful_housings, random_community, true_curve, unhappy_under
from tests.solvers.analysis.small_communities import changed, communities, cottages, every_model


def assert_housings_match(fit):
    for housed, fewest in enumerate(fit.curve):
        if fewest is None:
            assert fit.housing_at(housed) is None
            continue
        community, housing = fit.housing_at(housed)
        assert housing in lawful_housings(community, housed)
        assert len(unhappy_under(community, housing)) == fewest


@pytest.mark.slow
@every_model
def test_the_curve_is_exact(model, monkeypatch):
    monkeypatch.setattr("solvers.analysis.capacities.sweep._WORTH_A_FLOOR", 2)
    for community in communities(model, 120):
        fit = capacity(community)
        assert list(fit.curve) == true_curve(community)
        assert fit.proven
        assert all(fit.proven_points)
        assert_housings_match(fit)


@pytest.mark.slow
@every_model
def test_beyond_goes_on_with_more_of_the_same_households(model):
    longer = 0
    for seed in range(60):
        community = random_community(seed, model, hard_rules=seed % 2, homes=(3, 5))
        fit, listed = capacity(community, beyond=True), len(community.refugees)
        assert list(fit.curve[: listed + 1]) == true_curve(community)
        assert_housings_match(fit)
        if len(fit.curve) > listed + 1:
            longer += 1
            pattern = next((r for r in community.refugees if not r.pinned), Refugee("x"))
            more = [replace(pattern, id=f"x{n}") for n in range(len(community.open_homes) - listed)]
            fuller = replace(community, refugees=[*community.refugees, *more])
            assert list(fit.curve) == true_curve(fuller)
    assert longer >= 5


@pytest.mark.slow
@every_model
def test_a_town_s_curve_agrees_with_a_solve_for_each_point(model):
    town, stop = invented_town(model, 120, seed=2, tight=True, needs=True), Event()
    fit = capacity(town, stop=stop)
    stop.set()  # looking at a point must not depend on the search that found it
    for housed in range(len(town.refugees) + 1):
        result = solve(town, "fewest-unhappy", method="cp-sat", housed=housed)
        assert (
            fit.curve[housed] == len(result.unhappy) == len(unhappy_under(*fit.housing_at(housed)))
        )


def test_extra_households_appear_only_past_the_real_ones():
    community = cottages(["0", "1", "any"], 1)
    stop = Event()
    fit = capacity(community, beyond=True, stop=stop)
    stop.set()
    assert fit.curve == (1, 0, 0, 1)
    assert "1–2 housed" in fit.reason
    assert fit.housing_at(1) == (community, {"r0": "e1"})
    assert [r.id for r in fit.housing_at(2)[0].refugees] == ["r0", "extra-1"]
    assert fit.housing_at(-1) is fit.housing_at(4) is None


def test_beyond_stops_where_it_matters_who_comes():
    community = changed(changed(cottages(["any"] * 4, 2), "r0", size=3), "e0", beds=2)
    assert len(capacity(community, beyond=True).curve) == 3


@pytest.mark.slow
@every_model
def test_without_time_the_points_are_real_housings_and_none_is_wrongly_proven(model):
    for community in communities(model, 60):
        fit = capacity(community, time_limit=0)
        assert_housings_match(fit)
        points = zip(fit.curve, true_curve(community), fit.proven_points, strict=True)
        for value, truth, proven in points:
            assert (value is None) == (truth is None)
            assert value == truth or not proven
