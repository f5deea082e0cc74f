from itertools import cycle

import pytest

from planner.teaching import experiment as module
from planner.teaching.experiment import APPROVALS, HOMES, QUANTITIES, SHAPES, Experiment
from planner.ui.classroom import experiment_job
from planner.ui.classroom.experiment_job import start_sweep, sweep_of
from planner.work.jobs import Job, JobQueue
from planner.work.workspace import Workspace
from solvers.experiments import tally
from tests.definitions import unhappy_under

EVERY_CHOICE = [
    Experiment(shape, kind, varied, tolerance=80 if kind == "arbitrary" else 30)
    for shape, kind, varied in zip(SHAPES, cycle(APPROVALS), cycle(QUANTITIES))
]


@pytest.mark.slow
@pytest.mark.parametrize("experiment", EVERY_CHOICE, ids=lambda each: each.shape)
def test_the_script_repeats_the_table_and_a_point_opens_its_town(experiment, monkeypatch):
    monkeypatch.setattr(module, "_SECONDS_EACH", 60)
    table, script = experiment.run(1, workers=1), {}
    exec(experiment.script(1), script)
    assert script["table"].drop(columns="seconds").equals(table.drop(columns="seconds"))
    assert set(table.status) == {"found", "impossible"}
    quantity = QUANTITIES[experiment.varied]
    assert list(map(quantity.stop, table[experiment.varied])) == list(quantity.stops)
    for status, rows in table.groupby("status"):
        plan, known = experiment.opened(quantity.stop(rows[experiment.varied].iloc[-1]), seed=0)
        assert len(plan.community.homes) == HOMES
        assert bool(unhappy_under(plan.community, plan.housing)) == (status == "impossible")
        assert ("everybody can be pleased" in known) == (status == "found")


@pytest.mark.slow
def test_the_first_experiment_is_hardest_where_the_answer_turns(monkeypatch):
    monkeypatch.setattr(module, "_SECONDS_EACH", 60)
    rows = tally(Experiment().run(3))
    assert (rows.share.iloc[0], rows.share.iloc[-1]) == (1, 0)
    assert abs(rows.work.idxmax() - (rows.share < 1).idxmax()) <= 1
    assert rows.work.max() > 10 * max(rows.work.iloc[0], rows.work.iloc[-1])


def test_a_town_says_no_more_than_is_known(monkeypatch):
    plan, known = Experiment("street", empty_homes=25).opened(48, seed=0)
    assert (plan.housing, "25" in known) == ({}, True)
    monkeypatch.setattr(module, "_SECONDS_EACH", 0)
    assert "must be" not in Experiment("street").opened(48, seed=0)[1]


def test_visitors_experiments_take_turns_end_in_time_and_hold_up_no_search(tmp_path, monkeypatch):
    def until_stopped(self, runs, workers, stop, on_progress):
        cores.append(workers)
        assert stop.wait(60)

    cores, searches = [], JobQueue(at_once=1)
    monkeypatch.setattr(Experiment, "run", until_stopped)
    one, two, three = (Workspace(tmp_path / name, searches, visitor=True) for name in "abc")
    for visitor in (one, two):
        start_sweep(visitor, Experiment())
    first, second = (sweep_of(visitor, Experiment()) for visitor in (one, two))
    three.start("town", search := Job("search", first.plan, lambda _: "answer", None))
    assert search.done.wait(60)
    assert (first.done.is_set(), second.seconds) == (False, None)
    assert sweep_of(one, Experiment(shape="grid")) is None
    monkeypatch.setattr(experiment_job, "VISITOR_TIME_LIMIT", 0)
    first.stop()
    assert second.done.wait(60)
    assert (second.problem, set(cores)) == (None, {1})
