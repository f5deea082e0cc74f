"""A community: homes, the links between them, and the households in and waiting for them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, fields
from datetime import date
from functools import cache, cached_property, partial
from math import ceil
from typing import ClassVar

from solvers.errors import InvalidInput
from solvers.model.agents import Agent, Inhabitant, Refugee
from solvers.model.approvals import ANYTHING, Approval, MixOracle, Model, Oracle
from solvers.model.costs import CostFunction, normal_form
from solvers.model.homes import Home, Link, read_dates
from solvers.model.preference_models import PREFERENCE_MODELS, PreferenceModel
from solvers.model.validation import problems_in, problems_of_settings
from solvers.text import message

Housing = Mapping[str, str]
"""The home of each housed refugee household, by id."""


@dataclass(frozen=True)
class Community:
    """Immutable and checked when built, so that algorithms can trust it.

    Any iterables will do as arguments. A link given twice counts once. With
    `most_spare_beds`, nobody but a pinned household gets a home with more spare beds than that.
    With `today`, an unpinned household that states no dates needs a home within `move_in_within`
    days, for `stay_at_least` days. `keep_low` names a measure, such as "rent", whose total is the
    third aim of best-fit. With `offers_stand`, a household keeps a home that it was offered
    whatever the hard rules say, as one that has moved in always does. In the anonymous model,
    best-fit counts each step beyond an approval with `count_excess`, and takes residents without
    an approval to be like the others with `count_unasked`. For both, None is "not chosen", and off.
    Raises `InvalidInput` with every problem found.
    """

    homes: tuple[Home, ...] = ()
    links: tuple[Link, ...] = ()
    inhabitants: tuple[Inhabitant, ...] = ()
    refugees: tuple[Refugee, ...] = ()
    model: Model = "anonymous"
    name: str = ""
    most_spare_beds: int | None = None
    _: KW_ONLY
    today: date | None = None
    move_in_within: int = 90
    stay_at_least: int = 90
    keep_low: str | None = None
    offers_stand: bool = False
    count_excess: bool | None = None
    count_unasked: bool | None = None

    cost_of_one_unhappy: ClassVar[int] = 1
    """The scale of `cost_of`, by which the engines set their heat and their prices."""

    def __post_init__(self) -> None:
        for part in ("homes", "inhabitants", "refugees"):
            object.__setattr__(self, part, tuple(getattr(self, part)))
        links = ((one, other) if one < other else (other, one) for one, other in self.links)
        try:
            object.__setattr__(self, "links", tuple(dict.fromkeys(links)))
        except (TypeError, ValueError):
            raise InvalidInput(message("Give each link as a pair of home ids.")) from None
        parts = self.homes, self.links, self.inhabitants, self.refugees
        read_dates(self, "today")
        days = {"move_in_within": self.move_in_within, "stay_at_least": self.stay_at_least}
        if problems := [
            *problems_in(self.model, *parts),
            *problems_of_settings(self.most_spare_beds, days),
        ]:
            raise InvalidInput(*problems)

    def __getstate__(self) -> dict[str, object]:
        """A pickle leaves out what can be worked out again."""
        return {field.name: getattr(self, field.name) for field in fields(self)}

    @cached_property
    def home_by_id(self) -> Mapping[str, Home]:
        return {home.id: home for home in self.homes}

    @cached_property
    def refugee_by_id(self) -> Mapping[str, Refugee]:
        return {refugee.id: refugee for refugee in self.refugees}

    @cached_property
    def agent_by_id(self) -> Mapping[str, Agent]:
        agents: tuple[Agent, ...] = (*self.inhabitants, *self.refugees)
        return {agent.id: agent for agent in agents}

    @cached_property
    def inhabitant_at(self) -> Mapping[str, Inhabitant]:
        """The resident of each lived-in home."""
        return {inhabitant.home: inhabitant for inhabitant in self.inhabitants}

    @cached_property
    def neighbors(self) -> Mapping[str, tuple[str, ...]]:
        """The homes next door to each home."""
        around: dict[str, list[str]] = {home.id: [] for home in self.homes}
        for one, other in self.links:
            around[one].append(other)
            around[other].append(one)
        return {home: tuple(others) for home, others in around.items()}

    @cached_property
    def open_homes(self) -> tuple[Home, ...]:
        """The homes that a housing can use: no resident's, and neither closed nor still occupied.

        A household that has moved in keeps its home although that is closed.
        """
        lived_in, kept = self.inhabitant_at, {r.pinned for r in self.refugees if self.is_settled(r)}
        return tuple(
            home
            for home in self.homes
            if home.id not in lived_in
            and (home.id in kept or not (home.closed or home.occupied_by))
        )

    def is_settled(self, refugee: Refugee) -> bool:
        """Whether its home is a fact, which no hard rule questions."""
        return refugee.has_moved_in or (self.offers_stand and refugee.has_an_offer)

    @cached_property
    def tenancies(self) -> Mapping[str, str]:
        """Where each refugee household really lives. One that must move is planned elsewhere."""
        leaving = {h.occupied_by: h.id for h in self.homes if h.occupied_by in self.refugee_by_id}
        return {
            r.id: str(r.pinned) if r.has_moved_in else leaving[r.id]
            for r in self.refugees
            if r.has_moved_in or r.id in leaving
        }

    @cached_property
    def has_dated_homes(self) -> bool:
        return any(home.free_from or home.free_until for home in self.homes)

    @cached_property
    def has_reserved_homes(self) -> bool:
        return any(home.only_for is not None for home in self.homes)

    def kept_low(self, refugee: Refugee, home: Home) -> int:
        """The part of best-fit's third aim: the spare beds, or the measure `keep_low`.

        A measure counts from the lowest that any home has. Best-fit fixes the number housed, so
        that ranks housings as the totals do, and a total of 0 needs no proof.
        """
        return self._surcharges[home.id] if self.keep_low else refugee.spare_beds_in(home)

    @cached_property
    def _surcharges(self) -> Mapping[str, int]:
        homes = (home for home in self.homes if home.id not in self.inhabitant_at)
        measure = self.keep_low or ""
        known = {h.id: ceil(h.measures[measure]) for h in homes if measure in h.measures}
        lowest, highest = min(known.values(), default=0), max(known.values(), default=0)
        return {home.id: known.get(home.id, highest) - lowest for home in self.homes}

    @cached_property
    def groups(self) -> tuple[str, ...]:
        """The groups that somebody belongs to."""
        return tuple(sorted({a.group for a in self.agent_by_id.values() if a.group is not None}))

    @cached_property
    def preferences(self) -> PreferenceModel:
        return PREFERENCE_MODELS[self.model]

    def approval_of(self, agent: Agent) -> Approval | None:
        """What counts for `agent` in the current model. None approves anything."""
        if isinstance(agent, Refugee) and not self.preferences.refugees_have_a_say:
            return None
        return agent.approves.under(self.model)

    def cost_of(self, agent: Agent) -> CostFunction | None:
        """All that the engines know of an agent's approval. None costs nothing anywhere."""
        return self._costs.get(agent.id)

    @cached_property
    def _costs(self) -> Mapping[str, CostFunction]:
        """Equal approvals share one object, which lets an engine treat their agents alike."""
        costs: dict[str, CostFunction] = {}
        sides: list[tuple[Agent, ...]] = [self.inhabitants, self.refugees]
        for agents, others in (sides, sides[::-1]):
            noticed = (*agents, *others) if self.preferences.counts_own_side else others
            labels = frozenset(self.preferences.count(noticed)[1])
            translated = cache(partial(_cost_function, labels))
            approvals = zip(agents, map(self.approval_of, agents), strict=True)
            costs |= {agent.id: translated(own) for agent, own in approvals if own is not None}
        return costs

    def has_answered(self, agent: Agent) -> bool:
        """Whether it has an approval that counts, or stated wishes. "None" is an answer too."""
        has_wishes = isinstance(agent, Refugee) and agent.stated_wishes is not None
        return has_wishes or self.approval_of(agent) is not None

    @cached_property
    def silent(self) -> frozenset[str]:
        """Those who have not answered."""
        return frozenset(a.id for a in self.agent_by_id.values() if not self.has_answered(a))

    @cached_property
    def ignored(self) -> tuple[str, ...]:
        """Those with an approval for this model, in which they have no say; sorted ids."""
        harmless = None, self.preferences.any_neighbors
        voiceless = () if self.preferences.refugees_have_a_say else self.refugees
        return tuple(
            sorted(r.id for r in voiceless if r.approves.under(self.model) not in harmless)
        )

    @cached_property
    def for_other_models(self) -> tuple[str, ...]:
        """Those with a say, and an approval only for another model; sorted ids."""
        have_a_say = filter(self.preferences.has_a_say, self.agent_by_id.values())
        given = (agent for agent in have_a_say if agent.approves != ANYTHING)
        return tuple(sorted(agent.id for agent in given if self.approval_of(agent) is None))

    @property
    def all_have_answered(self) -> bool:
        """Only then may a sentence call everybody content."""
        return not self.silent

    @cached_property
    def could_mind_unasked(self) -> frozenset[str]:
        """Those who have not answered, and whose answer could make them unhappy."""
        have_a_say = self.preferences.refugees_have_a_say
        return self.silent if have_a_say else self.silent.difference(self.refugee_by_id)


def _cost_function(labels: frozenset[str], approval: Approval) -> CostFunction:
    """A function may tell apart all the `labels` that its agent can have next door."""
    if isinstance(approval, Oracle | MixOracle):
        return CostFunction((), labels=labels, oracle=approval.accepts)
    return normal_form(approval)
