"""Coordinate systems, and meters on the ground."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cache

import numpy as np
import shapely
from numpy.typing import NDArray
from pyproj import CRS, Proj, Transformer
from pyproj.exceptions import ProjError
from pyproj.network import set_network_enabled  # type: ignore[attr-defined]

from solvers import InvalidInput
from solvers.text import message, quoted

Shapes = NDArray[np.object_]
Numbers = NDArray[np.float64]
Origin = tuple[float, float]

FARTHEST = 1_500_000
"""Meters from the origin within which distances are right to 1%."""

_EPSG_NAME = re.compile(r"(?:.*epsg\D(?:.*\D)?)?(\d{4,6})", re.IGNORECASE)
_NAMES_A_FILE = re.compile(
    r"(?:init|grids?|file|model)\s*=\s*(?!@null\s)|PARAMETERFILE|_GRIDS|GEOIDMODEL|PROJ-based",
    re.IGNORECASE,
)
_REMEDY = message("Export the map again as WGS 84 (EPSG:4326).")


@cache
def longitude_latitude() -> CRS:
    return CRS.from_epsg(4326)


def crs_by_name(name: str) -> CRS:
    """Only a number is taken from the name: PROJ would also accept the path of a file."""
    if name.upper().endswith(("CRS84", "CRS:84", "WGS84", "WGS 84")):
        return longitude_latitude()
    # Of a compound system, such as EPSG:25832+5783, the second part is the height.
    horizontal = re.sub(r"(?i)(?<=\d{4})(?:\+|,crs:|&2=).*", "", name.strip()[:200])
    try:
        if code := _EPSG_NAME.fullmatch(horizontal):
            crs = CRS.from_epsg(code[1])
            return crs.sub_crs_list[0] if crs.is_compound else crs
    except ProjError:
        pass
    raise InvalidInput(
        message(
            "The coordinate system {name} is unknown. {remedy}", name=quoted(name), remedy=_REMEDY
        )
    )


def crs_by_definition(wkt: str) -> CRS:
    wkt = _horizontal_part(wkt)
    if _NAMES_A_FILE.search(wkt):
        raise InvalidInput(
            message("The coordinate system refers to another file. {remedy}", remedy=_REMEDY)
        )
    try:
        if re.match(r"\s*\w+\s*\[", wkt):
            return CRS.from_wkt(wkt.strip())
    except ProjError:
        pass
    raise InvalidInput(
        message(
            "The coordinate system {wkt} cannot be read. {remedy}", wkt=quoted(wkt), remedy=_REMEDY
        )
    )


def _horizontal_part(wkt: str) -> str:
    """The first system of a compound one. Heights do not matter, and may name a geoid's file."""
    start = re.match(r'\s*(?:(?:COMPD_CS|COMPOUNDCRS)\s*\[\s*"[^"]*"\s*,)?', wkt)
    begin, depth = start.end() if start else 0, 0
    for sign in re.finditer(r'"[^"]*"|[][]', wkt[begin:]):
        depth += {"[": 1, "]": -1}.get(sign[0], 0)
        if sign[0] == "]" and depth == 0:
            return wkt[begin : begin + sign.end()]
    return wkt


def in_degrees(shapes: Shapes, crs: CRS) -> Shapes:
    if crs == longitude_latitude():
        return shapes
    set_network_enabled(False)
    try:
        transformer = Transformer.from_crs(crs, longitude_latitude(), always_xy=True)
    except ProjError:
        transformer = None
    if transformer is None or not (crs.is_geographic or crs.is_projected):
        raise InvalidInput(
            message(
                "The coordinate system {crs} cannot be placed on the earth. {remedy}",
                crs=quoted(crs.name),
                remedy=_REMEDY,
            )
        )
    return shapely.transform(shapes, lambda xy: np.column_stack(transformer.transform(*xy.T)))


def look_like_degrees(points: Numbers) -> bool:
    """Whether coordinates without a stated system would be absurd as meters."""
    if not len(points) or (points == np.round(points * 4) / 4).all():
        return False
    low, high = np.quantile(points, [0.1, 0.9], axis=0, method="nearest")
    sizes = np.abs([low, high])
    # Around 0, 0 there is only sea, so such numbers are a drawing's.
    return bool((sizes <= (180, 90)).all() and (high - low).max() < 2 < sizes.max())


def middle_of(points: Numbers) -> Origin:
    """A median, so that one stray point or the date line does not move it."""
    x, y = np.quantile(points, 0.5, axis=0, method="lower")
    return round(float(x), 6), round(float(y), 6)


@dataclass(frozen=True)
class Ground:
    """Meters east and north of an origin, in the azimuthal equidistant projection."""

    origin: Origin

    def meters(self, degrees: Numbers) -> Numbers:
        return np.column_stack(self._projection()(*degrees.T))

    def degrees(self, meters: Numbers) -> Numbers:
        return np.column_stack(self._projection()(meters[:, 0], meters[:, 1], inverse=True))

    def _projection(self) -> Proj:
        return Proj(proj="aeqd", lon_0=self.origin[0], lat_0=self.origin[1], ellps="WGS84")
