"""A list of homes on offer, applied to a plan. The next list brings this one up to date."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Container, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from planner.editing.basics import with_remark
from planner.editing.buildings import Buildings
from planner.editing.households import remove_households
from planner.editing.stale_lists import LastListed
from planner.geography.address_book import AddressBook, flat_of
from planner.offers import Offer
from planner.plan import Plan
from planner.rooms import PLACE, single_sex
from planner.vocabulary.spelling import folded
from solvers import Community, Home, Inhabitant
from solvers.model.approvals import ANYTHING
from solvers.model.measures import revised
from solvers.rooms.homes import beds_of
from solvers.text import listed, message, plural, quoted

Fate = Literal["new", "changed", "same", "unmatched", "left"]
"""What became of a row. "left": the user has changed the home since, and that holds."""

_TERMS = ("beds", "features", "free_from", "free_until", "only_for")


@dataclass(frozen=True)
class Blanks:
    """What a list has columns for. There, an empty cell takes back what the home had."""

    fields: frozenset[str] = frozenset()
    features: frozenset[str] = frozenset()
    measures: frozenset[str] = frozenset()


@dataclass(frozen=True)
class Entry:
    offer: Offer
    blanks: Blanks = Blanks()
    home_id: str = ""
    """The list's own id for the home. It finds the home only where the row has no address."""
    is_readable: bool = True
    """A row that is not understood changes nothing, but its home is not gone either."""


@dataclass(frozen=True)
class Taken:
    fate: Fate
    home: Home | None = None
    before: Home | None = None
    why: str = ""
    suggestions: Sequence[str] = ()
    as_listed: Home | None = None
    """What the row would have made of the home, where an edit on the page overrules it."""


@dataclass
class Update:
    plan: Plan
    rows: list[Taken]
    """One for each entry."""
    displaced: list[Inhabitant] = field(default_factory=list)
    missing: list[Home] = field(default_factory=list)
    """On offer by an earlier list, and not on this one."""
    gone: list[Home] = field(default_factory=list)
    """Those of the missing that were closed."""
    moved_into: list[Home] = field(default_factory=list)
    """Those that would have been closed, but for a pinned household."""
    discarded: set[Offer] = field(default_factory=set)
    """The entries' offers that the user has discarded before."""


def take_offers(
    plan: Plan,
    entries: Sequence[Entry],
    close_missing: bool | None = None,
    check_links: Callable[[int], None] = lambda number: None,
) -> Update:
    """With `close_missing` left open, a list replaces the earlier ones that it mostly repeats."""
    buildings, seen, last_listed = Buildings(plan), set[str](), LastListed(plan)
    rows = []
    for entry in entries:
        take = _take_hostel if entry.offer.is_hostel and entry.is_readable else _take
        rows.append(take(plan, buildings, entry, seen, last_listed))
        check_links(len(buildings.new_links))
    update = Update(plan, rows)
    replaced = _replaced_lists(
        plan, buildings, seen, {e.offer.listed_in for e in entries}, close_missing
    )
    _close_missing(update, buildings, seen, replaced)

    discarded = set(map(folded, plan.memory.discarded))
    update.discarded = {e.offer for e in entries if folded(e.offer.title) in discarded}
    waiting = [
        entry.offer
        for entry, row in zip(entries, rows, strict=True)
        if row.fate == "unmatched"
        and row.home is None
        and entry.is_readable
        and entry.offer.address
        and entry.offer not in update.discarded
    ]
    titles = {folded(entry.offer.title) for entry in entries}
    earlier = [
        o for o in plan.unmatched if o.listed_in not in replaced and folded(o.title) not in titles
    ]
    emptied = {row.home.id for row in rows if row.home and row.fate in ("new", "changed")}
    update.displaced = [agent for agent in plan.community.inhabitants if agent.home in emptied]
    plan = remove_households(buildings.applied_to(plan), [agent.id for agent in update.displaced])
    withdrawn = {*plan.memory.withdrawn, *(home.id for home in update.moved_into)} - seen
    memory = replace(plan.memory, withdrawn=sorted(withdrawn))
    unmatched = tuple(dict.fromkeys([*earlier, *waiting]))
    update.plan = last_listed.kept_in(replace(plan, unmatched=unmatched, memory=memory))
    return update


