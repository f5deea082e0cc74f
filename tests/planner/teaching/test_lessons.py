from dataclasses import replace
from itertools import product
from random import Random
from threading import Event

import pytest

from planner.samples import sample
from planner.teaching import puzzles
from planner.teaching.lessons import Attempt
from planner.teaching.progress import Progress
from planner.teaching.puzzles import PuzzleSettings
from planner.teaching.race import race
from planner.teaching.typed import read_formula, read_graph
from solvers import InvalidInput
from tests.definitions import discontent_of, lawful_housings, true_answers, unhappy_under


@pytest.mark.parametrize("text", ["a or not b\nb", "(a | -b) & (b)", "a OR ¬b; b", "(a∨!b) and b"])
def test_a_formula_may_be_typed_in_several_ways(text):
    assert read_formula(text) == ([[1, -2], [2]], ["a", "b"])


def random_formula(rng, depth):
    if not depth or rng.random() < 0.2:
        return rng.choice(["", "not "]) + rng.choice("abcd")
    left, right = random_formula(rng, depth - 1), random_formula(rng, depth - 1)
    return rng.choice(["{}", "({})", "not ({})"]).format(
        f"{left} {rng.choice(['and', 'or'])} {right}"
    )


def test_a_formula_means_what_it_means_in_python():
    rng = Random(1)
    for text in ["a and b or c", "(a and b) or c", *(random_formula(rng, 3) for _ in range(300))]:
        if text.count(" or ") + text.count(" and ") > 5:  # it may stand for too many conditions
            continue
        clauses, names = read_formula(text)
        for values in product([False, True], repeat=len(names)):
            holds = all(any(values[abs(n) - 1] == (n > 0) for n in clause) for clause in clauses)
            assert holds == eval(text, dict(zip(names, values, strict=True))), text


def test_the_student_is_shown_how_a_formula_was_read():
    puzzle = puzzles.formula("a and b or c\nNot A")
    assert puzzle.remark == "Read as these conditions: a or c; b or c; not a"
    assert "c is true" in Attempt.afresh(puzzle).shown().outcome
    assert not puzzles.formula(PuzzleSettings().formula).remark


@pytest.mark.parametrize(
    "text",
    [
        *("", "a or", "a b", "not", "(a", "a)", "a -> b", "a xor b", "a and false", "(a, b) or c"),
        *("a\n" * 11, "a" * 31, "(" * 999, " or ".join(f"a{n} and b{n}" for n in range(4))),
    ],
    ids=lambda text: text[:12],
)
def test_a_wrong_formula_gets_a_remedy(text):
    with pytest.raises(InvalidInput, match="Write"):
        read_formula(text)


def test_roads_may_be_typed_in_several_ways():
    graph = read_graph("A-B, B C\nC – A; D, D-D")
    assert (len(graph), graph.number_of_edges()) == (4, 3)
    with pytest.raises(InvalidInput, match="Line 2"):
        read_graph("A-B\nA-B-C")


@pytest.mark.parametrize(
    ("text", "towns"),
    [
        ("Olomouc-Pardubice", ["Olomouc", "Pardubice"]),
        ("New York-St. John's, new  york", ["New York", "St. John's"]),
        ("Frýdek-Místek – Ústí nad Labem", ["Frýdek-Místek", "Ústí nad Labem"]),
    ],
)
def test_a_town_may_have_a_real_name(text, towns):
    assert list(read_graph(text).edges) == [tuple(towns)]
    assert list(read_graph(text)) == towns


@pytest.mark.parametrize(
    ("text", "remedy"),
    [
        ("A-" + "b" * 31, "at most 30"),
        *((text, "such as") for text in ("A-", "A->B", "A-B B-C", "A-B - C")),
    ],
)
def test_wrong_roads_get_a_remedy(text, remedy):
    with pytest.raises(InvalidInput, match=remedy):
        read_graph(text)


@pytest.mark.parametrize(("lesson", "typed"), [(6, {"formula": "a or"}), (7, {"roads": "A-"})])
def test_text_that_cannot_be_read_leaves_no_verdict(lesson, typed):
    work = Progress().work_on(lesson)
    work.play(Attempt.shown)
    work.choose(**typed)
    work.play(Attempt.shown)
    assert work.problem
    assert (work.attempt.outcome, work.attempt.plan.community.homes) == (None, ())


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


@pytest.mark.parametrize(("aim", "best"), [(0, (2, 4)), (1, (3, 3))])
def test_the_fewest_unhappy_and_the_least_excess_ask_for_other_housings(aim, best):
    start = Attempt.afresh(puzzles.few_or_little(bool(aim)))
    counted, figures = replace(start.plan.community, count_excess=True), set()
    for housing in lawful_housings(counted, 3):
        attempt = replace(start, plan=replace(start.plan, housing=housing))
        pair = len(unhappy_under(counted, housing)), discontent_of(counted, housing) // 100
        figures.add(pair)
        assert puzzles.excess_of(attempt.plan.verdict) == pair[1]
        assert bool(attempt.outcome) == (pair[aim] == best[aim])
    assert min(figures, key=lambda pair: (pair[aim], pair)) == best
    assert start.shown().outcome
    assert not start.after_move("r1", "n").after_move("r2", "a").outcome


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
