"""What decides which engine gets a town's further aims."""

from __future__ import annotations

from collections import Counter

from solvers.engines.shared.oracle_tables import oracle_refusal
from solvers.model.community import Community
from solvers.rules.hard_rules import free_homes

_TINY_HOMES, _FEW_PATTERNS = 100, 2_000
_CROWDED = 1.8


def is_tiny(community: Community) -> bool:
    """CP-SAT is then done before most other engines have started."""
    return len(community.homes) < _TINY_HOMES and not oracle_refusal(community)


def has_few_patterns(community: Community) -> bool:
    return sum(3**number for number in _free_in_view(community).values()) <= _FEW_PATTERNS


def is_crowded(community: Community) -> bool:
    """Whether a free home has, on average, about two more next door."""
    in_view, homes = _free_in_view(community), free_homes(community)
    return sum(in_view[home.id] for home in homes) > _CROWDED * len(homes)


def _free_in_view(community: Community) -> Counter[str]:
    return Counter(near for home in free_homes(community) for near in community.neighbors[home.id])
