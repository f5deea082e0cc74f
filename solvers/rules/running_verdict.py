"""The verdict after an edit, from judging only around what has changed."""

from __future__ import annotations

from solvers.model.community import Community, Housing
from solvers.model.revisions import Revision, revision_between
from solvers.rules.hard_rules import obstacle
from solvers.rules.verdict import (
    Verdict,
    judge,
    occupants_under,
    require_known_ids,
    shortfalls_of,
    unhappy_among,
    verdict_of,
)


def rejudge(former: Verdict, community: Community, housing: Housing) -> Verdict:
    """Equal to `judge(community, housing)`, whatever the former verdict was about."""
    revision = revision_between(former.community, community)
    if revision is None or former.broken_rules:
        return judge(community, housing)
    require_known_ids(community, housing)
    changed = _households_changed(former.housing, housing, revision)
    households, homes = community.refugee_by_id, community.home_by_id
    placements = [(households[name], homes[housing[name]]) for name in changed if name in housing]
    if (
        len(set(housing.values())) < len(housing)
        or any(obstacle(community, *placement) for placement in placements)
        or any(households[name].pinned is not None for name in changed.difference(housing))
    ):
        return judge(community, housing)

    occupants = occupants_under(community, housing)
    touched = homes_touched(community, former.housing, housing, revision)
    living = [(occupants[home], home) for home in touched if home in occupants]
    unaffected = set(former.unhappy).difference(changed, (agent.id for agent, _ in living))
    unhappy = [*unaffected, *unhappy_among(community, living, occupants)]
    verdict = verdict_of(community, housing, occupants, unhappy, ())
    if "shortfalls" in vars(former):
        kept = {name: value for name, value in former.shortfalls.items() if name not in changed}
        vars(verdict)["shortfalls"] = kept | shortfalls_of(placements)
    return verdict


def homes_touched(
    community: Community, before: Housing, after: Housing, revision: Revision
) -> set[str]:
    """Those that differ, or whose household does, and the homes next door to them."""
    changed = _households_changed(before, after, revision)
    homes = {housing[name] for housing in (before, after) for name in changed if name in housing}
    homes.update(home.id for home in revision.homes)
    homes.update(resident.home for resident in revision.inhabitants)
    return homes.union(*(community.neighbors[home] for home in homes))


def _households_changed(before: Housing, after: Housing, revision: Revision) -> set[str]:
    """The refugee households that differ, have moved, or live in a home that differs."""
    names = {name for name, _ in before.items() ^ after.items()}
    if homes := {home.id for home in revision.homes}:
        names.update(name for name, home in after.items() if home in homes)
    return names.union(refugee.id for refugee in revision.refugees)
