"""What tells tenants apart, for an agent and for a home."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from functools import lru_cache

from solvers.engines.shared.neighborhoods import labels_in
from solvers.model.agents import Agent, Refugee
from solvers.model.approvals import MixOracle, Oracle
from solvers.model.community import Community
from solvers.rules.verdict import accepts

ANYBODY = ""
"""The label of a tenant whom the approval does not single out."""


def tag_of(community: Community, household: Refugee) -> str:
    """All that any approval can know of a household: its group, or who it is."""
    return f":{household.group if community.model == 'diversity' else household.id}"


def singled_out(community: Community, agents: Iterable[Agent]) -> frozenset[str]:
    """The tags that any of these agents' approvals name."""
    tags: set[str] = set()
    for approval in map(community.approval_of, agents):
        if isinstance(approval, Oracle):
            tags.update(community.refugee_by_id)
        elif isinstance(approval, MixOracle):
            tags.update(community.groups)
        else:
            tags.update(labels_in(approval))
    return frozenset(f":{tag}" for tag in tags)


def label_of(tag: str, named: Collection[str]) -> str:
    return tag if tag in named else ANYBODY


def is_content_with(
    community: Community, agent: Agent, settled: Sequence[Agent], labels: Sequence[str]
) -> bool:
    """By the verdict's own test, with a stand-in for each label."""
    by_group = community.model == "diversity"
    newcomers = (_stand_in(label, number, by_group) for number, label in enumerate(labels))
    return accepts(community, agent, [*settled, *newcomers])


@lru_cache(maxsize=10_000)
def _stand_in(label: str, number: int, by_group: bool) -> Refugee:
    unknown = f"\0{number}"
    if label == ANYBODY:
        return Refugee(unknown, group="\0")
    return Refugee(unknown, group=label[1:]) if by_group else Refugee(label[1:])
