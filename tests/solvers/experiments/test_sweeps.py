import os
import signal
import subprocess
import sys
from functools import partial
from itertools import product
from pathlib import Path
from threading import Event

import networkx as nx
import pandas as pd
import psutil
import pytest
from scipy.stats import binomtest

from solvers import InvalidInput
from solvers.experiments import random_community, sweep, tally
from solvers.experiments.workers import Workers
from tests.definitions import behind_functions, true_answers

ROOT = Path(__file__).parents[3]
ring = partial(random_community, nx.cycle_graph(8))
ENDLESS = """
import networkx as nx
from solvers.experiments import random_community, sweep

def town(seed, refugees):
    return random_community(nx.complete_graph(90), refugees=refugees, seed=seed, tolerance=0.2)

table = sweep(
    town, {"refugees": [1, 30]}, method="brute-force", time_limit=None, workers=2,
    on_progress=lambda progress: len(progress.table) and print(progress, flush=True),
)
print("kept", len(table))
"""


@pytest.fixture(autouse=True)
def _no_process_is_left_behind():
    before = set(psutil.Process().children())
    yield
    assert set(psutil.Process().children()) <= before


def test_each_run_has_a_row_with_the_true_answer():
    over, reports = {"refugees": [1, 3, 5], "tolerance": iter([0.2, 0.6])}, []
    table = sweep(ring, over, runs=3, goal="fewest-unhappy", workers=2, on_progress=reports.append)
    cases = list(product(range(3), [1, 3, 5], [0.2, 0.6]))
    assert list(zip(table.seed, table.refugees, table.tolerance, strict=True)) == cases
    for row in table.itertuples():
        town = ring(seed=row.seed, refugees=row.refugees, tolerance=row.tolerance)
        fewest = true_answers(town)["fewest-unhappy"]
        assert row.status == ("impossible" if fewest is None else "found")
        assert row.unhappy is pd.NA if fewest is None else row.unhappy == fewest
    assert str(reports[-1]) == "18 of 18 towns, 0 undecided"
    assert reports[-1].table.equals(table)


def test_approvals_may_be_functions_which_do_not_pickle():
    def hidden(**values):
        return behind_functions(ring(model="hedonic", **values))

    table = sweep(hidden, {"refugees": [1, 4]}, runs=3, workers=1)
    plain = (ring(model="hedonic", seed=s, refugees=n) for s in range(3) for n in (1, 4))
    assert list(table.status == "found") == [true_answers(town)["respect"] for town in plain]


def test_out_of_time_is_undecided_and_has_no_share():
    rows = tally(sweep(ring, {"refugees": [2]}, runs=4, time_limit=0, workers=1))
    assert rows[["runs", "undecided", "low", "high"]].to_numpy().tolist() == [[4, 4, 0, 1]]
    assert rows.share.isna().all()


@pytest.mark.parametrize(("found", "impossible", "undecided"), [(7, 3, 0), (0, 9, 0), (4, 1, 5)])
def test_the_interval_holds_whichever_way_the_undecided_would_go(found, impossible, undecided):
    statuses = ["found"] * found + ["impossible"] * impossible + ["undecided"] * undecided
    runs = len(statuses)
    table = pd.DataFrame({"size": 1, "seed": range(runs), "status": statuses})
    (row,) = tally(table.assign(work=range(runs), seconds=0.0)).itertuples()
    assert (row.share, row.work) == (found / (found + impossible), (runs - 1) / 2)
    assert row.low == pytest.approx(binomtest(found, runs).proportion_ci().low)
    assert row.high == pytest.approx(binomtest(found + undecided, runs).proportion_ci().high)


@pytest.mark.slow
def test_stop_ends_a_run_that_never_would_and_keeps_the_rows_before_it():
    def on_progress(progress):
        if len(progress.table):
            stop.set()

    stop, town = Event(), partial(random_community, nx.complete_graph(90), tolerance=0.2)
    limits = {"time_limit": None, "stop": stop, "on_progress": on_progress, "workers": 2}
    table = sweep(town, {"refugees": [1, 30]}, method="brute-force", **limits)
    assert list(table.refugees) == [1]
    assert tally(sweep(town, {"refugees": [1]}, **limits)).empty


@pytest.mark.slow
@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL], ids=lambda s: s.name)
def test_a_script_needs_no_guard_and_its_workers_end_with_it(tmp_path, ending):
    (tmp_path / "script.py").write_text(ENDLESS)
    with subprocess.Popen(
        [sys.executable, tmp_path / "script.py"],
        env=os.environ | {"PYTHONPATH": str(ROOT)},
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
    ) as script:
        try:
            assert script.stdout.readline() == "1 of 40 towns, 0 undecided\n"
            assert len(psutil.Process(script.pid).children()) == 2
            # A terminal sends Ctrl+C to the whole group.
            (os.killpg if ending == signal.SIGINT else os.kill)(script.pid, ending)
            script.wait(60)
            # The workers share the script's standard error, which stays open while one lives.
            output, errors = script.communicate(timeout=60)
        finally:
            script.kill()
    assert (errors, output.endswith("kept 1\n")) == ("", ending == signal.SIGINT)


@pytest.mark.parametrize(
    ("wrong", "remedy"),
    [
        ({"over": {"seed": [1]}}, "taken"),
        ({"over": {"refugees": 3}}, "such as"),
        ({"over": [1, 2]}, "such as"),
        ({"over": {"refugees": [1, -1]}}, "from 0 up"),
        ({"runs": 0}, "from 1 up"),
        ({"workers": 0}, "from 1 up"),
        ({"method": "guessing"}, "auto"),
    ],
    ids=str,
)
def test_a_wrong_argument_gets_a_remedy(wrong, remedy):
    with pytest.raises(InvalidInput, match=remedy):
        sweep(ring, **{"over": {"refugees": [1]}, "workers": 1} | wrong)


def test_a_worker_may_print_and_one_that_dies_is_an_error():
    with Workers(1) as workers:
        assert workers.call(partial(os.write, 1, b"noise")) == 5
        assert workers.call(os.getpid) != os.getpid()
        with pytest.raises(ChildProcessError, match="fewer"):
            workers.call(partial(os._exit, 1))
