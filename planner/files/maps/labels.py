"""What the homes of a map are called: by their address, else by their street."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from planner.files.common.preview import Notes
from planner.files.maps import tags
from planner.files.maps.layer import Feature
from planner.geography.addresses import is_number_first, with_flat
from planner.geography.street_map import StreetMap
from planner.layout import position_of
from planner.naming import LONGEST_READABLE_ID
from solvers import Home
from solvers.text import listed, message, plural, quoted

_TO_A_STREET, _TO_A_HOUSE_WITH_A_STREET = 500, 100


def addressed_homes(features: Sequence[Feature]) -> list[Home]:
    all_tags = (own for feature in features for own in (feature.tags, *feature.entrances))
    number_first = is_number_first(
        tags.street_of(own) or own.get("addr:full", "") for own in all_tags
    )
    ids = tags.ids_of([feature.tags for feature in features])
    return [
        _home(ids[index] if ids else str(index + 1), feature, number_first)
        for index, feature in enumerate(features)
    ]


def _home(name: str, feature: Feature, number_first: bool) -> Home:
    own = feature.tags
    addressed = [each for each in (own, *feature.entrances) if tags.has_address(each)]
    addresses = [text for each in addressed for text in tags.addresses_of(each, number_first)]
    # A street without a number says less than an entrance that has one.
    address = min(addresses, key=lambda text: not any(map(str.isdigit, text)), default="")
    flat = tags.flat_of(own) if address else ""
    label = (
        own.get("label")
        or with_flat(address.removesuffix(f", {flat}"), flat)
        or own.get("name", "").strip()
    )
    return Home(
        name,
        label=label,
        town=tags.town_of({**addressed[0], **own} if addressed else own),
        flat=flat,
        other_addresses=frozenset(addresses) - {label, label.removesuffix(f", {flat}")},
        **feature.details,
    )


def called_by_their_streets(
    homes: Sequence[Home], features: Sequence[Feature], streets: StreetMap
) -> Sequence[Home]:
    """A home without an address gets the nearest street's name, else its neighbor's street."""
    nameless = [index for index, home in enumerate(homes) if not home.label]
    if not nameless:
        return homes
    named = [street for street in streets.streets if street.name]
    shapes: Sequence[shapely.Geometry]
    if named:
        names, reach = [street.name for street in named], _TO_A_STREET
        shapes = [shapely.linestrings(street.line) for street in named]
    else:
        known = [
            (home, street)
            for home, f in zip(homes, features, strict=True)
            if (street := tags.street_of(f.tags))
        ]
        names, reach = [street for _, street in known], _TO_A_HOUSE_WITH_A_STREET
        shapes = [shapely.points(*position_of(home)) for home, _ in known]
    doors = shapely.points(np.array([(homes[index].x, homes[index].y) for index in nameless]))
    nearest = dict(
        shapely.STRtree(shapes).query_nearest(doors, reach, all_matches=False).T.tolist()
    )
    called, has_long_ids = list(homes), any(len(home.id) > LONGEST_READABLE_ID for home in homes)
    for rank, index in enumerate(nameless):
        home = homes[index]
        if rank in nearest:
            called[index] = replace(home, label=names[nearest[rank]])
        elif has_long_ids:
            called[index] = replace(
                home, label=str(message("Building {number}", number=str(index + 1)))
            )
    return called


def note_repeated_addresses(homes: Sequence[Home], notes: Notes) -> None:
    times = Counter((home.label, home.town) for home in homes if any(map(str.isdigit, home.label)))
    if repeated := [quoted(label) for (label, _), number in times.items() if number > 1]:
        notes.understood.append(
            plural(
                "{count} address is repeated, and each time counts as a home: {addresses}.",
                "{count} addresses are repeated, and each time counts as a home: {addresses}.",
                len(repeated),
                addresses=listed(repeated, most=4),
            )
        )
