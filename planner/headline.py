"""What the page and every export say about a plan at first sight. None of it names anybody."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import date
from typing import Literal

from planner.plan import InventedPart, Plan
from planner.rooms import Building, is_a_place
from planner.silence import has_asked_anybody, number_content, who_has_answered
from solvers import Community, Home, Refugee, Result, Verdict
from solvers.model.agents import Agent
from solvers.rules.hard_rules import pins, why_not_free
from solvers.text import in_context, joined, listed, message, plural

Tone = Literal["good", "bad", "neutral"]
Mood = Literal["content", "unhappy", "not asked"]

FEWEST_FOR_TOTALS = 5
"""With fewer answers, a room could tell from a total who said what."""

_MOST_NAMED = 30

STAGE_WORDS = {"offered": message("Offered"), "moved in": message("Moved in")}
ON_HOLD = message("On hold")
ROOMS_CUT_SHORT = message(
    "The search of the rooms was cut short: another arrangement may house more."
)

QUESTIONS = {
    "remedies": message("What would help?"),
    "capacity": message("How many fit?"),
    "alternatives": message("Other good plans"),
    "replan": message("Plan again, move few"),
    "closest": message("How far off?"),
    "tradeoff": message("Wishes or neighbors?"),
    "swaps": message("Who would swap?"),
}
"""The title of each analysis that proposes housings. The keys are stored as a finding's method."""

_INVENTED: dict[InventedPart, str] = {
    "homes": message("which homes are empty"),
    "households": message("refugee households"),
    "groups": in_context("among what is invented", "groups"),
    "approvals": message("approvals"),
}


def housed_of(verdict: Verdict) -> str:
    return plural(
        "{housed} of {count} household housed",
        "{housed} of {count} households housed",
        len(verdict.community.refugees),
        housed=len(verdict.housing),
    )


def number_answered(plan: Plan) -> int:
    return len(plan.community.agent_by_id) - len(plan.community.silent)


def number_empty(verdict: Verdict) -> int:
    return sum(home.id not in verdict.occupants for home in homes_on_offer(verdict.community))


def homes_on_offer(community: Community) -> list[Home]:
    """The open homes, but for those whose lease has ended or is far off."""
    return [home for home in community.open_homes if not why_not_free(community, home)]


def homes_taken(plan: Plan) -> dict[str, Refugee]:
    """With the household that lives in each, or is to. One that must move may have two."""
    community = plan.community
    pairs = (*(dict(plan.housing) | pins(community)).items(), *community.tenancies.items())
    return {home: community.refugee_by_id[name] for name, home in pairs}


def beds_in_use(plan: Plan, buildings: Sequence[Building]) -> list[str]:
    """For each, '31 of 60 beds'. A hostel's place is closed while others than ours have it."""
    taken, residents = homes_taken(plan), plan.community.inhabitant_at

    def used(home: Home) -> int:
        return min(taken[home.id].size, home.beds or 0) if home.id in taken else int(home.closed)

    def use(building: Building) -> str:
        homes = [home for home in building.homes if home.id not in residents]
        homes = [h for h in homes if not h.closed or h.id in taken or is_a_place(h)]
        if any(home.beds is None for home in homes):
            number = sum(home.id in taken for home in homes)
            return plural(
                "{used} of {count} home", "{used} of {count} homes", len(homes), used=number
            )
        beds = sum(home.beds or 0 for home in homes)
        return plural(
            "{used} of {count} bed", "{used} of {count} beds", beds, used=sum(map(used, homes))
        )

    return list(map(use, buildings))


def rent_of(plan: Plan) -> tuple[float, int]:
    """The monthly total of the homes taken, and how many of them have no rent."""
    rents = [plan.community.home_by_id[home].measures.get("rent") for home in homes_taken(plan)]
    return round(sum(rent or 0 for rent in rents), 2), rents.count(None)


def monthly_rent(plan: Plan) -> str:
    """Empty where no home that is taken has a rent."""
    total, unknown = rent_of(plan)
    return "" if unknown == len(homes_taken(plan)) else rent_in_words(total, unknown)


def rent_in_words(total: float, unknown: int) -> str:
    if not unknown:
        return message("Rent: {total} a month.", total=round(total))
    return plural(
        "Rent: {total} a month, and that of {count} home is not known.",
        "Rent: {total} a month, and that of {count} homes is not known.",
        unknown,
        total=round(total),
    )


def moods_of(verdict: Verdict) -> dict[str, Mood]:
    """For each household that has a home. Nobody is called content on a guess."""
    return moods_among(verdict, verdict.occupants.values())


def moods_among(verdict: Verdict, agents: Iterable[Agent]) -> dict[str, Mood]:
    silent = verdict.community.silent
    moods: dict[str, Mood] = {a.id: "not asked" if a.id in silent else "content" for a in agents}
    moods.update(dict.fromkeys(verdict.unhappy, "unhappy"))
    return moods


def housed_and_unhappy(verdict: Verdict) -> str:
    if answers := who_has_answered(verdict):
        return message("{housed}; {answers}", housed=housed_of(verdict), answers=answers)
    return plural(
        "{housed}; {count} unhappy.",
        "{housed}; {count} unhappy.",
        len(verdict.unhappy),
        housed=housed_of(verdict),
    )


