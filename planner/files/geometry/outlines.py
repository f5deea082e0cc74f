"""Features as sound shapes in meters on the ground."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np
import shapely
from numpy.typing import NDArray
from pyproj import CRS

from planner.files.common.preview import Notes
from planner.files.geometry import ground
from planner.files.geometry.ground import Ground, Origin, Shapes
from planner.layout import position_of
from solvers import Home, InvalidInput
from solvers.model.homes import Ring
from solvers.text import listed, message, plural, quoted

_POLYGON = 3


def on_the_ground(
    shapes: Shapes, names: Sequence[str], crs: CRS | None, notes: Notes
) -> tuple[Shapes, Origin | None]:
    """The shapes in meters, with None for those that cannot be used, and the origin."""

    def drop(unusable: NDArray[np.bool_], why: Callable[[int, str], str]) -> Shapes:
        lost = np.flatnonzero(unusable & ~shapely.is_missing(shapes))
        left_out = why(len(lost), _examples(lost, names))
        if len(lost):
            notes.dropped.append(left_out)
        remaining = shapes.copy()
        remaining[lost] = None
        if shapely.is_missing(remaining).all():
            raise InvalidInput(
                message(
                    "No home is left: {left_out} "
                    "Check the coordinates, or export the map again with its coordinate system.",
                    left_out=left_out,
                )
            )
        return remaining

    shapes = np.where(shapely.is_missing(shapes), np.array(shapely.Point()), shapes)
    shapes = drop(_outside(shapes, 1e12, 1e12), _broken)
    crs = crs or _assumed_crs(shapes, notes)
    origin = None
    if crs is None:
        middle = np.round(ground.middle_of(_corners(shapes)), -4)
        shapes = shapely.transform(shapes, lambda xy: xy - middle)
    else:
        shapes = ground.in_degrees(shapes, crs)
        shapes = drop(_outside(shapes, 180, 90), _off_the_earth)
        origin = ground.middle_of(_corners(shapes))
        shapes = shapely.transform(shapes, Ground(origin).meters)
    shapes = drop(_outside(shapes, ground.FARTHEST, ground.FARTHEST), _far_away)

    invalid = np.flatnonzero(~shapely.is_valid(shapes) & ~shapely.is_missing(shapes))
    if len(invalid):
        shapes[invalid] = shapely.make_valid(shapes[invalid], method="structure")
        notes.understood.append(
            plural(
                "A broken outline was repaired for {count} building ({examples}).",
                "A broken outline was repaired for {count} buildings ({examples}).",
                len(invalid),
                examples=_examples(invalid, names),
            )
        )
    return drop(shapely.is_empty(shapes), _broken), origin


def rings_of(shapes: Shapes) -> list[tuple[Ring, ...]]:
    """Each shape's closed rings, to the centimeter."""
    parts, owners = shapely.get_parts(shapes, return_index=True)
    areas = shapely.get_type_id(parts) == _POLYGON
    rings, part_of_ring = shapely.get_rings(parts[areas], return_index=True)
    x, y = (np.round(shapely.get_coordinates(rings), 2) + 0.0).T.tolist()
    corners = list(zip(x, y, strict=True))
    ends = np.cumsum(shapely.get_num_coordinates(rings)).tolist()
    outlines: list[list[Ring]] = [[] for _ in shapes]
    for owner, start, end in zip(owners[areas][part_of_ring], [0, *ends], ends, strict=False):
        outlines[owner].append(tuple(corners[start:end]))
    return [tuple(outline) for outline in outlines]


def shapes_of(homes: Sequence[Home]) -> Shapes:
    """The inverse of `rings_of`: each home's outline, or its point where it has no sound one."""
    shapes: Shapes = np.asarray(shapely.points([position_of(home) for home in homes]))
    for index, home in enumerate(homes):
        if rings := [ring for ring in home.outline if len(ring) > 2]:
            area = shapely.Polygon(rings[0])
            if len(rings) > 1:
                area = shapely.MultiPolygon([(ring, []) for ring in rings])  # type: ignore[assignment]
            # A ring inside another one becomes a courtyard.
            parts = shapely.get_parts(shapely.get_parts(shapely.make_valid(area)))
            if areas := [part for part in parts if isinstance(part, shapely.Polygon)]:
                shapes[index] = areas[0] if len(areas) == 1 else shapely.MultiPolygon(areas)
    return shapes


def _assumed_crs(shapes: Shapes, notes: Notes) -> CRS | None:
    degrees = ground.look_like_degrees(_corners(shapes))
    notes.understood.append(
        message(
            "The file does not say its coordinate system. The numbers were taken as "
            "longitude and latitude; check the distances on the map."
        )
        if degrees
        else message(
            "The file does not say its coordinate system. The numbers were taken as "
            "meters; check the distances on the map."
        )
    )
    return ground.longitude_latitude() if degrees else None


def _corners(shapes: Shapes) -> ground.Numbers:
    return shapely.bounds(shapes[~shapely.is_missing(shapes)])[:, :2]


def _outside(shapes: Shapes, x_most: float, y_most: float) -> NDArray[np.bool_]:
    """True also for an empty shape, and for one with a corner that is no number."""
    corners, owners = shapely.get_coordinates(shapes, return_index=True)
    outside: NDArray[np.bool_] = shapely.is_empty(shapes)
    outside[owners[~(np.abs(corners) <= (x_most, y_most)).all(axis=1)]] = True
    return outside


def _examples(indices: NDArray[np.intp], names: Sequence[str]) -> str:
    return listed((quoted(names[index]) for index in indices), most=4)


def _broken(count: int, examples: str) -> str:
    return plural(
        "{count} building ({examples}) left out for a missing or broken outline or position.",
        "{count} buildings ({examples}) left out for a missing or broken outline or position.",
        count,
        examples=examples,
    )


def _off_the_earth(count: int, examples: str) -> str:
    return plural(
        "{count} building ({examples}) left out for lying outside the earth's degrees.",
        "{count} buildings ({examples}) left out for lying outside the earth's degrees.",
        count,
        examples=examples,
    )


def _far_away(count: int, examples: str) -> str:
    return plural(
        "{count} building ({examples}) left out for lying over {farthest} km from the rest.",
        "{count} buildings ({examples}) left out for lying over {farthest} km from the rest.",
        count,
        examples=examples,
        farthest=ground.FARTHEST // 1000,
    )