def _take(
    plan: Plan, buildings: Buildings, entry: Entry, seen: set[str], last_listed: LastListed
) -> Taken:
    found = home_for(plan, buildings, entry)
    if isinstance(found, Taken):
        return found
    before = buildings.homes[found.id]
    if found.id in seen:
        why = message("An earlier row names the same home. If they are two flats, name each.")
        return Taken("unmatched", before, why=why)
    seen.add(found.id)
    if not entry.is_readable:
        return Taken("unmatched", before)
    is_closed_by_hand = before.closed and "closed" not in entry.blanks.fields
    if before.listed_in and (is_closed_by_hand or before.id in plan.community.inhabitant_at):
        buildings.homes[found.id] = replace(before, listed_in=entry.offer.listed_in)
        return Taken("left", before)
    as_listed = _offered(before, entry, buildings.people_in[found.id])
    repeated = last_listed.repeated("home", found.id, _terms_stated(entry))
    if not before.listed_in:
        buildings.homes[found.id] = as_listed
        return Taken("new", as_listed, before)
    home = buildings.homes[found.id] = _with_terms_of(before, as_listed, repeated)
    fate: Fate = "same" if replace(home, listed_in=before.listed_in) == before else "changed"
    return Taken(fate, home, before, as_listed=None if home == as_listed else as_listed)


def _take_hostel(
    plan: Plan, buildings: Buildings, entry: Entry, seen: set[str], last_listed: LastListed
) -> Taken:
    """Each place is a room of one bed, so a family joins as many as it needs.

    Those that others than the office's own households have taken are closed.
    """
    offer = entry.offer
    free, taken = offer.beds or 0, offer.taken or 0
    shares = beds_of(Home("", beds=free + taken, measures=offer.measures), "")
    places: list[Taken] = []
    for number, share in enumerate(shares, 1):
        place = replace(offer, flat=f"{PLACE}{number}", beds=1, taken=None, measures=share.measures)
        blanks = replace(entry.blanks, fields=entry.blanks.fields | {"closed"})
        own = Entry(replace(place, shareable=True), blanks, entry.home_id)
        places.append(_take(plan, buildings, own, seen, last_listed))
        if places[-1].fate == "unmatched":
            return places[-1]
    homes = [place.home for place in places if place.home]
    ours = [home for home in homes if home.id in buildings.people_in]
    is_repeated = last_listed.repeated("home", homes[0].id, {"places": (free, taken)})
    others = [home for home in homes if home.id not in buildings.people_in]
    others.sort(key=lambda home: home.id in buildings.before and buildings.before[home.id].closed)
    open_places = free - max(len(ours) - taken, 0)
    for number, home in enumerate(others):
        was_closed = home.id in buildings.before and buildings.before[home.id].closed
        is_closed = was_closed if is_repeated else number >= open_places or offer.closed
        buildings.homes[home.id] = replace(home, closed=is_closed)
    after = [buildings.homes[home.id] for home in homes]
    is_same = all(
        replace(home, listed_in="")
        == replace(buildings.before.get(home.id, Home("")), listed_in="")
        for home in after
    )
    fate: Fate = "new" if places[0].fate == "new" else "same" if is_same else "changed"
    house = replace(homes[0], label=offer.address, beds=free, measures=offer.measures)
    return Taken(fate, house, house)


def _terms_stated(entry: Entry) -> dict[str, object]:
    offer, blanks = entry.offer, entry.blanks
    terms = {name: getattr(offer, name) for name in _TERMS} | {"rent": offer.measures.get("rent")}
    columns = {*blanks.fields, *blanks.measures, *(["features"] if blanks.features else [])}
    return {name: value for name, value in terms.items() if value or name in columns}


def _with_terms_of(before: Home, home: Home, names: Container[str]) -> Home:
    if "rent" in names:
        home = replace(home, measures=revised(home.measures, {"rent": before.measures.get("rent")}))
    return replace(home, **{name: getattr(before, name) for name in _TERMS if name in names})


