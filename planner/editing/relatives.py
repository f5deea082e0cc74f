"""Households that are related. Once one has a home, the other wishes to be near it."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import replace

from planner.editing.basics import changed, require_households
from planner.editing.wishes import wish_to_live_near
from planner.plan import Plan
from solvers import Refugee, Wish


def set_relatives(plan: Plan, household: str, relatives: Collection[str]) -> Plan:
    """Each of them is then related to this household too, and nobody else is."""
    require_households([household, *relatives], plan.community.refugee_by_id)

    def revised(other: Refugee) -> Refugee:
        if other.id == household:
            return replace(other, relatives=frozenset(relatives) - {household})
        kin = (
            other.relatives | {household}
            if other.id in relatives
            else other.relatives - {household}
        )
        return other if kin == other.relatives else replace(other, relatives=kin)

    return changed(plan, refugees=map(revised, plan.community.refugees))


def with_wishes_for_relatives(plan: Plan) -> Plan:
    """A proposal is no home yet, or every search would change its own question."""
    community = plan.community
    concerned = [r for r in community.refugees if r.relatives or _has_such_wishes(r)]
    if not concerned:
        return plan
    homes = {**community.tenancies, **{r.id: r.pinned for r in community.refugees if r.pinned}}
    revised = {r.id: new for r in concerned if (new := _with_wishes(plan, r, homes)) != r}
    return (
        changed(plan, refugees=[revised.get(r.id, r) for r in community.refugees])
        if revised
        else plan
    )


def wishing_for_proposed_relatives(plan: Plan, household: Refugee) -> Refugee:
    """For choosing its home by hand, while everybody else stays where they are."""
    return _with_wishes(plan, household, {**plan.community.tenancies, **plan.housing})


def _has_such_wishes(household: Refugee) -> bool:
    return any(wish.relative for wish in household.wishes or ())


def _with_wishes(plan: Plan, household: Refugee, homes: Mapping[str, str]) -> Refugee:
    former = {wish.relative: wish for wish in household.wishes or () if wish.relative}

    def near(relative: str) -> Wish:
        home, old = plan.community.home_by_id[homes[relative]], former.get(relative)
        if old and old.near == home.name and home.id in (old.homes or ()):
            return old
        new = replace(wish_to_live_near(plan, home.id), relative=relative)
        return replace(new, weight=old.weight, must=old.must) if old else new

    wanted = {name: near(name) for name in sorted(household.relatives) if name in homes}
    if wanted == former:
        return household
    wishes = (*(wish for wish in household.wishes or () if not wish.relative), *wanted.values())
    is_an_answer = household.stated_wishes is not None
    return replace(
        household,
        wishes=wishes if wishes or is_an_answer else None,
        wishes_assumed=bool(wishes) and not is_an_answer,
    )
