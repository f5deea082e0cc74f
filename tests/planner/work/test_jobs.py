from threading import Event

from planner.samples import sample
from planner.work.jobs import Job, JobQueue
from planner.work.workspace import VISITOR_TIME_LIMIT, Workspace

PLAN = sample("example-3.2")


def until_stopped(started):
    def search(limits):
        started.set()
        limits["stop"].wait(60)
        return limits["time_limit"]

    return Job("test", PLAN, search, None)


def test_jobs_take_turns_and_stop_keeps_the_answer():
    queue, started = JobQueue(at_once=1), Event()
    first, second = until_stopped(started), Job("test", PLAN, lambda _: "answer", None)
    queue.submit(first)
    queue.submit(second)
    assert started.wait(60)
    assert second.seconds is None
    first.stop()
    assert second.done.wait(60)
    assert second.answer == "answer"


def test_a_visitor_has_one_short_search_at_a_time(tmp_path, queue):
    workspace, started = Workspace(tmp_path, queue, visitor=True), Event()
    first = until_stopped(started)
    workspace.start("one", first)
    assert started.wait(60)
    workspace.start("other", Job("test", PLAN, lambda _: None, None))
    assert first.done.wait(60)
    assert first.answer == VISITOR_TIME_LIMIT


def test_a_failing_search_becomes_a_message():
    job = Job("test", PLAN, lambda _: 1 / 0, None)
    job.run()
    assert "nothing was changed" in job.problem
