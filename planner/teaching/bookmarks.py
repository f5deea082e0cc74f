"""A student's progress as a short text for the page's address, and back.

Anybody can write an address, so a bookmark is replayed by the lesson's own rules: it cannot put a
household where the student could not, or claim a proof.
"""

from __future__ import annotations

from contextlib import suppress
from dataclasses import asdict
from functools import partial

from pydantic import BaseModel, ValidationError

from planner.teaching.experiment import Experiment
from planner.teaching.lessons import LESSONS, Attempt
from planner.teaching.moves import ALIKE, SEEDS
from planner.teaching.progress import EXPERIMENT, MovesSettings, Progress, TownSettings, Work
from planner.teaching.puzzles import AIMS, HOUSEHOLDS_TO_TRY, PuzzleSettings, shrinking_steps
from planner.teaching.town import EMPTY_HOMES, TOLERANCES
from planner.teaching.typed import MOST_CHARACTERS, MOST_NAMES
from solvers import InvalidInput


class _SavedWork(BaseModel):
    settings: PuzzleSettings = PuzzleSettings()
    unreadable: PuzzleSettings | None = None
    housing: dict[str, str] = {}
    impossible: bool = False
    settled: list[int] = []


class _Bookmark(BaseModel):
    chapter: int = 1
    works: dict[int, _SavedWork] = {}
    town: TownSettings = TownSettings()
    moves: MovesSettings = MovesSettings()
    experiment: Experiment = Experiment()


def write_bookmark(progress: Progress) -> str:
    """Empty until the student has done something."""
    works = {number: _saved(work) for number, work in progress.works.items()}
    begun = {number: saved for number, saved in works.items() if saved != _SavedWork()}
    bookmark = _Bookmark.model_validate(vars(progress) | {"works": begun})
    return "" if bookmark == _Bookmark() else bookmark.model_dump_json(exclude_defaults=True)


def read_bookmark(text: str) -> Progress:
    """Whatever makes no sense starts afresh."""
    progress = Progress()
    try:
        bookmark = _Bookmark.model_validate_json(text)
    except ValidationError:
        return progress
    if 1 <= bookmark.chapter <= EXPERIMENT:
        progress.chapter = bookmark.chapter
    if bookmark.town.tolerance in TOLERANCES and bookmark.town.empty_homes in EMPTY_HOMES:
        progress.town = bookmark.town
    if bookmark.moves.alike in ALIKE and bookmark.moves.seed in SEEDS and bookmark.moves.step >= 0:
        progress.moves = bookmark.moves
    if bookmark.experiment.can_be_chosen:
        progress.experiment = bookmark.experiment
    for number, saved in bookmark.works.items():
        settings = filter(None, (saved.settings, saved.unreadable))
        if 1 <= number <= len(LESSONS) and all(map(_can_be_chosen, settings)):
            with suppress(InvalidInput):
                progress.works[number] = _replayed(number, saved)
    return progress


def _saved(work: Work) -> _SavedWork:
    return _SavedWork(
        settings=work.settings,
        unreadable=work.typed if work.problem else None,
        housing=dict(work.attempt.plan.housing),
        impossible=work.attempt.proven_impossible,
        settled=sorted(work.settled),
    )


def _replayed(number: int, saved: _SavedWork) -> Work:
    work = Work(LESSONS[number - 1], saved.settings)
    work.settled = set(saved.settled) & set(work.left_to_try)
    for household, home in saved.housing.items():
        work.play(partial(Attempt.after_move, household=household, home=home))
    if saved.impossible:
        work.play(Attempt.after_giving_up)
    if saved.unreadable:
        work.choose(**asdict(saved.unreadable))
    return work


def _can_be_chosen(settings: PuzzleSettings) -> bool:
    return (
        settings.households in HOUSEHOLDS_TO_TRY
        and 0 <= settings.aim < len(AIMS)
        and 1 <= settings.clinics <= MOST_NAMES
        and 0 <= settings.steps <= len(shrinking_steps())
        and max(len(settings.formula), len(settings.roads)) <= MOST_CHARACTERS
    )
