"""For each method, ever larger communities that are made hard for it.

None of them has a respecting housing, so no lucky guess ends a search early. How the work grows
here is a measurement. What holds on every community is in `running_times.py`.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from types import MappingProxyType

from solvers.model.community import Community
from solvers.paper.constructions.builder import CommunityBuilder
from solvers.text import in_context


@dataclass(frozen=True)
class GrowingFamily:
    """Chart `solve(build(size), method=...).work` against each size."""

    growth: str
    """How the work was measured to grow on this family, in words."""
    sizes: tuple[int, ...]
    """Small enough to solve all of them while a class waits."""
    build: Callable[[int], Community]


def growing_family(method: str) -> GrowingFamily:
    """The family for one of the paper's methods."""
    return _FAMILIES[method]


def _even_wishes(residents: int, homes_each: int) -> Community:
    """Each resident has homes of its own and wants an even number taken. The refugees are odd."""
    builder = CommunityBuilder("Even wishes, an odd number of refugees")
    for row in range(residents):
        homes = builder.block(f"p{row + 1}", homes_each, 1, 2 * row + 1, homes_each)
        even = range(0, homes_each + 1, 2)
        builder.resident(f"h{row + 1}", 0, 2 * row, next_to=homes, approval=even)
    builder.refugees(residents * homes_each // 2 | 1)
    return builder.community()


def _crowded_path(empty_homes: int) -> Community:
    """No two empty homes in a row may be taken, and there is one refugee too many for that."""
    builder = CommunityBuilder("A path")
    homes = [builder.home(f"p{index + 1}", 2 * index, 0) for index in range(empty_homes)]
    for index in range(1, empty_homes):
        next_door = homes[index - 1 : index + 1]
        builder.resident(f"h{index}", 2 * index - 1, 0, next_to=next_door, approval=[0, 1])
    builder.refugees((empty_homes + 1) // 2 + 1)
    return builder.community()


def _three_types(refugees: int) -> Community:
    """Two residents who share no home both want the first household next door."""
    builder = CommunityBuilder("Three types of homes", "hedonic")
    for side in (0, 1):
        homes = builder.block(f"p{side + 1}", refugees, 1, 2 * side + 1, refugees)
        builder.resident(f"h{side + 1}", 0, 2 * side, next_to=homes, approval=[{"all_of": ["r1"]}])
    builder.block("apart", refugees, 1, 5, refugees)
    builder.refugees(refugees)
    return builder.community()


def _covered_by_homes(cover: int) -> Community:
    """Each home of the cover has two easy residents, and the cover's two residents disagree.

    They want different counts of the same two homes, which only the program notices.
    """
    builder = CommunityBuilder("A small cover")
    for index in range(cover - 2):
        home = builder.home(f"p{index + 1}", index, 1)
        for row in (0, 2):
            builder.resident(f"h{index + 1}.{row}", index, row, next_to=[home], approval="0-1")
    shared = builder.block("shared", 2, cover, 1, 2)
    builder.resident("one", cover, 0, next_to=shared, approval=[1])
    builder.resident("two", cover, 2, next_to=shared, approval=[2])
    builder.block("apart", cover, 0, 4, cover)
    builder.refugees(cover)
    return builder.community()


def _star(size: int) -> Community:
    """As many residents as refugees around an empty center. Only the last resident objects."""
    builder = CommunityBuilder("A star", "hedonic")
    center = builder.home("center", (size - 1) / 2, 2)
    for index in range(size):
        builder.link(center, builder.home(f"p{index + 1}", index, 4))
        approval = [{"count": "2+" if index == size - 1 else "any"}]
        builder.resident(f"h{index + 1}", index, 0, next_to=[center], approval=approval)
    builder.refugees(size)
    return builder.community()


_FAMILIES: Mapping[str, GrowingFamily] = MappingProxyType(
    {
        "brute-force": GrowingFamily(
            in_context("how the work grows", "nearly doubles with each empty home"),
            (4, 6, 8, 10, 12, 14),
            _crowded_path,
        ),
        "degree-two": GrowingFamily(
            in_context("how the work grows", "quadratic"),
            (10, 20, 40, 80, 160, 320),
            _crowded_path,
        ),
        "interval-ilp": GrowingFamily(
            in_context("how the work grows", "about linear"),
            (10, 20, 40, 80, 160, 320),
            _crowded_path,
        ),
        "interval-guessing": GrowingFamily(
            in_context("how the work grows", "about doubles with each resident"),
            (2, 3, 4, 5, 6, 7),
            lambda size: _even_wishes(size, 2),
        ),
        "count-guessing": GrowingFamily(
            in_context("how the work grows", "about triples with each resident"),
            (1, 2, 3, 4, 5),
            lambda size: _even_wishes(size, 4),
        ),
        "home-types": GrowingFamily(
            in_context("how the work grows", "triples with each refugee"),
            (2, 3, 4, 5, 6, 7, 8),
            _three_types,
        ),
        "vertex-cover": GrowingFamily(
            in_context("how the work grows", "doubles with each home in the cover"),
            (3, 4, 5, 6, 7, 8, 9),
            _covered_by_homes,
        ),
        "star": GrowingFamily(
            in_context("how the work grows", "quadratic"),
            (5, 10, 20, 40, 80),
            _star,
        ),
    }
)
