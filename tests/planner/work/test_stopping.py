from threading import Event

from planner.work.jobs import Limits
from planner.work.stopping import NoImprovement
from solvers import Progress


def test_the_rule_ends_only_a_fit_that_has_stopped_improving():
    now, seen, stop = [0.0], [], Event()
    limits = NoImprovement(
        Limits(time_limit=60, stop=stop, on_progress=seen.append), lambda: now[0]
    ).limits

    def is_over_at(seconds, aim=None):
        now[0] = seconds
        if aim is not None:
            limits["on_progress"](Progress(seconds, "Any stage", aim=aim))
        return limits["stop"].is_set()

    assert not is_over_at(0, aim=0)
    assert not is_over_at(1000)
    assert not is_over_at(1, aim=1)
    assert not is_over_at(15)
    assert not is_over_at(15, aim=1)
    assert (is_over_at(29), is_over_at(30)) == (False, True)
    stop.set()
    assert is_over_at(0)
    assert len(seen) == 3
