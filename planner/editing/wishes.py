"""Edits of what refugee households wish of their homes."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Set
from dataclasses import replace
from math import dist

from planner.editing.basics import changed, require_homes, require_households
from planner.layout import position_of
from planner.plan import Plan
from solvers import Refugee, Wish
from solvers.wish_words import WALK_TO

NEAR_METERS = 500
SCHOOL_METERS, STOP_METERS = 800, 400
_SCHOOL = Wish(measure=f"{WALK_TO}school", at_most=SCHOOL_METERS, weight=3)
_STOP = Wish(measure=f"{WALK_TO}stop", at_most=STOP_METERS)
_SIZE_OF_A_FAMILY = 3


def with_wish(plan: Plan, ids: Collection[str], wish: Wish) -> Plan:
    """It takes the place of a household's wish about the same thing."""

    def revise(wishes: tuple[Wish, ...]) -> Iterable[Wish]:
        subjects = [_subject(old) for old in wishes]
        at = subjects.index(_subject(wish)) if _subject(wish) in subjects else len(wishes)
        return *wishes[:at], wish, *wishes[at + 1 :]

    return _revise(plan, ids, revise)


def replace_wish(plan: Plan, ids: Collection[str], old: Wish, new: Wish | None) -> Plan:
    """None removes it."""
    return _revise(plan, ids, lambda wishes: filter(None, (new if w == old else w for w in wishes)))


def _subject(wish: Wish) -> tuple[object, ...]:
    return wish.feature, wish.measure, wish.at_most is None, wish.near or wish.homes


def _revise(
    plan: Plan, ids: Collection[str], revise: Callable[[tuple[Wish, ...]], Iterable[Wish]]
) -> Plan:
    require_households(ids, plan.community.refugee_by_id)
    refugees = [
        replace(r, wishes=tuple(revise(r.wishes or ()))) if r.id in ids else r
        for r in plan.community.refugees
    ]
    return changed(plan, refugees=refugees)


def wish_to_live_near(plan: Plan, home_id: str, meters: float = NEAR_METERS) -> Wish:
    """In a straight line; on a drawing, which has no meters, next door.

    It names lived-in homes too, since any of them may be offered later.
    """
    community = plan.community
    require_homes([home_id], community)
    center = community.home_by_id[home_id]
    around = {center.id, *community.neighbors[center.id]}
    if plan.is_on_earth:
        around |= {
            home.id
            for home in community.homes
            if dist(position_of(home), position_of(center)) <= meters
        }
    return Wish(homes=frozenset(around), near=center.name)


def usual_wishes(plan: Plan) -> dict[str, tuple[Wish, ...]]:
    """For each household that has not been asked, those that the map can answer."""
    usual = _usual_for_all(plan)
    return {r.id: usual[r.id] for r in plan.community.refugees if r.wishes is None and usual[r.id]}


def having_the_usual_wishes(plan: Plan) -> list[Refugee]:
    """They count as asked, although their wishes may be the office's guess."""
    usual = _usual_for_all(plan)
    return [r for r in plan.community.refugees if r.wishes and r.wishes == usual[r.id]]


def _usual_for_all(plan: Plan) -> dict[str, tuple[Wish, ...]]:
    known = {name for home in plan.community.open_homes for name in home.measures}

    def of(household: Refugee) -> tuple[Wish, ...]:
        usual = (_SCHOOL, _STOP) if _has_children(household) else (_STOP,)
        return tuple(wish for wish in usual if wish.measure in known)

    return {r.id: of(r) for r in plan.community.refugees}


def _has_children(household: Refugee) -> bool:
    if household.children is None:
        return household.size >= _SIZE_OF_A_FAMILY
    return household.children > 0


def give_usual_wishes(plan: Plan) -> Plan:
    usual = usual_wishes(plan)
    refugees = plan.community.refugees
    return changed(
        plan, refugees=[replace(r, wishes=usual[r.id]) if r.id in usual else r for r in refugees]
    )


def forgetting_homes(household: Refugee, gone: Set[str]) -> Refugee:
    """A wish for one of them stays, and is missed from now on."""
    wishes = household.wishes and tuple(
        replace(wish, homes=wish.homes - gone) if wish.homes else wish for wish in household.wishes
    )
    return replace(household, wishes=wishes, declined=household.declined - gone)


def with_new_flats(household: Refugee, beside: Collection[tuple[str, str]]) -> Refugee:
    """A new flat is as near as the home of its building that it is paired with."""

    def widened(wish: Wish) -> Wish:
        if not wish.near or not wish.homes:
            return wish
        return replace(wish, homes=wish.homes | {new for new, old in beside if old in wish.homes})

    if not household.wishes:
        return household
    return replace(household, wishes=tuple(map(widened, household.wishes)))
