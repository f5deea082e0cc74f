"""Sheets into a plan: a new one, or the open one with its lists brought up to date."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date

from planner.editing.basics import changed
from planner.editing.case_numbers import new_doubles
from planner.editing.households import with_kinds
from planner.editing.losses import require_no_eviction, rewritten_approvals
from planner.editing.pairing import with_paired_needs
from planner.editing.placing import settled
from planner.editing.rooms import with_emptied_rooms_whole
from planner.editing.stays import claims
from planner.files.classification.classify_sheets import (
    Tables,
    classify_sheets,
    has_address,
    has_position,
    is_on_offer,
)
from planner.files.columns.addresses import AddressReader
from planner.files.columns.dates import DateReader
from planner.files.columns.whereabouts import WhereaboutsReader
from planner.files.common.preview import ADDITIONS, ImportOptions, Kind, Notes, stand_in_residents
from planner.files.community.fields import DEPARTURE, OFFER, PLACE, REFUGEE, STAY, STREET
from planner.files.lists.homes import read_homes
from planner.files.lists.households import with_households
from planner.files.lists.offers import with_offers
from planner.files.tables.column_roles import CREDIT, HOME_ID
from planner.files.tables.sheet import Sheet
from planner.files.tables.table import Table
from planner.files.workbook.settings import Settings, read_settings
from planner.geography.address_book import AddressBook
from planner.geography.places import problems_of_places
from planner.geography.street_map import StreetMap
from planner.offers import NO_MEMORY, Offer
from planner.plan import Plan
from planner.rooms import has_rooms
from solvers import Community, InvalidInput
from solvers.model.wish_words import name_of_feature
from solvers.rules.hard_rules import why_not_free
from solvers.text import Message, listed, message, quoted

_ROWS_TRIED = 50


def plan_from_sheets(
    sheets: Sequence[Sheet], name: str, options: ImportOptions, onto: Plan | None, notes: Notes
) -> tuple[Plan, Kind]:
    memory = onto.memory if onto else NO_MEMORY
    counted = {**memory.counted, **options.counted}
    tables = classify_sheets(
        sheets, options.columns, notes, memory.columns, options.listing, counted
    )
    settings = read_settings(tables["about"])
    lists_homes = tables.matrix_homes or any(t.rows for t in (*tables["homes"], *tables["links"]))
    kind: Kind
    if not lists_homes and not settings.links_as_listed:
        plan, kind = _for_households(tables, settings, onto, notes), "households"
    elif onto and _are_offers_for(onto, tables, settings, options, notes):
        plan, kind = _offered(onto, tables, options, notes), "offers"
    elif _are_offers_without_a_map(tables, settings):
        plan, kind = _offered(Plan(Community(name=name)), tables, options, notes), "community"
    else:
        plan, kind = _new_community(tables, settings, name, options, notes)

    columns, pairs = {**plan.memory.columns, **notes.chosen}, {**plan.memory.pairs, **options.pairs}
    statuses, today = {**plan.memory.statuses, **options.statuses}, options.today or date.today()
    plan = replace(
        plan, memory=replace(plan.memory, columns=columns, pairs=pairs, statuses=statuses)
    )
    is_addition = kind in ADDITIONS
    if tables["residents"] or tables["refugees"]:
        model = plan.community.model if is_addition else settings.model
        plan = with_households(plan, tables, model, today, options.readmitted, notes)
    if not is_addition and (tables["links"] or tables["about"]):  # these are no weekly lists
        plan = replace(plan, memory=replace(plan.memory, last_listed=settings.memory.last_listed))
    tables.raise_problems(notes)
    tables.note_what_is_left(notes)
    plan = _with_tallies_remembered(plan, notes)
    if not settings.links_as_listed:
        plan, reworded = with_paired_needs(plan)
        notes.pairs |= reworded
    _note_needs(plan, notes)
    if any(table.dated_rows for kind in tables.by_kind.values() for table in kind):
        plan = changed(plan, today=today)
        _note_homes_not_free(plan, tables, notes)
    if onto and is_addition:
        require_no_eviction(onto, plan)
    if is_addition or (plan.memory.withdrawn and not settings.links_as_listed):
        plan, evictions = settled(plan)
        notes.warnings += evictions
    if not settings.links_as_listed:
        plan = with_kinds(with_emptied_rooms_whole(onto, plan) if onto and is_addition else plan)
        _note_unknown_sexes(plan, notes)
    if onto and is_addition:
        notes.warnings += [*rewritten_approvals(onto, plan), *new_doubles(onto, plan)]
    return plan, kind


def _note_unknown_sexes(plan: Plan, notes: Notes) -> None:
    community = plan.community
    alone = [quoted(r.name) for r in community.refugees if r.kind is None and not r.pinned]
    if alone and has_rooms(community):
        notes.warnings.append(
            message(
                "These share no room, since their sex is not known: {households}. It is read "
                "only once there are rooms, so upload their list again if that has it.",
                households=listed(alone, most=12),
            )
        )


def _note_homes_not_free(plan: Plan, tables: Tables, notes: Notes) -> None:
    community, taken = plan.community, claims(plan.community)
    homes = (home for home in community.open_homes if tables["homes"] and home.id not in taken)
    if names := [quoted(home.name) for home in homes if why_not_free(community, home)]:
        notes.summary.append(
            message("Not free now, and so not proposed: {homes}.", homes=listed(names, most=12))
        )


def _with_tallies_remembered(plan: Plan, notes: Notes) -> Plan:
    counted = dict(plan.memory.counted)
    for tally in notes.tallies:
        if tally.answers:
            counted[tally.key] = {**counted.get(tally.key, {}), **tally.answers}
    return replace(plan, memory=replace(plan.memory, counted=counted))


def _for_households(tables: Tables, settings: Settings, onto: Plan | None, notes: Notes) -> Plan:
    tables.raise_problems(notes)
    if not any(table.rows for table in (*tables["residents"], *tables["refugees"])):
        left_out = [
            warning
            for kind in tables.by_kind.values()
            for t in kind
            for warning in t.warnings_with_doubts()
        ]
        no_rows = message("The table has a header but no rows. Fill it in, and save it again.")
        raise InvalidInput(*left_out or [no_rows])
    if onto is None:
        raise InvalidInput(
            message(
                "The table lists households, but there are no homes for them. "
                "Bring a map or a table of homes along with it."
            )
        )
    return replace(onto, invented=onto.invented | settings.invented)


def _are_offers_for(
    onto: Plan, tables: Tables, settings: Settings, options: ImportOptions, notes: Notes
) -> bool:
    """Unless the user says, a list is for the open community if its addresses may lie there."""
    homes = tables["homes"]
    is_whole = tables["links"] or tables.matrix_homes or settings.links_as_listed
    if is_whole or not all(has_address(table.columns) or table.has(HOME_ID) for table in homes):
        return False
    notes.has_two_targets = all(has_address(table.columns) for table in homes)
    if options.target or not notes.has_two_targets:
        return options.target == "open"
    if any(has_position(table.columns) and not is_on_offer(table.columns) for table in homes):
        return False
    is_placed = any(has_position(table.columns) for table in homes)
    if not is_placed and (onto.origin or onto.memory.without_map or not onto.community.homes):
        return True
    book = AddressBook(onto.community.homes, onto.memory.addresses)
    readers = [(AddressReader(table), table.rows[:_ROWS_TRIED]) for table in homes]
    addresses = (reader.of(row, []) for reader, rows in readers for row in rows)
    return any(book.find(address.house, address.town).buildings for address in addresses)


def _are_offers_without_a_map(tables: Tables, settings: Settings) -> bool:
    if tables["links"] or tables["residents"] or tables.matrix_homes or settings.links_as_listed:
        return False
    columns = [table.columns for table in tables["homes"]]
    return all(has_address(c) and is_on_offer(c) and not has_position(c) for c in columns)


def _offered(plan: Plan, tables: Tables, options: ImportOptions, notes: Notes) -> Plan:
    if not plan.community.homes:
        plan = replace(plan, memory=replace(plan.memory, without_map=True))
    if plan.memory.without_map:
        notes.warnings.append(
            message(
                "There is no map, so the neighbors are unknown, but for flats in one house. "
                "Households are matched to homes by beds and needs."
            )
        )
    tenants = [address for table in tables["refugees"] for address in _tenants_in(table, options)]
    return with_offers(plan, tables["homes"], tenants, options, notes)


def _tenants_in(table: Table, options: ImportOptions) -> Iterator[Offer]:
    """A first look, which tells the user nothing: the table is read after the homes."""
    quiet = replace(table, problems=[], warnings=[], doubts={}, tallies={}, dated_rows=set())
    reader = WhereaboutsReader(quiet, options.statuses, options.today or date.today(), Notes())
    dates = DateReader(quiet, REFUGEE, STAY)
    for row in table.rows:
        said = reader.of([row], dates.of(row))
        if said and said.address and said.standing in ("offered", "moved in"):
            yield said.address


def _new_community(
    tables: Tables, settings: Settings, name: str, options: ImportOptions, notes: Notes
) -> tuple[Plan, Kind]:
    found = read_homes(tables, settings, options, notes)
    has_households = bool(tables["residents"] or tables["refugees"])
    community = Community(
        tuple(found.homes),
        tuple(found.links),
        model="anonymous" if has_households or tables.problems else settings.model or "anonymous",
        name=settings.name or ("" if settings.links_as_listed else name),
        **settings.of_the_community,
    )
    if tables["residents"]:
        notes.understood.append(message("A home without a listed resident is empty."))
    elif tables["refugees"] and not found.vacant:
        notes.understood.append(message("There is no table of residents, so every home is empty."))
    else:
        empty = {home.id for home in found.homes if found.vacant.get(home.id)}
        community = replace(community, inhabitants=stand_in_residents(found.homes, notes, empty))
    places = tuple(place for table in tables["places"] for place in table.things(PLACE))
    tables.problems += problems_of_places(places)
    plan = Plan(
        community,
        credit=settings.credit or _credit(tables),
        origin=found.origin,
        invented=settings.invented,
        streets=StreetMap(tuple(s for table in tables["streets"] for s in table.things(STREET))),
        places=places,
        unmatched=tuple(offer for table in tables["unmatched"] for offer in table.things(OFFER)),
        memory=settings.memory,
        stays=tuple(stay for table in tables["stays"] for stay in table.things(STAY)),
        departed=tuple(each for table in tables["departed"] for each in table.things(DEPARTURE)),
    )
    return plan, "community" if has_households else "map" if found.is_map else "graph"


def _note_needs(plan: Plan, notes: Notes) -> None:
    offered = {feature for home in plan.community.homes for feature in home.features}
    needs = {need for refugee in plan.community.refugees for need in refugee.needs}
    unmet = sorted(needs - offered)
    notes.pairs |= {need: need for need in unmet if need not in notes.pairs.values()}
    for need, feature in notes.pairs.items():
        if feature not in ("", need):
            notes.understood.append(
                message(
                    "The need {need} is met by the feature {feature}.",
                    need=_in_quotes(need),
                    feature=_in_quotes(feature),
                )
            )
    if unmet:
        notes.warnings.append(
            message(
                "No home has the feature {unmet}, so households that need it cannot be housed "
                "yet. Pair it with a feature, or give homes that one.",
                unmet=listed(map(_in_quotes, unmet), "or"),
            )
        )


def _in_quotes(feature: str) -> str:
    name = name_of_feature(feature)
    return message("“{text}”", text=name) if isinstance(name, Message) else quoted(name)


def _credit(tables: Tables) -> str:
    sources = (table.cell(row, CREDIT) for table in tables["homes"] for row in table.rows)
    return listed(dict.fromkeys(filter(None, sources)), most=4)
