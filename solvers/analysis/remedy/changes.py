"""The changes to a community that make a given housing a respecting one."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field
from fractions import Fraction

from solvers.analysis.editable_housing import EditableHousing
from solvers.analysis.remedy.widening import Widening, widen
from solvers.analysis.variants import closed_homes, with_approvals, with_opened, with_pins
from solvers.engines.shared.household_classes import interchangeable
from solvers.model.agents import Refugee
from solvers.model.community import Community, Housing
from solvers.rules.hard_rules import pins
from solvers.rules.verdict import Verdict, judge, noticed
from solvers.search import Search
from solvers.text import message

_HOMES_TRIED = 60
"""As the far end of a move that might make a widening smaller."""

Subject = tuple[str, str]
"""The kind of a change, and the id of what it changes."""


def speakers(community: Community) -> dict[str, str]:
    """For each household, the first that is interchangeable with it.

    They are one subject, so that asking another of them for the same is not a new remedy.
    """
    return {m.id: members[0].id for members in interchangeable(community) for m in members}


@dataclass(frozen=True)
class Remedy:
    """Changes after which everybody is housed and content."""

    changes: tuple[str, ...]
    """A sentence each."""
    community: Community = field(repr=False)
    """After the changes. Untouched homes and households are the same objects, in the same order."""
    housing: Housing
    """Respecting in `community`."""
    homes: tuple[str, ...]
    """Where the changes are."""


class Changes:
    """What a housing of everybody needs. It may use closed homes and ignore pins, no more.

    Moves that upset nobody new are made first where they make the widenings smaller.
    """

    def __init__(self, community: Community, start: Verdict, search: Search) -> None:
        self._community = community
        self._note_hard_rules(start.housing)
        self._editable = EditableHousing(self._with_hard_rules_changed(), start)
        for name in sorted(self._editable.unhappy):
            while not search.over and name in self._editable.unhappy and self._soften(name, search):
                pass
        self.housing: Housing = self._editable.housing
        self._note_hard_rules(self.housing)
        self.widened = {name: self._widening(name) for name in sorted(self._editable.unhappy)}
        speaker = speakers(community)
        self.subjects: Counter[Subject] = Counter(
            [("widen", speaker.get(name, name)) for name in self.widened]
            + [("open", home) for home in self.opened]
            + [("release", name) for name in self.released]
        )

    def __len__(self) -> int:
        return self.subjects.total()

    @property
    def size(self) -> Fraction | int:
        """One for each home and pin, and each widening by its size."""
        hard = len(self.opened) + len(self.released)
        return hard + sum(widening.size for widening in self.widened.values())

    def remedy(self) -> Remedy:
        before = self._community
        approvals = {name: widening.approvals for name, widening in self.widened.items()}
        after = with_approvals(self._with_hard_rules_changed(), approvals)
        verdict = judge(after, self.housing)
        if not verdict.respecting:
            raise AssertionError("A remedy does not make its housing a respecting one")
        changes: list[str] = [
            message("Open the closed home {home}.", home=before.home_by_id[home].name)
            for home in self.opened
        ]
        changes += [
            message(
                "Release the pin that holds {refugee} to home {home}.",
                refugee=before.refugee_by_id[name].name,
                home=before.home_by_id[home].name,
            )
            for name, home in self.released.items()
        ]
        changes += [widening.sentence for widening in self.widened.values()]
        homes = [*self.opened, *self.released.values(), *map(self._home_of, self.widened)]
        return Remedy(tuple(changes), after, verdict.housing, tuple(dict.fromkeys(homes)))

    def _note_hard_rules(self, housing: Housing) -> None:
        community = self._community
        self.opened = sorted(set(closed_homes(community)).intersection(housing.values()))
        self.released = {name: pin for name, pin in pins(community).items() if housing[name] != pin}

    def _with_hard_rules_changed(self) -> Community:
        community = self._community
        if self.opened:
            community = with_opened(community, set(self.opened))
        return with_pins(community, dict.fromkeys(self.released)) if self.released else community

    def _home_of(self, name: str) -> str:
        agent = self._community.agent_by_id[name]
        return self._editable.housing[name] if isinstance(agent, Refugee) else agent.home

    def _widening(self, name: str) -> Widening:
        community, agent = self._community, self._community.agent_by_id[name]
        neighbors = noticed(community, agent, self._home_of(name), self._editable.occupants)
        return widen(community, agent, neighbors)

    def _soften(self, name: str, search: Search) -> bool:
        """Make one move around an unhappy household that leaves less to be widened."""
        editable, community = self._editable, self._community
        size = self._widening(name).size
        if size == 1 and not community.preferences.sees_groups:
            return False
        homes = editable.community.open_homes
        sample = [home.id for home in homes[:: len(homes) // _HOMES_TRIED + 1]]
        for shift in editable.moves_around(name, sample):
            if search.over:
                break
            if editable.effect(shift)[0]:
                continue
            back = editable.apply(shift)
            if name not in editable.unhappy or self._widening(name).size < size:
                after = self._total()
                editable.apply(back)
                if after < self._total():
                    editable.apply(shift)
                    return True
            else:
                editable.apply(back)
        return False

    def _total(self) -> tuple[int, Fraction | int]:
        unhappy = self._editable.unhappy
        return len(unhappy), sum(self._widening(name).size for name in unhappy)
