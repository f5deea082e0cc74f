"""What a household asks for and what is on offer, in a sentence that needs no housing."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping

from solvers.agents import Inhabitant, Refugee
from solvers.approvals import Company, Counts, Mix
from solvers.community import Community
from solvers.descriptions import describe
from solvers.hard_rules import free_homes, suits
from solvers.wording import counted, listed


def new_neighbors(community: Community, counts: Counts) -> str:
    """'0–2 new neighbors'."""
    if not counts.intervals:
        return "no number of new neighbors"
    noun = "new neighbor" if counts == Counts.of([1]) else "new neighbors"
    return f"{describe(community, counts)} {noun}"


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
    """'Is comfortable with 2–3 new neighbors; has 1 empty home next door.'"""
    agent = community.agent_by_id[agent_id]
    approval = community.approval_of(agent)
    if isinstance(approval, Counts):
        wish = new_neighbors(community, approval)
    else:
        wish = describe(community, approval)
    if isinstance(agent, Inhabitant):
        situation = _next_door(community, agent)
    else:
        situation = _choice_of_homes(community, agent)
    if isinstance(approval, Company | Mix) and not approval.options:
        return f"Has no neighborhood listed as comfortable; {situation}."
    return f"Is comfortable with {wish}; {situation}."


def _next_door(community: Community, resident: Inhabitant) -> str:
    around, living = community.neighbors[resident.home], community.inhabitant_at
    pinned = [refugee for refugee in community.refugees if refugee.pinned in around]
    vacant = [community.home_by_id[home] for home in around if home not in living]
    closed = sum(home.closed for home in vacant)
    empty = len(vacant) - closed - len(pinned)
    parts = [counted(empty, "empty home") if empty else "no empty home"]
    if closed:
        parts.append(counted(closed, "closed home"))
    if community.model == "diversity":
        groups = Counter(str(living[home].group) for home in around if home in living)
        if mix := listed(f"{number} {group}" for group, number in sorted(groups.items())):
            parts.append(f"{counted(groups.total(), 'resident')} ({mix})")
    if pinned:
        parts.append(f"{listed(refugee.name for refugee in pinned)} pinned")
    return f"has {listed(parts)} next door"


def _choice_of_homes(community: Community, refugee: Refugee) -> str:
    if refugee.pinned is not None:
        return f"is pinned to home {community.home_by_id[refugee.pinned].name}"
    suitable = sum(suits(community, refugee, home) for home in free_homes(community))
    return f"{counted(suitable, 'empty home meets', 'empty homes meet')} its needs"
