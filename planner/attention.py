"""The facts that somebody should look at: a tenant whose home no longer fits, a stale offer."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from solvers import Community, Home, Refugee
from solvers.rules.hard_rules import shortcomings
from solvers.text import joined, message, plural

DAYS_FOR_AN_ANSWER = 14


def needing_attention(community: Community) -> dict[str, str]:
    """By household, what is the matter."""
    matters = ((r.id, matter_with(community, r)) for r in community.refugees)
    return {name: matter for name, matter in matters if matter}


def tenants_needing_attention(community: Community) -> list[str]:
    """The sorted ids of those whose home breaks a hard rule, or is not free for much longer."""
    households = (community.refugee_by_id[name] for name in community.tenancies)
    return sorted(r.id for r in households if any(_about_its_home(community, r)))


def matter_with(community: Community, household: Refugee) -> str:
    """Empty where nothing is."""
    if not (household.stage or household.on_hold or household.id in community.tenancies):
        return ""
    matters = [*_about_its_home(community, household), *_about_its_offer(community, household)]
    if household.on_hold:
        held = message("It is on hold, since the list says: {words}.", words=household.on_hold)
        matters.append(held)
    return joined(matters)


def until_it_moves(community: Community, household: Refugee) -> str:
    """Empty unless it must move."""
    home = community.tenancies.get(household.id)
    if home is None or household.has_moved_in:
        return ""
    name = community.home_by_id[home].name
    return message("It must move, and lives in {home} until then.", home=name)


def _about_its_home(community: Community, household: Refugee) -> Iterator[str]:
    if home := community.tenancies.get(household.id):
        yield from _misfits(community, household, community.home_by_id[home])


def _about_its_offer(community: Community, household: Refugee) -> Iterator[str]:
    if not household.has_an_offer:
        return
    home = community.home_by_id[str(household.pinned)]
    if misfits := list(_misfits(community, household, home)):
        yield joined([message("The offer no longer fits."), *misfits])
    today, day = community.today, household.offered_on
    if today and day and (today - day).days >= DAYS_FOR_AN_ANSWER:
        yield plural(
            "The offer has waited for {count} day.",
            "The offer has waited for {count} days.",
            (today - day).days,
        )


def _misfits(community: Community, household: Refugee, home: Home) -> Iterator[str]:
    if home.closed:
        yield message("Home {home} is closed.", home=home.name)
    yield from shortcomings(community, replace(household, pinned=home.id, on_hold=""), home)
    today, end = community.today, home.free_until or date.max
    if today and end < today:
        yield message("The lease of {home} ended on {day}.", home=home.name, day=end)
    elif today and home.free_until and (end - today).days < community.stay_at_least:
        yield message("The lease of {home} ends on {day}.", home=home.name, day=end)
