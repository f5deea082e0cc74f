from threading import Event

from planner.work.jobs import Limits
from planner.work.stopping import Patience
from solvers import Progress
from solvers.engines.shared.fitting import FITTING_STAGE


def test_patience_ends_only_a_fit_that_has_stopped_improving():
    now, seen, stop = [0.0], [], Event()
    limits = Patience(
        Limits(time_limit=60, stop=stop, on_progress=seen.append), lambda: now[0]
    ).limits

    def is_over_at(seconds, stage=None):
        now[0] = seconds
        if stage:
            limits["on_progress"](Progress(seconds, stage))
        return limits["stop"].is_set()

    assert not is_over_at(0, "Fewest unhappy")
    assert not is_over_at(1000)
    assert not is_over_at(1, FITTING_STAGE)
    assert not is_over_at(15)
    assert not is_over_at(15, FITTING_STAGE)
    assert (is_over_at(29), is_over_at(30)) == (False, True)
    stop.set()
    assert is_over_at(0)
    assert len(seen) == 3