def home_for(plan: Plan, buildings: Buildings, entry: Entry) -> Home | Taken:
    offer, book = entry.offer, buildings.book
    if not offer.address:
        nameless = Taken("unmatched", why=message("The row names no home of this community."))
        return buildings.homes.get(entry.home_id, nameless)
    match = book.find(offer.address, offer.town)
    flat = match.flat_with(offer.flat)
    if plan.memory.without_map and not match.buildings:
        if not entry.is_readable:
            return Taken("unmatched")
        address = (
            offer.address.removesuffix(match.flat).strip(" ,#") if match.flat else offer.address
        )
        return buildings.add_house(replace(offer, address=address, flat=flat), entry.home_id)
    if len(match.buildings) == 1:
        homes = book.homes_at(match.buildings[0], flat)
        if len(homes) == 1 and (flat or not flat_of(homes[0])):
            return homes[0]
        if not homes and not book.has_letter(offer.address, flat):
            is_added = entry.is_readable
            return (
                buildings.add_flat(match.buildings[0], flat, offer.shareable)
                if is_added
                else Taken("unmatched")
            )
    suggestions = [book.title_of(other) for other in book.suggestions(offer.address, offer.town)]
    return Taken("unmatched", why=why_unmatched(book, offer), suggestions=suggestions)


def why_unmatched(book: AddressBook, offer: Offer) -> str:
    match = book.find(offer.address, offer.town)
    if len(match.buildings) > 1:
        return plural(
            "{count} house has this address.",
            "{count} houses have this address.",
            len(match.buildings),
        )
    if match.buildings and book.has_letter(offer.address, offer.flat):
        return message(
            "{flat} may be a flat, or the letter of another house.", flat=quoted(offer.flat)
        )
    if match.buildings:
        return message("The house has flats, and the row does not name one of them.")
    if match.elsewhere:
        titles = listed(map(book.title_of, match.elsewhere), most=3)
        return message("The map has this address only in another town: {titles}.", titles=titles)
    return message("No house on the map has this address.")


def _offered(home: Home, entry: Entry, own_people: int) -> Home:
    """What the list says holds. What it is silent on stays, since the user may have entered it."""
    offer, blanks = entry.offer, entry.blanks
    is_said = offer.only_for is not None or "only_for" in blanks.fields
    only_for = offer.only_for if is_said else home.only_for
    beds = home.beds if offer.beds is None else offer.beds + min(offer.taken or 0, own_people)
    has_strangers = offer.shareable and (offer.taken or 0) > own_people
    if has_strangers and not single_sex(only_for):
        beds = min(beds or 0, own_people)
    kept = frozenset() if "features" in blanks.fields else home.features - blanks.features
    return replace(
        home,
        beds=beds,
        only_for=only_for,
        shareable=offer.shareable or home.shareable,
        features=kept | offer.features,
        measures=revised(home.measures, {**dict.fromkeys(blanks.measures), **offer.measures}),
        free_from=offer.free_from or (None if "free_from" in blanks.fields else home.free_from),
        free_until=offer.free_until or (None if "free_until" in blanks.fields else home.free_until),
        closed=offer.closed,
        note=with_remark(home.note, offer.note),
        listed_in=offer.listed_in,
    )


def _replaced_lists(
    plan: Plan, buildings: Buildings, seen: set[str], names: set[str], is_told: bool | None
) -> set[str]:
    homes = buildings.before.values()
    sizes = Counter(home.listed_in for home in homes if home.listed_in)
    if is_told is not None:
        return {*sizes, *(offer.listed_in for offer in plan.unmatched)} if is_told else set()
    repeated = Counter(home.listed_in for home in homes if home.id in seen)
    return names | {name for name, size in sizes.items() if 2 * repeated[name] >= size}


def _close_missing(
    update: Update, buildings: Buildings, seen: set[str], replaced: set[str]
) -> None:
    community = update.plan.community
    for home in buildings.before.values():
        if not home.listed_in or home.id in seen:
            continue
        is_open = not home.closed and home.id not in community.inhabitant_at
        update.missing += [home] if is_open else []
        if home.listed_in not in replaced:
            continue
        # The other beds of a shared room must close at once. Its tenants stay all the same.
        if home.id in buildings.people_in and home.id not in buildings.parts_of:
            update.moved_into.append(home)
        else:
            buildings.homes[home.id] = replace(home, closed=home.closed or is_open, listed_in="")
            update.gone += [home] if is_open else []


def is_a_stand_in(resident: Inhabitant, community: Community) -> bool:
    """It goes by the home's name, and nothing else is known of it."""
    label = community.home_by_id[resident.home].label
    return resident.approves == ANYTHING and resident.label in ("", label)
