from threading import Event

import pytest

from planner.samples import sample
from planner.teaching import puzzles
from planner.teaching.lessons import Attempt
from planner.teaching.progress import Progress
from planner.teaching.race import race
from planner.teaching.typed import read_formula, read_graph
from solvers import InvalidInput
from tests.definitions import lawful_housings, true_answers, unhappy_under


@pytest.mark.parametrize("text", ["a or not b\nb", "(a | -b) & (b)", "a OR ¬b; b", "a ∨ !b and b"])
def test_a_formula_may_be_typed_in_several_ways(text):
    assert read_formula(text) == ([[1, -2], [2]], ["a", "b"])


@pytest.mark.parametrize("text", ["", "a or", "a b", "not", "a\n" * 11])
def test_a_wrong_formula_gets_a_remedy(text):
    with pytest.raises(InvalidInput, match="Write"):
        read_formula(text)


def test_roads_may_be_typed_in_several_ways():
    graph = read_graph("A-B, B C\nC – A; D, D-D")
    assert (len(graph), graph.number_of_edges()) == (4, 3)
    with pytest.raises(InvalidInput, match="Line 2"):
        read_graph("A-B\nA-B-C")


def test_one_and_three_fit_but_two_do_not():
    fits = [true_answers(puzzles.one_or_three(n).community)["respect"] for n in (1, 2, 3)]
    assert fits == [True, False, True]


def test_the_fifth_moral_waits_until_every_number_is_settled():
    work = Progress().work_on(5)
    for left in ([3, 2, 1], [2, 1], [1]):
        work.choose(households=left[0])
        assert work.left_to_try == left
        work.play(Attempt.shown)
    assert work.left_to_try == []


def test_signs_for_the_groups_leave_the_papers_example_as_it_is():
    paper, lesson = sample("example-5.2").community, puzzles.early_risers_and_night_owls().community
    assert set(lesson.groups) == {"☀", "☾"}
    for housing in (*lawful_housings(paper, 1), {}):
        assert unhappy_under(lesson, housing) == unhappy_under(paper, housing)


def test_shrinking_keeps_the_answers():
    def answers(steps):
        community = puzzles.shrinking(steps).community
        return [h for h in lawful_housings(community, 2) if not unhappy_under(community, h)]

    last = len(puzzles.shrinking_steps())
    assert last >= 3
    assert answers(0)
    assert all(answers(steps) == answers(0) for steps in range(last + 1))


def test_a_housing_is_read_back_in_the_students_words():
    shown = Attempt.afresh(puzzles.formula("rain\nnot rain or not sun")).shown()
    assert shown.outcome.endswith("rain is true and sun is false.")
    assert Attempt.afresh(puzzles.clinics("A-B, B-C", 1)).shown().outcome.endswith("build in B.")


def test_giving_up_is_right_only_where_it_is_proven():
    assert Attempt.afresh(puzzles.formula("a\nnot a")).after_giving_up().proven_impossible
    with pytest.raises(InvalidInput, match="It can be done"):
        Attempt.afresh(puzzles.formula("a")).after_giving_up()


def test_all_runners_agree():
    community = sample("example-3.2").community
    finished = race(community, time_limit=None, stop=Event(), on_progress=lambda _: None)
    assert finished.results.pop("star").status == "refused"
    assert "impossible" not in {result.status for result in finished.results.values()}
    assert finished.results["degree-two"].status == "found"
    assert finished.growth["brute-force"].work == sorted(finished.growth["brute-force"].work)
