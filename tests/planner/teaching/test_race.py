from dataclasses import replace
from threading import Event

import pytest

from planner.teaching.race import RUNNERS, race
from planner.teaching.race_courses import COURSES, ring_and_lane, village_square
from solvers import solve
from tests.named_cases import NAMED_CASES


def stopped_at(stage, community, time_limit=None):
    stop = Event()
    return race(
        community,
        time_limit=time_limit,
        stop=stop,
        on_progress=lambda progress: progress.stage == stage and stop.set(),
    )


def without_the_chart(community, time_limit=None):
    return stopped_at("Measuring how the work grows", community, time_limit)


def test_the_race_opens_where_all_but_one_take_part_and_their_work_differs():
    community = COURSES[0].build()
    results = {name: solve(community, method=name) for name in RUNNERS if name != "brute-force"}
    assert results.pop("star").status == "refused"
    assert results.pop("local-search").status == "undecided"
    assert {result.status for result in results.values()} == {"impossible"}
    ilp, cover, types = (results[n].work for n in ("interval-ilp", "vertex-cover", "home-types"))
    assert 100 * ilp < 10 * cover < types


def test_the_ring_road_has_just_one_household_too_many():
    community = ring_and_lane()
    assert solve(replace(community, refugees=community.refugees[1:])).status == "found"


def test_the_village_square_lets_the_last_method_run():
    assert solve(village_square(), method="star").status == "impossible"


@pytest.mark.parametrize("course", COURSES, ids=lambda course: course.title)
def test_a_course_is_the_same_each_time_and_too_much_for_brute_force(course):
    assert course.build() == course.build()
    finished = without_the_chart(course.build(), time_limit=0.5)
    assert finished.answer_of("brute-force") == "Out of time"
    answered = [result.status != "undecided" for result in finished.standings.values()]
    assert answered == sorted(answered, reverse=True)


def test_a_method_that_ends_early_without_an_answer_is_not_out_of_time():
    finished = without_the_chart(NAMED_CASES["one-or-three-fit"].community)
    assert finished.answer_of("local-search") == "Gave up"
    assert finished.answer_of("brute-force") == "✗ No, proven"
    assert finished.results.keys() - finished.standings.keys() == {"degree-two", "star"}


def test_a_method_that_was_stopped_has_no_place():
    finished = stopped_at("Running elimination", ring_and_lane())
    assert (list(finished.results), finished.growth) == (["cp-sat"], {})
