"""What a user works on and saves."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, get_args

from planner.geography.places import Place
from planner.geography.street_map import NO_STREETS, StreetMap
from planner.history import Departure, Stay
from planner.offers import NO_MEMORY, ListMemory, Offer
from solvers import Community, Verdict, judge
from solvers.model.community import Housing
from solvers.rules.running_verdict import rejudge

InventedPart = Literal["homes", "households", "groups", "approvals"]
INVENTED_PARTS: tuple[InventedPart, ...] = get_args(InventedPart)
_OSM_COPYRIGHT = "openstreetmap.org/copyright"


@dataclass(frozen=True)
class Plan:
    """A community with its current housing: the content of one community file."""

    community: Community
    housing: Housing = field(default_factory=dict)
    credit: str = ""
    """Whom the map's data comes from. Shown wherever the map is."""
    origin: tuple[float, float] | None = None
    """The longitude and latitude of x = 0, y = 0, for a map of a real place."""
    invented: frozenset[InventedPart] = frozenset()
    """The parts that were filled with examples. Said wherever the plan is shown."""
    streets: StreetMap = NO_STREETS
    places: tuple[Place, ...] = ()
    """Schools, stops and the like. The homes' measures hold the walks to them."""
    unmatched: tuple[Offer, ...] = ()
    """The homes on offer whose house has not been found yet."""
    memory: ListMemory = NO_MEMORY
    stays: tuple[Stay, ...] = ()
    """Those that are over."""
    departed: tuple[Departure, ...] = ()
    last_judged: list[Verdict] = field(
        default_factory=list, compare=False, repr=False, kw_only=True
    )
    """The latest verdict on this plan or on one made from it, so that the next costs little."""

    @property
    def is_on_earth(self) -> bool:
        """Whether its meters are real ones, and not those of a drawing."""
        return self.origin is not None or bool(self.streets)

    @cached_property
    def is_casework(self) -> bool:
        """Whether it has a real map, an office's lists or letters, and so is no drawing."""
        community = self.community
        return (
            self.is_on_earth
            or bool(self.unmatched)
            or any(home.listed_in for home in community.homes)
            or any(agent.code for agent in community.agent_by_id.values())
        )

    @property
    def printed_credit(self) -> str:
        """OpenStreetMap asks for the address of its copyright page wherever no link can be."""
        said = self.credit.lower().replace(" ", "")
        is_owed = "openstreetmap" in said and _OSM_COPYRIGHT not in said
        return f"{self.credit}, https://www.{_OSM_COPYRIGHT}" if is_owed else self.credit

    @cached_property
    def verdict(self) -> Verdict:
        former = self.last_judged[:]  # another thread may be judging too
        parts = self.community, self.housing
        self.last_judged[:] = [verdict := rejudge(former[0], *parts) if former else judge(*parts)]
        return verdict
