"""Homes put on the ground, and their links by distance."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely
from pyproj import CRS

from planner.files.common.preview import ImportOptions, Notes
from planner.files.geometry.ground import Origin, Shapes
from planner.files.geometry.neighbors import fanned_out, find_neighbors
from planner.files.geometry.outlines import on_the_ground, rings_of
from solvers import Home
from solvers.model.homes import Link
from solvers.text import plural

_FLAT_SPACING = 1.0


@dataclass(frozen=True)
class Site:
    """Homes with their positions, and the shapes that distances are measured between."""

    homes: Sequence[Home]
    shapes: Shapes
    origin: Origin | None = None

    def links(self, rule: ImportOptions, notes: Notes) -> list[Link]:
        centers = shapely.get_coordinates(shapely.centroid(self.shapes))
        pairs = find_neighbors(self.shapes, centers, rule, notes)
        ids = np.array([home.id for home in self.homes], dtype=object)
        return list(zip(ids[pairs[:, 0]], ids[pairs[:, 1]], strict=True))


def locate(homes: Sequence[Home], shapes: Shapes, crs: CRS | None, notes: Notes) -> Site:
    """Give each home its position and outline, and leave out those that have none."""
    with np.errstate(invalid="ignore"):
        shapes, origin = on_the_ground(shapes, [home.name for home in homes], crs, notes)
    usable = np.flatnonzero(~shapely.is_missing(shapes))
    shapes = shapes[usable]
    centers, shared = fanned_out(shapely.get_coordinates(shapely.centroid(shapes)), _FLAT_SPACING)
    if shared.any():
        notes.understood.append(
            plural(
                "{count} home share their spot with another, as flats do. "
                "They are drawn slightly apart.",
                "{count} homes share their spot with another, as flats do. "
                "They are drawn slightly apart.",
                int(shared.sum()),
            )
        )
    positions = (np.round(centers, 2) + 0.0).tolist()
    located = [
        replace(homes[index], x=x, y=y, outline=outline)
        for index, (x, y), outline in zip(usable.tolist(), positions, rings_of(shapes), strict=True)
    ]
    return Site(located, shapes, origin)
