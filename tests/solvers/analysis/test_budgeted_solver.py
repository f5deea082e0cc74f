"""What every analysis promises about time, Stop, progress and repeating."""

from dataclasses import replace
from functools import partial
from threading import Event

import pytest

from benchmarks.invented_towns import invented_town
from solvers import Community, InvalidInput, approves, judge
from solvers.analysis import alternatives, capacity, closest, explain, remedies, replan
from tests.solvers.analysis.small_communities import cottages, every_model

ANALYSES = [explain, remedies, capacity, alternatives, partial(replan, housing={}), closest]
every_analysis = pytest.mark.parametrize("analysis", ANALYSES)


@every_analysis
def test_the_same_question_gets_the_same_answer_and_reports_progress(analysis):
    town, reports = invented_town("anonymous", 100, tight=True), []
    assert analysis(town, on_progress=reports.append) == analysis(town)
    assert reports
    assert all(report.stage for report in reports)


@every_analysis
def test_an_empty_community_has_an_answer(analysis):
    assert analysis(Community()).reason.endswith(".")


@every_analysis
def test_a_negative_time_limit_is_refused(analysis):
    with pytest.raises(InvalidInput, match="time limit"):
        analysis(Community(), time_limit=-1)


@every_model
def test_stopped_at_once_nothing_is_proven_but_the_housings_are_usable(model):
    town, stop = invented_town(model, 200, tight=True), Event()
    stop.set()
    why = explain(town, stop=stop)
    assert (why.status, why.conflict, why.minimal) == ("undecided", (), False)
    found, plans = remedies(town, stop=stop), alternatives(town, stop=stop)
    plan = replan(town, {}, stop=stop)
    assert not any(answer.proven for answer in (found, plans, plan, capacity(town, stop=stop)))
    assert judge(found.options[0].community, found.options[0].housing).respecting
    assert len(plan.housing) == len(plans.housings[0]) == len(town.refugees)


def test_approvals_given_as_functions_work():
    community = cottages(["any"] * 2, 1)
    private = approves(hedonic=lambda company: not company)
    residents = [replace(resident, approves=private) for resident in community.inhabitants]
    community = replace(community, inhabitants=residents, model="hedonic")
    assert capacity(community).curve == (0, 1)
    assert len(remedies(community).options) == len(alternatives(community).housings) == 2
    assert replan(community, {"r0": "e1"}).moves == ()
