"""From a map's features to homes and links."""

from __future__ import annotations

import numpy as np
import shapely

from planner.files.common import limits
from planner.files.common.preview import ImportOptions, Notes, stand_in_residents
from planner.files.geometry.ground import Ground, crs_by_name
from planner.files.geometry.site import Site, locate
from planner.files.graphs.network import distinct_links
from planner.files.maps import tags
from planner.files.maps.buildings import choose_buildings
from planner.files.maps.labels import (
    addressed_homes,
    called_by_their_streets,
    note_repeated_addresses,
)
from planner.files.maps.layer import OSM_CREDIT, Feature, Layer
from planner.files.maps.surroundings import note_surroundings, surroundings_of
from planner.geography.places import Place
from planner.geography.street_map import NO_STREETS
from planner.geography.walks import kinds_of, with_walks
from planner.offers import ListMemory
from planner.plan import Plan
from solvers import Community
from solvers.model.homes import Link
from solvers.text import message


def plan_from_layer(layer: Layer, name: str, options: ImportOptions, notes: Notes) -> Plan:
    features = choose_buildings(layer, options.all_buildings, notes)
    limits.HOMES.check(len(features))
    homes = addressed_homes(features)
    note_repeated_addresses(homes, notes)
    if options.crs:
        layer.crs = crs_by_name(options.crs)
    shapes = np.array([feature.shape for feature in features], dtype=object)
    if not layer.is_complete:  # a geocoder that finds nothing writes 0, 0
        shapes[~shapely.bounds(shapes).any(axis=1)] = None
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
    located = site.homes
    if not layer.is_complete:
        feature_of = {home.id: feature for home, feature in zip(homes, features, strict=True)}
        located = called_by_their_streets(located, [feature_of[h.id] for h in located], streets)
    homes = with_walks(located, streets, places, kinds_of(places))
    residents = stand_in_residents(homes, notes)
    plan = Plan(
        Community(tuple(homes), tuple(links), residents, name=layer.town or name),
        credit=layer.credit or _implied_credit(features),
        origin=site.origin,
        streets=streets,
        places=places,
        memory=ListMemory(columns=dict(notes.chosen)),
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
