"""Invented communities on which the methods differ.

Neither has a respecting housing, so no method wins by a lucky guess.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from random import Random

from solvers import Community
from solvers.paper.constructions.builder import CommunityBuilder
from solvers.text import message

_SEED = 1
_ON_THE_RING, _IN_THE_LANE = 20, 8
_ONE_TOO_MANY = 19
_AROUND_THE_SQUARE = 12


@dataclass(frozen=True)
class Course:
    title: str
    build: Callable[[], Community]


def ring_and_lane() -> Community:
    """Empty and lived-in homes take turns, and no approval has a gap, so only `star` refuses.

    The lane has more residents than empty homes. That puts its homes into the smallest vertex
    cover, which would otherwise hold nothing to guess.
    """
    rng, builder = Random(_SEED), CommunityBuilder("A ring road and a lane")
    ring = builder.block("ring", _ON_THE_RING, 0, 1, _ON_THE_RING)
    lane = builder.block("lane", _IN_THE_LANE, _ON_THE_RING + 1, 1, _IN_THE_LANE)
    next_door = [[ring[index - 1], ring[index]] for index in range(_ON_THE_RING)]
    next_door += [lane[max(index - 1, 0) : index + 1] for index in range(_IN_THE_LANE + 1)]
    for index, homes in enumerate(next_door):
        approval = rng.choice(["0-1", "0-1", "0-2", "1-2"])
        builder.resident(f"h{index + 1}", index, 0, next_to=homes, approval=approval)
    builder.refugees(_ONE_TOO_MANY)
    return builder.community()


def village_square() -> Community:
    """A star whose center somebody must take, though each household has a resident against it."""
    builder = CommunityBuilder("A village square", "hedonic")
    center = builder.home("center", _AROUND_THE_SQUARE / 2, 2)
    for home in builder.block("around", _AROUND_THE_SQUARE - 1, 0, 4, _AROUND_THE_SQUARE):
        builder.link(center, home)
    for number in range(1, _AROUND_THE_SQUARE + 1):
        builder.refugee(f"r{number}")
        approval = [{"none_of": [f"r{number}"]}]
        builder.resident(f"h{number}", number - 1, 0, next_to=[center], approval=approval)
    return builder.community()


COURSES = (
    Course(message("A ring road and a lane"), ring_and_lane),
    Course(message("A village square"), village_square),
)
