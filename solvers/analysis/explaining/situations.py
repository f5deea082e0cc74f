"""What a household asks for and what is on offer, in a sentence that needs no housing."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping

from solvers.model.agents import Inhabitant, Refugee
from solvers.model.approvals import Company, Counts, Mix
from solvers.model.community import Community
from solvers.model.descriptions import describe, describe_new_neighbors
from solvers.rules.hard_rules import free_homes, suits
from solvers.text import listed, message, plural


class Situations(Mapping[str, str]):
    """`wish_and_situation` for some agents. A conflict may name thousands, and few are read."""

    def __init__(self, community: Community, agent_ids: Iterable[str]) -> None:
        self._community, self._ids = community, dict.fromkeys(agent_ids)

    def __getitem__(self, agent_id: str) -> str:
        if agent_id not in self._ids:
            raise KeyError(agent_id)
        return wish_and_situation(self._community, agent_id)

    def __iter__(self) -> Iterator[str]:
        return iter(self._ids)

    def __len__(self) -> int:
        return len(self._ids)

    def __repr__(self) -> str:
        return repr(dict(self))


def wish_and_situation(community: Community, agent_id: str) -> str:
    """'Is comfortable with 2–3 new neighbors; has 1 home on offer next door.'"""
    agent = community.agent_by_id[agent_id]
    if isinstance(agent, Inhabitant):
        situation = _next_door(community, agent)
    else:
        situation = _choice_of_homes(community, agent)
    approval = community.approval_of(agent)
    if isinstance(approval, Company | Mix) and not approval.options:
        return message(
            "Has no neighborhood listed as comfortable; {situation}.", situation=situation
        )
    if isinstance(approval, Counts):
        approved = describe_new_neighbors(approval)
    else:
        approved = describe(community, approval)
    return message(
        "Is comfortable with {approved}; {situation}.", approved=approved, situation=situation
    )


def _next_door(community: Community, resident: Inhabitant) -> str:
    around, living = community.neighbors[resident.home], community.inhabitant_at
    pinned = [refugee for refugee in community.refugees if refugee.pinned in around]
    vacant = [community.home_by_id[home] for home in around if home not in living]
    closed = len(set(vacant).difference(community.open_homes))
    # Not “empty”: the plan on the screen may have put households into them.
    on_offer = len(vacant) - closed - len(pinned)
    parts = [
        plural("{count} home on offer", "{count} homes on offer", on_offer)
        if on_offer
        else message("no home on offer")
    ]
    if closed:
        parts.append(plural("{count} closed home", "{count} closed homes", closed))
    groups = Counter(str(living[home].group) for home in around if home in living)
    if community.preferences.sees_groups and groups:
        mix = listed(
            message("{number} {group}", number=number, group=group)
            for group, number in sorted(groups.items())
        )
        parts.append(
            plural("{count} resident ({mix})", "{count} residents ({mix})", groups.total(), mix=mix)
        )
    if pinned:
        parts.append(message("{households} pinned", households=listed(r.name for r in pinned)))
    return message("has {neighbors} next door", neighbors=listed(parts))


def _choice_of_homes(community: Community, refugee: Refugee) -> str:
    if refugee.pinned is not None:
        return message("is pinned to home {home}", home=community.home_by_id[refugee.pinned].name)
    suitable = sum(suits(community, refugee, home) for home in free_homes(community))
    return plural(
        "{count} home on offer meets its needs", "{count} homes on offer meet its needs", suitable
    )
