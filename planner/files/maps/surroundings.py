"""A map's streets and places, in meters on the ground."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence, Set
from itertools import pairwise
from math import dist

import numpy as np
import shapely
from pyproj import CRS

from planner.files.common.preview import Notes
from planner.files.geometry.ground import FARTHEST, Ground, Shapes, in_degrees, longitude_latitude
from planner.files.maps.layer import Feature, Layer
from planner.files.maps.osm_keys import is_closed_to_walkers, level_of, place_kind, street_kind
from planner.files.maps.tags import Tags
from planner.geography.places import Place, title_of
from planner.geography.street_map import StreetMap
from planner.geography.streets import Line, Point, Street
from planner.geography.walks import door_of, kinds_of, spots_of
from planner.plan import Plan
from solvers import Home
from solvers.model.wish_words import WALK_TO
from solvers.text import listed, message, plural

_KEPT_AROUND_A_TOWN = 1_000
_SHORT_OF_A_GATE = 0.5


def surroundings_of(
    layer: Layer, homes: Sequence[Home], ground: Ground
) -> tuple[StreetMap, tuple[Place, ...]]:
    crs = layer.crs or longitude_latitude()
    streets = StreetMap(tuple(_streets(layer, crs, ground)))
    places = tuple(_places(layer.places, crs, ground))
    return _in_use(homes, streets, places) if layer.town else (streets, places)


def _in_meters(
    features: Sequence[Feature], crs: CRS, ground: Ground
) -> tuple[list[Feature], Shapes]:
    """Those that lie on the same ground as the homes."""
    shapes = np.array([feature.shape for feature in features], dtype=object)
    with np.errstate(all="ignore"):
        shapes = shapely.transform(in_degrees(shapes, crs), ground.meters)
    corners, owners = shapely.get_coordinates(shapes, return_index=True)
    usable = np.setdiff1d(owners, owners[~(np.abs(corners) <= FARTHEST).all(axis=1)])
    return [features[index] for index in usable.tolist()], shapes[usable]


def _streets(layer: Layer, crs: CRS, ground: Ground) -> list[Street]:
    gates = set(_corners(_in_meters(layer.gates, crs, ground)[1]))
    streets = [
        Street(
            stretch,
            name=tags.get("name", ""),
            kind=street_kind(tags) or "street",
            no_walking=is_closed_to_walkers(tags),
            level=level_of(tags),
        )
        for tags, line in _lines(layer.streets, crs, ground)
        for stretch in _cut_at(gates, line)
    ]
    waters = _lines(layer.waters if streets else (), crs, ground)
    return streets + [
        Street(line, kind="path", no_walking=True, level="water") for _, line in waters
    ]


def _lines(features: Sequence[Feature], crs: CRS, ground: Ground) -> list[tuple[Tags, Line]]:
    features, shapes = _in_meters(features, crs, ground)
    lines, owners = shapely.get_parts(shapes, return_index=True)
    corners = _corners(lines)
    spans = pairwise([0, *np.cumsum(shapely.get_num_coordinates(lines)).tolist()])
    return [
        (features[owner].tags, tuple(corners[start:end]))
        for owner, (start, end) in zip(owners.tolist(), spans, strict=True)
        if end - start > 1
    ]


def _corners(shapes: Shapes) -> list[Point]:
    x, y = (np.round(shapely.get_coordinates(shapes), 1) + 0.0).T.tolist()
    return list(zip(x, y, strict=True))


def _cut_at(gates: Set[Point], line: Line) -> Iterator[Line]:
    """Each stretch stops short of a gate. The gap is saved, so no later walk passes there."""
    cuts = {index for index, corner in enumerate(line) if corner in gates}
    for start, end in pairwise(sorted({0, *cuts, len(line) - 1})):
        first = (
            _short_of(line[start], line[start + 1]) if start in cuts else line[start : start + 1]
        )
        last = _short_of(line[end], line[end - 1]) if end in cuts else line[end : end + 1]
        if len(stretch := (*first, *line[start + 1 : end], *last)) > 1:
            yield stretch


def _short_of(gate: Point, corner: Point) -> Line:
    """The spot just before the gate, unless the corner is that near."""
    length = dist(gate, corner)
    if length < 2 * _SHORT_OF_A_GATE:
        return ()
    x, y = (a + (b - a) * _SHORT_OF_A_GATE / length for a, b in zip(gate, corner, strict=True))
    return ((round(x, 1) + 0.0, round(y, 1) + 0.0),)


def _places(features: Sequence[Feature], crs: CRS, ground: Ground) -> list[Place]:
    features, shapes = _in_meters(features, crs, ground)
    middles = (np.round(shapely.get_coordinates(shapely.centroid(shapes)), 1) + 0.0).tolist()
    return [
        Place(str(number), kind=place_kind(f.tags) or "", x=x, y=y, name=f.tags.get("name", ""))
        for number, (f, (x, y)) in enumerate(zip(features, middles, strict=True), 1)
    ]


def _in_use(
    homes: Sequence[Home], streets: StreetMap, places: Sequence[Place]
) -> tuple[StreetMap, tuple[Place, ...]]:
    """What lies near a town's homes, and whatever their walks use beyond that."""
    from scipy.spatial import KDTree

    doors = [door for home in homes if (door := door_of(home))]
    tree = KDTree(doors)

    def near(spots: Sequence[tuple[float, float]]) -> list[bool]:
        gaps, _ = tree.query(np.reshape(spots, (-1, 2)), distance_upper_bound=_KEPT_AROUND_A_TOWN)
        return [gap < np.inf for gap in np.asarray(gaps).tolist()]

    kept_places = {p for p, is_near in zip(places, near(spots_of(places)), strict=True) if is_near}
    is_corner_near = iter(near([corner for street in streets.streets for corner in street.line]))
    kept = {s for s in streets.streets if sum(next(is_corner_near) for _ in s.line)}
    steps = streets.network.steps_from(doors)
    for kind in kinds_of(places):
        goals = [place for place in places if place.kind == kind]
        if streets:
            lines, reached = streets.network.used_by(steps, streets.network.reach(spots_of(goals)))
            kept.update(streets.walkable[line] for line in lines)
        else:
            reached = set(np.asarray(KDTree(spots_of(goals)).query(tree.data)[1]).tolist())
        kept_places.update(goals[goal] for goal in reached)
    # An obstacle counts wherever it is near a step, be its corners ever so far apart.
    obstacles = [street for street in streets.streets if street.is_obstacle]
    ends = shapely.MultiPoint([*doors, *spots_of(kept_places)])
    lines_near = shapely.STRtree([shapely.LineString(s.line) for s in obstacles]).query(
        ends, predicate="dwithin", distance=_KEPT_AROUND_A_TOWN
    )
    kept.update(obstacles[index] for index in lines_near.tolist())
    return (
        StreetMap(tuple(street for street in streets.streets if street in kept)),
        tuple(place for place in places if place in kept_places),
    )


def note_surroundings(plan: Plan, notes: Notes) -> None:
    if plan.streets:
        names = {street.name for street in plan.streets.streets} - {""}
        notes.understood.append(
            plural(
                "The map has its streets, {count} with a name.",
                "The map has its streets, {count} with names.",
                len(names),
            )
        )
    if not plan.places:
        return
    numbers = Counter(place.kind for place in plan.places)
    kinds = listed(
        message("{kind} ({number})", kind=title_of(kind), number=numbers[kind])
        for kind in kinds_of(plan.places)
    )
    if plan.streets:
        walks = message("Each home knows its walk to the nearest: {kinds}.", kinds=kinds)
    else:
        walks = message(
            "The map has no streets, so walks are straight lines to the nearest: {kinds}.",
            kinds=kinds,
        )
    notes.understood.append(walks)
    every_walk = {WALK_TO + kind for kind in numbers}
    if cut_off := sum(not every_walk <= home.measures.keys() for home in plan.community.homes):
        notes.understood.append(
            plural(
                "{count} home has no way to some of these, and so no such walk.",
                "{count} homes have no way to some of these, and so no such walk.",
                cut_off,
            )
        )