def mood_of(verdict: Verdict) -> tuple[Tone, str]:
    """Green is for a finished job: nobody minds a newcomer who has not come."""
    if verdict.unhappy:
        return "bad", plural("✗ {count} unhappy", "✗ {count} unhappy", len(verdict.unhappy))
    if not verdict.housing:
        return "neutral", message("Nobody is placed yet")
    if verdict.broken_rules:
        return "bad", message("✗ A hard rule is broken")
    is_unheard = not verdict.community.could_mind_unasked.isdisjoint(verdict.to_ask)
    if is_unheard or (verdict.to_ask and not number_content(verdict)):
        if not has_asked_anybody(verdict.community):
            return "neutral", message("Planned without asking the neighbors")
        return "neutral", message("Not everybody has answered")
    if verdict.unhoused:
        return "neutral", plural(
            "{count} waiting; nobody is unhappy so far",
            "{count} waiting; nobody is unhappy so far",
            len(verdict.unhoused),
        )
    return "good", message("✓ Nobody is unhappy")


def share_of_wishes_met(verdict: Verdict) -> int | None:
    """In percent, each housed household counting the same. None where none has weighed wishes."""
    wishing = len(verdict.shortfalls)
    return (100 * wishing - verdict.shortfall) // wishing if wishing else None


def wishes_met(verdict: Verdict) -> str:
    """Empty where nobody who is housed has a weighed wish."""
    wishing = [verdict.community.refugee_by_id[name] for name in verdict.shortfalls]
    if not wishing:
        return ""
    met: str = message("All wishes are met.")
    if verdict.shortfall:
        met = plural(
            "{share}% of the wishes are met; {whole} of {count} households have all of theirs.",
            "{share}% of the wishes are met; {whole} of {count} households have all of theirs.",
            len(wishing),
            share=share_of_wishes_met(verdict) or 0,
            whole=sum(not shortfall for shortfall in verdict.shortfalls.values()),
        )
    if assumed := sum(refugee.wishes_assumed for refugee in wishing):
        caveat = plural(
            "The wishes of {count} household are assumed.",
            "The wishes of {count} households are assumed.",
            assumed,
        )
        return joined([met, caveat])
    return met


def finding_for(question: str, plan: Plan) -> Result:
    """For a proposal under that title. It says where the housing came from, and claims no proof."""
    (method,) = (name for name, title in QUESTIONS.items() if title == question)
    return Result(
        status="found",
        goal="fewest-unhappy",
        proven=False,
        method=method,
        seconds=0,
        reason="",
        verdict=plan.verdict,
    )


def came_from(result: Result) -> str:
    """Empty for the result of a search for the best housing."""
    question = QUESTIONS.get(result.method)
    return message("This housing came from “{question}”.", question=question) if question else ""


def counts_beds(community: Community) -> bool:
    """Where no home has any, as in the paper, beds are no part of the question."""
    return any(home.beds is not None or home.listed_in for home in community.open_homes)


def doubts_about(plan: Plan) -> list[str]:
    """What the housing takes for granted, although nobody has said it."""
    community, doubts = plan.community, list[str]()
    placed = [
        (community.refugee_by_id[r], community.home_by_id[h]) for r, h in plan.housing.items()
    ]
    has_beds = counts_beds(community)
    if unknown := sum(h.beds is None and (has_beds or r.size > 1) for r, h in placed):
        doubts.append(
            plural(
                "{count} household is in a home whose beds are not known.",
                "{count} households are in homes whose beds are not known.",
                unknown,
            )
        )
    if has_beds and (unsure := sum(refugee.size_unsure for refugee in community.refugees)):
        doubts.append(
            plural(
                "The size of {count} household is not sure.",
                "The sizes of {count} households are not sure.",
                unsure,
            )
        )
    if community.today is None and community.has_dated_homes:
        doubts += _out_of_date(replace(community, today=date.today()), placed)
    if plan.memory.without_map:
        doubts.append(message("There is no map, so the neighbors are unknown."))
    if community.ignored:
        doubts.append(
            plural(
                "{count} refugee household has an approval that is ignored: "
                "with “How many”, only residents have a say.",
                "{count} refugee households have an approval that is ignored: "
                "with “How many”, only residents have a say.",
                len(community.ignored),
            )
        )
    return doubts


def _out_of_date(community: Community, placed: Sequence[tuple[Refugee, Home]]) -> list[str]:
    """For a file without a today, which is solved as if no day had passed."""
    homes = [h.name for r, h in placed if not r.has_moved_in and why_not_free(community, h)]
    doubt = message(
        "The plan has no date. As of today, these homes have ended, end soon or are far off: "
        "{homes}.",
        homes=listed(homes, most=_MOST_NAMED),
    )
    return [doubt] if homes else []


def invented_notice(plan: Plan) -> str:
    """Empty where nothing is invented."""
    parts = [words for part, words in _INVENTED.items() if part in plan.invented]
    return (
        message("Contains invented examples, not facts: {parts}.", parts=listed(parts))
        if parts
        else ""
    )
