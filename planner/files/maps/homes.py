"""From a map's features to homes and links."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely
from pyproj import CRS

from planner.files import limits
from planner.files.graphs.network import distinct_links
from planner.files.maps import tags
from planner.files.maps.buildings import choose_buildings
from planner.files.maps.ground import Ground, Origin, Shapes
from planner.files.maps.layer import OSM_CREDIT, Feature, Layer
from planner.files.maps.neighbors import fanned_out, find_neighbors
from planner.files.maps.outlines import on_the_ground, rings_of
from planner.files.maps.surroundings import note_surroundings, surroundings_of
from planner.files.preview import ImportOptions, Notes, stand_in_residents
from planner.geography.places import Place
from planner.geography.streets import NO_STREETS
from planner.geography.walks import kinds_of, with_walks
from planner.plan import Plan
from solvers import Community, Home
from solvers.homes import Link
from solvers.text import message, plural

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


def plan_from_layer(layer: Layer, name: str, options: ImportOptions, notes: Notes) -> Plan:
    features = choose_buildings(layer, options.all_buildings, notes)
    limits.HOMES.check(len(features))
    ids = tags.ids_of([feature.tags for feature in features])
    homes = [
        Home(
            ids[index] if ids else str(index + 1),
            label=tags.label_of(feature.tags),
            town=tags.town_of(feature.tags),
        )
        for index, feature in enumerate(features)
    ]
    shapes = np.array([feature.shape for feature in features], dtype=object)
    site = locate(homes, shapes, layer.crs, notes)
    is_linked = layer.links or layer.is_complete
    if is_linked and not options.has_neighbor_rule and _joins_homes(layer.links, site):
        notes.understood.append(message("The links drawn in the file were kept."))
        links = distinct_links(layer.links, notes)
    else:
        if layer.links:
            notes.dropped.append(
                message("The lines in the file were replaced by the neighbor rule.")
            )
        links = site.links(options, notes)
    streets, places = NO_STREETS, tuple[Place, ...]()
    if site.origin and (layer.streets or layer.places):
        streets, places = surroundings_of(layer, site.homes, Ground(site.origin))
    homes = with_walks(site.homes, streets, places, kinds_of(places))
    residents = stand_in_residents(homes, notes)
    plan = Plan(
        Community(tuple(homes), tuple(links), residents, name=layer.town or name),
        credit=layer.credit or _implied_credit(features),
        origin=site.origin,
        streets=streets,
        places=places,
    )
    note_surroundings(plan, notes)
    return plan


def _joins_homes(links: list[Link], site: Site) -> bool:
    ids = {home.id for home in site.homes}
    return all(one in ids and other in ids for one, other in links)


def _implied_credit(features: list[Feature]) -> str:
    """What the features say of their source. OpenStreetMap's ids give it away."""
    first = features[0].tags
    if stated := tags.first_of(first, ("attribution", "copyright", "credit")):
        return stated
    name = tags.first_of(first, ("id", "@id"))
    has_osm_id = name.startswith(("way/", "relation/", "node/")) or (
        "building" in first and name[:1] in ("w", "r", "n") and name[1:].isdigit()
    )
    return OSM_CREDIT if has_osm_id or {"osm_id", "osm_way_id", "id_way"} & first.keys() else ""
