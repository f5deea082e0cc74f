"""The figures of a community that decide which of the paper's methods are quick."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

from solvers.engines.paper.counting import group_by_neighbors
from solvers.engines.paper.graph_measures import EXACT_UP_TO, cover_bounds, treewidth_bound
from solvers.engines.paper.reductions import links_within_a_side
from solvers.methods import METHODS
from solvers.model.approvals import ANY_COUNT, Model
from solvers.model.community import Community
from solvers.model.homes import Link
from solvers.rules.goals import RESPECT
from solvers.search import Search, Task


@dataclass(frozen=True)
class Figure:
    """A number, or an upper bound on it where it is not `exact`."""

    value: int
    exact: bool = True

    def __str__(self) -> str:
        return f"{self.value:,}" if self.exact else f"at most {self.value:,}"


@dataclass(frozen=True, kw_only=True)
class Profile:
    """The degree, the vertex cover and the treewidth are those of the links that can matter.

    These are the links between lived-in and open homes and, in the diversity model alone, also
    those within either side (Proposition 3.5).
    """

    model: Model
    refugees: int
    inhabitants: int
    empty_homes: int
    """Closed ones are not counted."""
    largest_degree: int
    intervals: int | None
    """The most intervals of counts that can occur in one approval. Anonymous model only."""
    home_types: int
    """How many different sets of residents the empty homes have next door."""
    vertex_cover: Figure
    """Always exact in the anonymous and the hedonic model."""
    treewidth: Figure
    refusals: Mapping[str, str]
    """Why each of the paper's other methods does not apply to the goal respect."""
    methods: tuple[str, ...]
    """The paper's methods that apply. That does not make them quick."""


def profile_of(community: Community) -> Profile:
    """Measure a community. Nothing here is exponential: the cost is that of a few maximum flows."""
    empty = [home.id for home in community.open_homes]
    links = _links_that_matter(community)
    least_cover, cover = cover_bounds(links)
    treewidth = min(treewidth_bound(links), cover)
    # A method looks only at the community and the goal to tell whether it applies.
    task = Task(community, RESPECT, len(community.refugees), lawful={})
    causes = {
        name: method.refusal(task, Search()) for name, method in METHODS.items() if method.source
    }
    degrees = Counter(home for link in links for home in link)
    next_door = [community.neighbors[resident.home] for resident in community.inhabitants]
    return Profile(
        model=community.model,
        refugees=len(community.refugees),
        inhabitants=len(community.inhabitants),
        empty_homes=len(empty),
        largest_degree=max(degrees.values(), default=0),
        intervals=_most_intervals(community, degrees)
        if community.preferences.only_counts
        else None,
        home_types=len(group_by_neighbors(empty, next_door)),
        vertex_cover=Figure(cover, exact=cover == least_cover),
        treewidth=Figure(treewidth, exact=treewidth <= EXACT_UP_TO),
        refusals={name: cause for name, cause in causes.items() if cause},
        methods=tuple(name for name, cause in causes.items() if not cause),
    )


def _links_that_matter(community: Community) -> list[Link]:
    usable = {*community.inhabitant_at, *(home.id for home in community.open_homes)}
    unnoticed = (
        set() if community.preferences.counts_own_side else set(links_within_a_side(community))
    )
    return [link for link in community.links if link not in unnoticed and usable.issuperset(link)]


def _most_intervals(community: Community, degrees: Counter[str]) -> int:
    spans = (
        (resident.approves.anonymous or ANY_COUNT).up_to(degrees[resident.home])
        for resident in community.inhabitants
    )
    return max(map(len, spans), default=0)
