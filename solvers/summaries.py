"""What a search found, in a sentence or two. It follows from the housing, so it is never stored."""

from __future__ import annotations

from collections.abc import Iterator

from solvers.matching.largest import Matching, shortage
from solvers.matching.unsuited import suited_by_none, why_none_suits_each
from solvers.model.community import Community
from solvers.model.discontent import counts_excess, counts_unasked, weighs_discontent
from solvers.rules.goals import BEST_FIT, FEWEST_UNHAPPY, Goal
from solvers.rules.verdict import Verdict
from solvers.text import joined, listed, message, plural

BREAKS_A_RULE = message("The housing breaks a hard rule. Move these households, or solve again.")
UNDECIDED = message(
    "The search ended with nothing found and nothing proven. "
    "Allow more time, or try another method."
)
BEST_SO_FAR = message("This is the best found so far; it is not proven that none is better.")
NONE_HAS_FEWER = message("It is proven that no housing of these households has fewer unhappy.")
"""Where some wait, a housing of others, or of fewer, may well have."""


def housed_and_unhappy(verdict: Verdict) -> str:
    """For an analysis, which may have been given only those whose turn it is: no '45 of 45'."""
    if verdict.unhoused:
        return verdict.summary
    return plural(
        "{count} household housed, {unhappy} unhappy",
        "{count} households housed, {unhappy} unhappy",
        len(verdict.housing),
        unhappy=len(verdict.unhappy),
    )


def what_discontent_counts(community: Community) -> str:
    """For a community that `weighs_discontent`."""
    if not counts_unasked(community):
        return message("Discontent counts each new neighbor too many or too few.")
    if not counts_excess(community):
        return message(
            "Discontent counts the unhappy, and takes those who have not answered to be like "
            "those who have."
        )
    return message(
        "Discontent counts each new neighbor too many or too few, and takes those who have not "
        "answered to be like those who have."
    )


def first_aim_is_least(community: Community) -> str:
    """The proof for best-fit, which says what it is a proof of."""
    if not weighs_discontent(community):
        return NONE_HAS_FEWER
    proof = message("It is proven that no housing of these households has less discontent.")
    return joined([what_discontent_counts(community), proof])


def between_best_and_bound(unhappy: int, bound: int) -> str:
    return message(
        "{unhappy} unhappy; no plan has fewer than {bound}.", unhappy=unhappy, bound=bound
    )


def all_is_well(verdict: Verdict) -> str:
    """For a respecting housing. Nobody is called content on a guess."""
    if not verdict.community.all_have_answered:
        return message("Everybody is housed, and nobody who was asked is unhappy.")
    return message("Everybody is housed, and everybody is content.")


def _nobody_unhappy(verdict: Verdict) -> str:
    everybody, housed = len(verdict.community.refugees), len(verdict.housing)
    if not verdict.community.all_have_answered:
        return plural(
            "{housed} of {count} household housed, and nobody who was asked is unhappy.",
            "{housed} of {count} households housed, and nobody who was asked is unhappy.",
            everybody,
            housed=housed,
        )
    return plural(
        "{housed} of {count} household housed, with nobody unhappy.",
        "{housed} of {count} households housed, with nobody unhappy.",
        everybody,
        housed=housed,
    )


def summary(goal: Goal, verdict: Verdict, proven: bool, bound: int | None) -> str:
    if verdict.respecting:
        return all_is_well(verdict)
    everybody, housed = len(verdict.community.refugees), len(verdict.housing)
    if goal.maximizes_housed:
        found: str = plural(
            "{housed} of {count} household housed, with everybody content.",
            "{housed} of {count} households housed, with everybody content.",
            everybody,
            housed=housed,
        )
        if not verdict.community.all_have_answered:
            found = _nobody_unhappy(verdict)
        if proven:
            return joined([found, message("No more fit: that is proven.")])
        return joined([found, message("More may fit: this is not proven.")])
    if not verdict.unhappy:
        return _nobody_unhappy(verdict)
    if bound and not proven:
        found = plural(
            "{housed} of {count} household housed.",
            "{housed} of {count} households housed.",
            everybody,
            housed=housed,
        )
        return joined([found, between_best_and_bound(len(verdict.unhappy), bound), BEST_SO_FAR])
    proof = (
        NONE_HAS_FEWER if verdict.unhoused else message("It is proven that no housing has fewer.")
    )
    return joined([_outcome(verdict), proof if proven else BEST_SO_FAR])


def _outcome(verdict: Verdict) -> str:
    if not verdict.unhappy:
        return all_is_well(verdict) if verdict.respecting else _nobody_unhappy(verdict)
    if verdict.unhoused:
        return plural(
            "{housed} of {count} household housed, with {unhappy} unhappy.",
            "{housed} of {count} households housed, with {unhappy} unhappy.",
            len(verdict.community.refugees),
            housed=len(verdict.housing),
            unhappy=len(verdict.unhappy),
        )
    return plural(
        "Everybody is housed, with {count} unhappy.",
        "Everybody is housed, with {count} unhappy.",
        len(verdict.unhappy),
    )


def summary_with_waiting(
    verdict: Verdict, proven: bool, bound: int | None, matching: Matching
) -> str:
    """For a housing of as many as `matching`, a largest one, has."""
    found = summary(FEWEST_UNHAPPY, verdict, proven, bound)
    if not verdict.unhoused:
        return found
    community = verdict.community
    waiting = listed(community.refugee_by_id[name].name for name in verdict.unhoused)
    still_waiting = message("Still waiting: {households}.", households=waiting)
    return joined([found, shortage(community, matching), still_waiting])


def summary_of_fit(verdict: Verdict, proven_aims: int, bound: int | None) -> str:
    """For the goal best-fit. An aim that the community does not have is left unsaid."""
    parts: list[str | None] = [summary(FEWEST_UNHAPPY, verdict, proven_aims > 0, bound)]
    if verdict.discontent and weighs_discontent(verdict.community):
        proof = first_aim_is_least(verdict.community) if proven_aims else BEST_SO_FAR
        parts = [_outcome(verdict), proof]
    if verdict.unhoused:
        parts.append(_why_some_wait(verdict))
    return joined([*parts, *proofs_of_the_fit(verdict, proven_aims)])


def proofs_of_the_fit(verdict: Verdict, proven_aims: int) -> Iterator[str | None]:
    for place, aim in enumerate(BEST_FIT.fit_aims, 1):
        if place <= proven_aims and aim.value(verdict):
            yield aim.sentence(verdict.community, place < proven_aims)


def _why_some_wait(verdict: Verdict) -> str:
    community = verdict.community
    if not community.open_homes:
        return message("No home is on offer.")
    waiting = [community.refugee_by_id[name] for name in verdict.unhoused]
    unsuited = suited_by_none(community, waiting)
    explained = {household.id for household in unsuited}
    too_late = [household.name for household in waiting if household.id not in explained]
    ran_out = message(
        "The homes that suit ran out before the turn of {households}.", households=listed(too_late)
    )
    return joined([ran_out if too_late else None, why_none_suits_each(community, unsuited)])
