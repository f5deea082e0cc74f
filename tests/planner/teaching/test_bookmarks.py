import json
from functools import partial
from random import Random

import pytest

from planner.teaching.bookmarks import read_bookmark, write_bookmark
from planner.teaching.experiment import Experiment
from planner.teaching.lessons import LESSONS, Attempt
from planner.teaching.progress import EXPERIMENT, MovesSettings, Progress, TownSettings

CHOICES = {
    None: [{}],
    "households": [{"households": number} for number in (1, 2, 3)],
    "formula": [{"formula": text} for text in ("a\nnot a", "déšť or ¬b & b", "a or", '"<b>')],
    "roads": [{"roads": "A-B, C"}, {"roads": "A-B-C"}, {"clinics": 1}, {"clinics": 8}],
    "steps": [{"steps": 1}, {"steps": 3}],
    "aim": [{"aim": 0}, {"aim": 1}],
}


def seen(progress):
    works = map(progress.work_on, range(1, len(LESSONS) + 1))
    lessons = [
        (w.typed, w.problem, w.attempt.plan, w.attempt.outcome, w.left_to_try) for w in works
    ]
    return progress.chapter, progress.town, progress.moves, progress.experiment, lessons


@pytest.mark.parametrize("seed", range(5))
def test_a_bookmark_brings_back_all_that_the_student_sees(seed):
    rng = Random(seed)
    progress = Progress(rng.randint(1, EXPERIMENT), town=TownSettings(60, 15, bool(seed % 2)))
    progress.moves, progress.experiment = MovesSettings(60, seed, 3), Experiment("grid", refugees=8)
    for _ in range(40):
        work = progress.work_on(rng.randint(1, len(LESSONS)))
        community = work.attempt.plan.community
        empty = set(community.home_by_id) - {resident.home for resident in community.inhabitants}
        household = rng.choice([*community.refugee_by_id] or [""])
        home = rng.choice([None, *sorted(empty)])
        move = partial(Attempt.after_move, household=household, home=home)
        if rng.random() < 0.35:
            work.choose(**rng.choice(CHOICES[work.lesson.control]))
        else:
            work.play(rng.choice([move, move, Attempt.shown]))
    assert seen(read_bookmark(write_bookmark(progress))) == seen(progress)


def test_looking_at_a_lesson_leaves_the_address_short():
    progress = Progress()
    progress.work_on(6)
    assert write_bookmark(progress) == ""


@pytest.mark.parametrize(
    "nonsense",
    [
        "",
        '{"chapter":',
        pytest.param("[" * 5000, id="deep"),
        '{"works":{"6":{"settings":{"formula":"\\ud800"}}}}',
        "\ud800",
        None,
        {"chapter": 0},
        {"chapter": 10**30},
        {"chapter": "<script>"},
        {"town": {"tolerance": 33}},
        {"town": {"empty_homes": 10**9}},
        {"town": {"filled": [1]}},
        {"moves": {"alike": 1000}},
        {"moves": {"step": -1}},
        {"experiment": {"shape": "moon"}},
        {"experiment": {"approvals": "none"}},
        {"experiment": {"varied": "seed"}},
        {"experiment": {"refugees": 10**9}},
        {"works": {"0": {}, "-1": {}, "10": {}}},
        {"works": {"9": {"impossible": True}}},  # that is not its task
        {"works": {"9": {"settings": {"aim": 2}}}},
        {"works": {"1": {"housing": {"r1": "1"}}}},  # a resident's home
        {"works": {"1": {"housing": {"nobody": "3"}}}},
        {"works": {"1": {"housing": {"r1": "nowhere"}}}},
        {"works": {"1": {"impossible": True}}},  # but it can be done
        {"works": {"5": {"settings": {"households": 10**9}}}},
        {"works": {"5": {"unreadable": {"households": -1}}}},
        {"works": {"5": {"settled": [7]}}},
        {"works": {"6": {"settings": {"formula": "a or"}}}},
        {"works": {"6": {"settings": {"formula": "a or " * 1000 + "a"}}}},
        {"works": {"7": {"settings": {"clinics": 0}}}},
        {"works": {"8": {"settings": {"steps": 99}}}},
        {"works": {"8": {"settings": {"steps": -1}}}},
    ],
)
def test_nonsense_starts_afresh(nonsense):
    text = nonsense if isinstance(nonsense, str) else json.dumps(nonsense)
    assert seen(read_bookmark(text)) == seen(Progress())


def test_one_lessons_nonsense_spares_the_others():
    works = {"1": {"housing": {"r1": "4"}}, "2": {"housing": {"r1": "nowhere"}}}
    progress = read_bookmark(json.dumps({"chapter": 2, "works": works}))
    assert progress.chapter == 2
    assert [progress.work_on(n).attempt.plan.housing for n in (1, 2)] == [{"r1": "4"}, {}]
