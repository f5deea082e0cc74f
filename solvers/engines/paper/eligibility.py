"""Who may live where. The paper has no hard rules, so its methods need one answer for everybody."""

from __future__ import annotations

from itertools import islice

from solvers.matching.suitability import Suitability
from solvers.model.agents import Refugee
from solvers.model.community import Community
from solvers.rules.hard_rules import demands_of, obstacle, suits, unpinned
from solvers.search import Search
from solvers.text import message


def common_homes(community: Community) -> tuple[str, ...]:
    """The homes open to every household. Assumes that `binding_rule` finds nothing."""
    if community.refugees:
        return _allowed_homes(community, community.refugees[0])
    return tuple(home.id for home in community.open_homes)


def binding_rule(community: Community, search: Search) -> str | None:
    """How the hard rules tell the households apart, as a clause; None if they do not."""
    if len({(demands_of(community, r), r.pinned) for r in community.refugees}) <= 1:
        return None
    suitability = Suitability(community, unpinned(community), community.open_homes, search)
    # One household stands for all those that the same homes suit.
    first_with: dict[int, Refugee] = {}
    for offers, households in zip(suitability.suited, suitability.kinds, strict=True):
        first_with.setdefault(offers, households[0])
    pinned = [refugee for refugee in community.refugees if refugee.pinned is not None]
    samples = [*islice(first_with.values(), 2), *pinned]
    allowed = [set(_allowed_homes(community, refugee)) for refugee in samples]
    if all(homes == allowed[0] for homes in allowed):
        return None
    if pinned:
        return message("it knows no pins, and {pinned} is pinned to a home", pinned=pinned[0].name)
    home = community.home_by_id[min(allowed[0] ^ allowed[1])]
    fits, misfit = samples if home.id in allowed[0] else reversed(samples)
    return message(
        "it knows no beds or needs, and home {home} suits {fits} but not {misfit}",
        home=home.name,
        fits=fits.name,
        misfit=misfit.name,
    )


def _allowed_homes(community: Community, refugee: Refugee) -> tuple[str, ...]:
    if refugee.pinned is None:
        return tuple(home.id for home in community.open_homes if suits(community, refugee, home))
    is_barred = obstacle(community, refugee, community.home_by_id[refugee.pinned])
    return () if is_barred else (refugee.pinned,)
