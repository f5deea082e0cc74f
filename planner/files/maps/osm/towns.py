"""The municipalities of a region, from their boundaries.

A municipality is an administrative boundary of level 4 to 8 with no finer one of those levels
inside. A building lies where its middle does. With one town, the streets and places within 1 km of
its homes are kept, and whatever its walks use within 10 km.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

import shapely

from planner.files.geometry.ground import Shapes
from planner.files.maps.tags import Tags
from planner.vocabulary.spelling import folded
from solvers import InvalidInput
from solvers.text import joined, listed, message, quoted

# OpenStreetMap's admin_level. A city may be a district or a state too, and then has a lower one.
_MUNICIPALITY, _STATE = 8, 4
_MOST_LISTED = 200


@dataclass(frozen=True)
class Area:
    name: str
    level: int
    shape: shapely.Geometry | None
    """None where the edge of the extract cuts the boundary."""


def is_boundary(tags: Tags) -> bool:
    return tags.get("boundary") == "administrative" and "name" in tags


def area_of(tags: Tags, shape: shapely.Geometry | None) -> Area:
    level = tags.get("admin_level", "")[:2]
    shapely.prepare(shape)
    return Area(tags["name"].strip(), int(level) if level.isdecimal() else _MUNICIPALITY, shape)


class Towns:
    """Any whole area can be chosen by its name, but only municipalities are listed."""

    def __init__(self, areas: Sequence[Area]) -> None:
        self._areas = areas
        whole = [area for area in areas if area.shape is not None]
        towns = _undivided([area for area in whole if _STATE <= area.level <= _MUNICIPALITY])
        self._towns = _told_apart(sorted(towns or whole, key=lambda area: folded(area.name)))
        self.names = [town.name for town in self._towns]

    def named(self, name: str) -> tuple[str, shapely.Geometry]:
        """The area's name as the map spells it, and its shape."""
        known = [*self._towns, *self._areas]
        found = [area for area in known if area.name == name]
        found += [area for area in known if folded(area.name) == folded(name)]
        for area in found:
            if area.shape is not None:
                return area.name, area.shape
        if found:
            problem = message(
                "The file has only a part of the boundary of {name}.", name=quoted(name)
            )
        else:
            problem = message("The file has no town called {name}.", name=quoted(name))
        raise InvalidInput(joined([problem, self.advice()]))

    def advice(self) -> str:
        if not self.names:
            return message("It has no whole boundary: take all of it, or download a larger area.")
        return message("Choose {towns}.", towns=listed(self.names, "or", most=_MOST_LISTED))

    def around(self, points: Shapes) -> list[str]:
        """The town that each point lies in, or an empty name."""
        names = [""] * len(points)
        shapes = [town.shape for town in self._towns]
        if shapes and names:
            for town, point in shapely.STRtree(points).query(shapes, "contains").T.tolist():
                names[point] = self._towns[town].name
        return names


def _undivided(areas: Sequence[Area]) -> list[Area]:
    """Those that hold no area of a finer level."""
    if not areas:
        return []
    shapes = [area.shape for area in areas]
    holds = shapely.STRtree(shapely.point_on_surface(shapes)).query(shapes, "contains")
    divided = {
        outer for outer, inner in holds.T.tolist() if areas[inner].level > areas[outer].level
    }
    return [area for index, area in enumerate(areas) if index not in divided]


def _told_apart(areas: Sequence[Area]) -> list[Area]:
    seen = Counter[str]()
    distinct = []
    for area in areas:
        seen[area.name] += 1
        times = seen[area.name]
        distinct.append(area if times == 1 else replace(area, name=f"{area.name} ({times})"))
    return distinct
