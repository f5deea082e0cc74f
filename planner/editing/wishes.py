"""Edits of what refugee households wish of their homes."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Set
from dataclasses import replace
from math import dist

from planner.editing.basics import changed, require_homes, require_households
from planner.layout import position_of
from planner.plan import Plan
from solvers import Home, InvalidInput, Refugee, Wish
from solvers.model.wish_words import WALK_TO, describe_wish
from solvers.text import message

NEAR_METERS = 500
SCHOOL_METERS, STOP_METERS = 800, 400
_SCHOOL = Wish(measure=f"{WALK_TO}school", at_most=SCHOOL_METERS, weight=3)
_STOP = Wish(measure=f"{WALK_TO}stop", at_most=STOP_METERS)
_SIZE_OF_A_FAMILY = 3
_NEVER_NEGATIVE = "rent", "area", "rooms"
"""As are walks. A floor can be, and so can a measure that an office has named."""


def with_wish(plan: Plan, ids: Collection[str], wish: Wish) -> Plan:
    """It takes the place of a household's wish about the same thing.

    A household's first weighed wish counts as its answer. A must is the office's, and is none.
    """

    def revise(household: Refugee) -> Refugee:
        wishes = household.wishes or ()
        subjects = [_subject(old) for old in wishes]
        at = subjects.index(_subject(wish)) if _subject(wish) in subjects else len(wishes)
        is_first = not wish.must and not _has_own_weighed_wishes(household)
        revised = *wishes[:at], wish, *wishes[at + 1 :]
        return _with_wishes(household, revised, not is_first and _are_assumed(household, revised))

    _require_a_possible_limit(wish)
    return _revise(plan, ids, revise)


def replace_wish(plan: Plan, ids: Collection[str], old: Wish, new: Wish | None) -> Plan:
    """None removes it."""

    def revise(household: Refugee) -> Refugee:
        wishes = [*filter(None, (new if wish == old else wish for wish in household.wishes or ()))]
        return _with_wishes(household, wishes, _are_assumed(household, wishes))

    return _revise(plan, ids, revise)


def set_wishes_stated(plan: Plan, ids: Collection[str], are_stated: bool) -> Plan:
    """Whether the wishes, or having none, are the households' own answer."""
    return _revise(plan, ids, lambda r: _with_wishes(r, r.wishes or (), not are_stated))


def without_stated_wishes(household: Refugee) -> Refugee:
    """What the office set stays: the musts, and wishes that it assumed."""
    kept = (wish for wish in household.wishes or () if wish.must or household.wishes_assumed)
    return _with_wishes(household, kept, are_assumed=True)


def _has_own_weighed_wishes(household: Refugee) -> bool:
    """That for a relative comes by itself."""
    return any(not wish.must and not wish.relative for wish in household.wishes or ())


def _are_assumed(household: Refugee, revised: Iterable[Wish]) -> bool:
    """Without a letter, only the weighed wishes that were typed in made it an answer."""
    loses_the_last = household.has_weighed_wishes and all(wish.must for wish in revised)
    return household.stated_wishes is None or (loses_the_last and not household.code)


def _with_wishes(household: Refugee, wishes: Iterable[Wish], are_assumed: bool) -> Refugee:
    wishes = tuple(wishes)
    if are_assumed and not wishes:
        return replace(household, wishes=None, wishes_assumed=False)
    return replace(household, wishes=wishes, wishes_assumed=are_assumed)


def _require_a_possible_limit(wish: Wish) -> None:
    measure = wish.measure or ""
    is_negative = min(wish.at_least or 0, wish.at_most or 0) < 0
    if is_negative and (measure.startswith(WALK_TO) or measure in _NEVER_NEGATIVE):
        raise InvalidInput(
            message(
                "“{wish}” has a limit below 0. Type a number from 0 up.",
                wish=describe_wish(wish, {}),
            )
        )


def _subject(wish: Wish) -> tuple[object, ...]:
    return wish.feature, wish.measure, wish.at_most is None, wish.near or wish.homes


def _revise(plan: Plan, ids: Collection[str], revise: Callable[[Refugee], Refugee]) -> Plan:
    require_households(ids, plan.community.refugee_by_id)
    refugees = [revise(r) if r.id in ids else r for r in plan.community.refugees]
    return changed(plan, refugees=refugees)


def wish_to_live_near(plan: Plan, home_id: str, meters: float = NEAR_METERS) -> Wish:
    """It names lived-in homes too, since any of them may be offered later."""
    community = plan.community
    require_homes([home_id], community)
    center = community.home_by_id[home_id]
    around = (home.id for home in community.homes if are_near(plan, center, home, meters))
    return Wish(homes=frozenset(around), near=center.name)


def are_near(plan: Plan, one: Home, other: Home, meters: float = NEAR_METERS) -> bool:
    """In a straight line; on a drawing, which has no meters, next door or in one building."""
    if plan.is_on_earth and dist(position_of(one), position_of(other)) <= meters:
        return True
    is_one_building = (one.building or one.id) == (other.building or other.id)
    return is_one_building or other.id in plan.community.neighbors[one.id]


def usual_wishes(plan: Plan) -> dict[str, tuple[Wish, ...]]:
    """For each household that has at most the office's musts, those that the map can answer."""
    known = {name for home in plan.community.open_homes for name in home.measures}

    def of(household: Refugee) -> tuple[Wish, ...]:
        usual = (_SCHOOL, _STOP) if _has_children(household) else (_STOP,)
        still_open = known.difference(must.measure for must in household.wishes or ())
        return tuple(wish for wish in usual if wish.measure in still_open)

    silent = (r for r in plan.community.refugees if r.stated_wishes is None)
    return {r.id: usual for r in silent if not _has_own_weighed_wishes(r) and (usual := of(r))}


def _has_children(household: Refugee) -> bool:
    if household.children is None:
        return household.size >= _SIZE_OF_A_FAMILY
    return household.children > 0


def give_usual_wishes(plan: Plan) -> Plan:
    usual = usual_wishes(plan)
    return _revise(
        plan, usual, lambda r: _with_wishes(r, (*(r.wishes or ()), *usual[r.id]), are_assumed=True)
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
