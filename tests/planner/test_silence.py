import random
from dataclasses import replace

from planner.headline import mood_of
from planner.silence import estimate_for_the_silent, who_has_answered
from solvers import Community, Home, Inhabitant, Refugee, approves, judge


def beside_one_family(answers, silent):
    approvals = [*answers, *[None] * silent]
    town = Community(
        [Home("empty"), *(Home(f"p{number}") for number in range(len(approvals)))],
        [("empty", f"p{number}") for number in range(len(approvals))],
        [
            Inhabitant(f"h{number}", f"p{number}", approves=approves(anonymous=own))
            for number, own in enumerate(approvals)
        ],
        [Refugee("family", wishes=[])],
    )
    return judge(town, {"family": "empty"})


def test_nine_answers_give_no_estimate():
    verdict = beside_one_family(["0"] * 2 + ["0-2"] * 7, 168)
    said = "8 content, 2 unhappy. 9 of 177 neighbors have answered."
    assert who_has_answered(verdict) == said


def test_ten_answers_give_an_estimate_that_colors_nobody():
    verdict = beside_one_family(["0"] * 2 + ["0-2"] * 8, 100)
    assert "like the 10 who answered, about 20 of them would be unhappy" in who_has_answered(
        verdict
    )
    assert len(verdict.unhappy) == 2


def test_no_objection_among_ten_does_not_promise_none_among_the_rest():
    estimate = estimate_for_the_silent(beside_one_family(["any"] * 10, 100))
    assert (estimate.likely, estimate.low) == (0, 0)
    assert 25 <= estimate.high <= 35  # the rule of three


def test_the_range_holds_the_truth_about_nineteen_times_in_twenty():
    rng, held = random.Random(1), 0
    for _ in range(300):
        strict, answers, silent = rng.random(), rng.randint(10, 40), rng.randint(1, 60)
        truth = ["0" if rng.random() < strict else "0-2" for _ in range(answers + silent)]
        estimate = estimate_for_the_silent(beside_one_family(truth[:answers], silent))
        assert 0 <= estimate.low <= estimate.likely <= estimate.high <= silent
        held += estimate.low <= truth[answers:].count("0") <= estimate.high
    assert 280 <= held < 300


def test_an_office_that_asks_nobody_is_not_reminded_until_it_writes_a_letter():
    verdict = beside_one_family([], 3)
    assert who_has_answered(verdict) == ""
    assert mood_of(verdict) == ("neutral", "Planned without asking the neighbors")
    first, *others = verdict.community.inhabitants
    town = replace(verdict.community, inhabitants=[replace(first, code="KMT-4R7"), *others])
    asked = judge(town, verdict.housing)
    assert "0 of 3 neighbors have answered" in who_has_answered(asked)
    assert asked.reason(first.id) == "Has 1 new neighbor; has not answered its letter."
    assert asked.reason(others[0].id) == "Has 1 new neighbor; has not been asked yet."
