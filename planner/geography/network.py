"""The ways that are open to people on foot, as a graph for shortest paths.

Positions are complex numbers here, x + iy, so that a distance is an `abs`.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array, vstack
from scipy.sparse.csgraph import connected_components, dijkstra
from scipy.spatial import KDTree

from planner.geography.obstacles import Obstacles, Spots
from planner.geography.streets import Line, Point, Street

Indices = NDArray[np.intp]
Meters = NDArray[np.float64]

LONGEST_STEP = 1_000
"""Meters across open ground, between a door and a way."""
_DETOUR_TO_THE_MAIN_NETWORK = 100
_NODE_SPACING = 10.0
_MOST_ADDED_NODES = 3_000_000
_KINDS_KEPT = 16
_STEPS_TRIED_AT_ONCE = 100


@dataclass(frozen=True)
class Steps:
    """Where some doors step onto the network. The length is infinite where no way is near."""

    nodes: Indices
    lengths: Meters


@dataclass(frozen=True)
class Reach:
    """From every node to the nearest of some goals."""

    meters: Meters
    next_node: NDArray[np.int32]
    """Past the last node where a route ends, and negative where there is none."""
    goal_at: Mapping[int, int]
    """For each node where routes end, the index of their goal."""


class WalkingNetwork:
    def __init__(self, ways: Sequence[Street], obstacles: Sequence[Line]) -> None:
        lines = [way.line for way in ways]
        corners = np.array([*chain.from_iterable(lines)], dtype=float).reshape(-1, 2) @ (1, 1j)
        line_of_corner = np.repeat(np.arange(len(lines)), [len(line) for line in lines])
        spots, node = np.unique(corners, return_inverse=True)
        first = np.flatnonzero((line_of_corner[:-1] == line_of_corner[1:]) & (np.diff(node) != 0))
        low, high = np.sort([node[first], node[first + 1]], axis=0)
        # Two ways may share a stretch, and a sparse matrix would add up its two lengths.
        _, once = np.unique(low * len(spots) + high, return_index=True)
        self._spots, self._starts, self._ends, segment = _subdivided(spots, low[once], high[once])
        self._line_of_edge = line_of_corner[first[once]][segment]

        size = len(self._spots)
        lengths = np.abs(self._spots[self._starts] - self._spots[self._ends])
        # One more column, for the source that `_reach` joins to the goals.
        edges = np.r_[self._starts, self._ends], np.r_[self._ends, self._starts]
        self._graph = csr_array((np.r_[lengths, lengths], edges), shape=(size, size + 1))
        _, part = connected_components(self._graph[:, :size], directed=False)
        main_part = np.bincount(part[self._starts], lengths, minlength=1).argmax()
        # A tunnel or a bridge is entered only from a way on the ground. So is a square's edge,
        # as the straight step across the square is shorter than the walk around it.
        on_ground = np.array([not way.level for way in ways], dtype=bool)[self._line_of_edge]
        entries = np.union1d(self._starts[on_ground], self._ends[on_ground])
        self._main = _Nodes(self._spots, entries[part[entries] == main_part])
        self._others = _Nodes(self._spots, entries[part[entries] != main_part])
        self._obstacles = Obstacles(obstacles)
        self.reach = lru_cache(_KINDS_KEPT)(self._reach)

    def steps_from(self, doors: Sequence[Point]) -> Steps:
        """To the largest connected network, unless a separate one is much nearer.

        Maps are full of paths that merely fail to meet the street. An island is different.
        """
        main, other = self._main.nearest(doors), self._others.nearest(doors)
        is_apart = other.lengths + _DETOUR_TO_THE_MAIN_NETWORK < main.lengths
        nodes = np.where(is_apart, other.nodes, main.nodes)
        lengths = np.where(is_apart, other.lengths, main.lengths)
        near = np.flatnonzero(lengths < np.inf)
        spots = np.array(doors, dtype=float).reshape(-1, 2) @ (1, 1j)
        for door in near[self._obstacles.are_between(spots[near], self._spots[nodes[near]])]:
            nodes[door], lengths[door] = self._free_step(spots[door])
        return Steps(nodes, lengths)

    def _free_step(self, door: complex) -> tuple[int, float]:
        """By the same rule, among the steps that cross no obstacle. Ever wider rings are tried."""
        inner = -1.0
        for outer in np.geomspace(25, LONGEST_STEP + _DETOUR_TO_THE_MAIN_NETWORK, 10):
            main = self._main.within(door, min(outer, LONGEST_STEP))
            nodes = np.r_[main, self._others.within(door, outer - _DETOUR_TO_THE_MAIN_NETWORK)]
            lengths = np.abs(self._spots[nodes] - door)
            costs = lengths + _DETOUR_TO_THE_MAIN_NETWORK * (np.arange(len(nodes)) >= len(main))
            ring = np.argsort(costs)[np.count_nonzero(costs < inner) :]
            tried = ring[:: 1 + len(ring) // _STEPS_TRIED_AT_ONCE]
            is_blocked = self._obstacles.are_between(np.array(door), self._spots[nodes[tried]])
            if len(free := tried[~is_blocked]):
                return int(nodes[free[0]]), float(lengths[free[0]])
            inner = outer
        return 0, np.inf

    def is_near(self, door: Point) -> bool:
        return bool(self.steps_from([door]).lengths[0] < np.inf)

    def _reach(self, goals: tuple[Point, ...]) -> Reach:
        """One search, from an added source whose edges are the steps to the goals."""
        steps, source = self.steps_from(goals), len(self._spots)
        farthest_first = np.argsort(-steps.lengths, kind="stable").tolist()
        goal_at = {
            int(steps.nodes[goal]): goal for goal in farthest_first if steps.lengths[goal] < np.inf
        }
        last_steps = steps.lengths[list(goal_at.values())]
        edges = csr_array((last_steps, list(goal_at), [0, len(goal_at)]), shape=(1, source + 1))
        meters, next_node = dijkstra(
            vstack([self._graph, edges], format="csr"), indices=[source], return_predecessors=True
        )
        return Reach(meters[0], next_node[0], goal_at)

    def route(self, node: int, reach: Reach) -> tuple[list[Point], int]:
        """The corners from a node that has a route, and the index of its goal."""
        nodes = [node]
        while reach.next_node[nodes[-1]] < len(self._spots):
            nodes.append(int(reach.next_node[nodes[-1]]))
        corners = [(spot.real, spot.imag) for spot in np.round(self._spots[nodes], 1).tolist()]
        return corners, reach.goal_at[nodes[-1]]

    def used_by(self, steps: Steps, reach: Reach) -> tuple[set[int], set[int]]:
        """The indices of the lines and of the goals that the walks from these doors use."""
        is_passed = np.zeros(len(self._spots) + 1, dtype=bool)
        walkers = steps.nodes[steps.lengths < np.inf]
        while len(walkers):
            is_passed[walkers] = True
            onward = np.unique(reach.next_node[walkers]).astype(np.intp)
            onward = onward[onward >= 0]
            walkers = onward[~is_passed[onward]]
        lines = self._line_of_edge[is_passed[self._starts] & is_passed[self._ends]]
        goals = {goal for node, goal in reach.goal_at.items() if is_passed[node]}
        return set(lines.tolist()), goals


class _Nodes:
    """Some of the nodes, indexed by position."""

    def __init__(self, spots: Spots, nodes: Indices) -> None:
        self._nodes = np.append(nodes, 0)  # the tree answers with its size where it finds none
        points = np.column_stack([spots[nodes].real, spots[nodes].imag])
        self._tree = KDTree(points, balanced_tree=False, compact_nodes=False)

    def nearest(self, doors: Sequence[Point]) -> Steps:
        points = np.array(doors, dtype=float).reshape(-1, 2)
        lengths, found = self._tree.query(points, distance_upper_bound=LONGEST_STEP)
        return Steps(self._nodes[found], np.asarray(lengths))

    def within(self, door: complex, meters: float) -> Indices:
        found = self._tree.query_ball_point((door.real, door.imag), max(meters, 0))
        return self._nodes[np.array(found, dtype=np.intp)]


def _subdivided(
    spots: Spots, starts: Indices, ends: Indices
) -> tuple[Spots, Indices, Indices, Indices]:
    """Cut long segments, so that the nearest node is as good as the nearest point of a street.

    Returns all nodes, and for each piece its two ends and the segment that it is part of.
    """
    spans = spots[ends] - spots[starts]
    spacing = max(_NODE_SPACING, float(np.abs(spans).sum()) / _MOST_ADDED_NODES)
    pieces = np.ceil(np.abs(spans) / spacing).astype(np.intp)
    segment = np.repeat(np.arange(len(spans)), pieces)
    piece = np.arange(len(segment))
    rank = piece - np.searchsorted(segment, segment)
    is_last = rank == pieces[segment] - 1
    # Every piece but a segment's last ends in a new node.
    new_node = len(spots) + piece - segment
    new_spots = spots[starts][segment] + spans[segment] * (rank + 1) / pieces[segment]
    return (
        np.concatenate([spots, new_spots[~is_last]]),
        np.where(rank == 0, starts[segment], new_node - 1),
        np.where(is_last, ends[segment], new_node),
        segment,
    )
