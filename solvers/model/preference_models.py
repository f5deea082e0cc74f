"""The paper's three models: who has a say, who counts next door, and what tells them apart."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from solvers.model.agents import Agent, Refugee
from solvers.model.approvals import ANY_COUNT, Approval, Company, Mix, Model, Rule, Shares


@dataclass(frozen=True, kw_only=True)
class PreferenceModel:
    """Ask it for a property. Where each model needs code of its own, `match` on its name."""

    name: Model
    refugees_have_a_say: bool
    counts_own_side: bool
    """Whether residents notice residents, and refugee households each other."""
    label: Literal["id", "group"] | None
    """The field by which an approval tells neighbors apart. None where it only counts them."""
    any_neighbors: Approval
    """The answer that anything will do."""

    @property
    def only_counts(self) -> bool:
        return self.label is None

    @property
    def sees_names(self) -> bool:
        return self.label == "id"

    @property
    def sees_groups(self) -> bool:
        return self.label == "group"

    def has_a_say(self, agent: Agent) -> bool:
        return self.refugees_have_a_say or not isinstance(agent, Refugee)

    def notices_refugees(self, agent: Agent) -> bool:
        return self.counts_own_side or not isinstance(agent, Refugee)

    def label_of(self, agent: Agent) -> str | None:
        return getattr(agent, self.label) if self.label else None

    def count(self, neighbors: Sequence[Agent]) -> tuple[int, dict[str, int]]:
        """How many they are, and how many have each label."""
        members: dict[str, int] = {}  # quicker to make than a Counter
        if self.label:
            for other in neighbors:
                label = getattr(other, self.label)
                members[label] = members.get(label, 0) + 1
        return len(neighbors), members


ANONYMOUS = PreferenceModel(
    name="anonymous",
    refugees_have_a_say=False,
    counts_own_side=False,
    label=None,
    any_neighbors=ANY_COUNT,
)
HEDONIC = PreferenceModel(
    name="hedonic",
    refugees_have_a_say=True,
    counts_own_side=False,
    label="id",
    any_neighbors=Company((Rule(),)),
)
DIVERSITY = PreferenceModel(
    name="diversity",
    refugees_have_a_say=True,
    counts_own_side=True,
    label="group",
    any_neighbors=Mix((Shares(),)),
)
PREFERENCE_MODELS: Mapping[Model, PreferenceModel] = {
    model.name: model for model in (ANONYMOUS, HEDONIC, DIVERSITY)
}
