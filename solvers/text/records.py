"""A message as plain JSON values, so that it can be stored without choosing a language."""

from __future__ import annotations

from datetime import date
from decimal import Decimal
from typing import Any

from solvers.text.messages import Listing, Message, Place, Series


def to_record(place: Place) -> Any:
    if isinstance(place, Message):
        places = {name: to_record(inner) for name, inner in place.places.items()}
        return {"template": place.template, "plural": place.plural_template, "places": places}
    if isinstance(place, Listing):
        return {"items": list(map(to_record, place.items)), "conjunction": place.conjunction}
    if isinstance(place, Series):
        return {"items": list(map(to_record, place.items)), "separator": to_record(place.separator)}
    if isinstance(place, Decimal):
        return {"decimal": str(place)}
    if isinstance(place, date):
        return {"date": place.isoformat()}
    return place


def from_record(record: Any) -> Any:
    """A record holds its own template, so it still reads after the wording has changed."""
    match record:
        case {"template": template, "plural": plural, "places": places}:
            return Message(template, plural, {name: from_record(p) for name, p in places.items()})
        case {"items": items, "conjunction": conjunction}:
            return Listing(tuple(map(from_record, items)), conjunction)
        case {"items": items, "separator": separator}:
            return Series(tuple(map(from_record, items)), from_record(separator))
        case {"decimal": digits}:
            return Decimal(digits)
        case {"date": day}:
            return date.fromisoformat(day)
    return record
