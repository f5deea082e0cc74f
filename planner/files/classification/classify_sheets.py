"""Which sheet lists the homes, the links, the residents and the refugees."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import get_args

from planner import vocabulary
from planner.files.cells.role import Role
from planner.files.classification.bare_graphs import edge_list, matrix_as_links
from planner.files.classification.rosters import count_members
from planner.files.columns.age_groups import group_of
from planner.files.columns.unplaced import is_in_square_meters
from planner.files.common.preview import Listing, Notes, UnclearColumns
from planner.files.common.tallies import Counted
from planner.files.community.fields import BESIDE, STREET
from planner.files.tables import column_roles
from planner.files.tables.column_roles import ROLE_BY_NAME, ROLES, TableKind
from planner.files.tables.headers import Chosen, Columns, known_headers, no_such_column
from planner.files.tables.sheet import Sheet
from planner.files.tables.table import Table
from planner.files.tables.tidying import find_table
from planner.files.workbook.placement_sheets import lists_placements, lists_the_unhappy
from planner.files.workbook.settings import is_written_by_the_planner
from planner.vocabulary import has_cue
from planner.vocabulary.spelling import folded, words_of
from solvers import InvalidInput
from solvers.text import joined, listed, message, quoted

_KINDS_BY_NAME: tuple[TableKind, ...] = ("homes", "links", "residents", "refugees")
_HELP_SHEETS = ("help", "instructions", "readme")
_PLACES = (
    (column_roles.LONGITUDE, column_roles.LATITUDE),
    (column_roles.X, column_roles.Y),
    (column_roles.SHAPE,),
    (column_roles.POSITION,),
)
_OFFERED = (
    *(column_roles.BEDS, column_roles.FEATURES, column_roles.CLOSED, column_roles.VACANT),
    *(column_roles.RENT, column_roles.FREE_FROM, column_roles.AREA),
)
_ASKED = (
    *(
        column_roles.HOME_ID,
        column_roles.ADDRESS,
        column_roles.LONGITUDE,
        column_roles.LATITUDE,
        column_roles.X,
        column_roles.Y,
        column_roles.BEDS,
    ),
    *(
        column_roles.FROM,
        column_roles.TO,
        column_roles.REFUGEE_ID,
        column_roles.REFUGEE_NAME,
        column_roles.SIZE,
        column_roles.NEEDS,
    ),
)


@dataclass
class Tables:
    by_kind: dict[TableKind, list[Table]] = field(default_factory=dict)
    matrix_homes: list[str] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)

    def __getitem__(self, kind: TableKind) -> list[Table]:
        return self.by_kind.get(kind, [])

    def add(self, kind: TableKind, table: Table) -> None:
        self.by_kind.setdefault(kind, []).append(table)

    def note_what_is_left(self, notes: Notes) -> None:
        for kind, tables in self.by_kind.items():
            for table in tables:
                table.note_what_is_left(kind, notes)

    def raise_problems(self, notes: Notes) -> None:
        """With the columns, as a wrong guess about one may be the cause."""
        if self.problems:
            headers = list(dict.fromkeys(notes.headers))
            raise UnclearColumns(
                *dict.fromkeys(self.problems), headers=headers, columns=notes.columns
            )


def classify_sheets(
    sheets: Sequence[Sheet],
    chosen: Chosen,
    notes: Notes,
    remembered: Mapping[str, str] | None = None,
    listing: Listing | None = None,
    counted: Counted | None = None,
) -> Tables:
    tables, unknown = Tables(), []
    is_exact = is_written_by_the_planner(sheets)
    found = [
        find_table(sheet, tables.problems, is_exact)
        for sheet in _worth_reading(sheets, is_exact, notes)
    ]
    for table in count_members(found, notes):
        sheet, table.remembered = table.sheet, {} if is_exact else remembered or {}
        table.counted = counted or {}
        has_ends = _is_complete("links", table.match("links", {}), None) and len(table.headers) == 2
        if not has_ends and (matrix := matrix_as_links(sheet, tables.problems, notes)):
            tables.matrix_homes += matrix[0]
            tables.add("links", matrix[1])
            continue
        named = "refugees" if lists_placements(table.headers) else _kind_by_name(sheet.name)
        headers = filter(None, table.with_remembered(chosen).values())
        is_chosen = listing or any(table.column_of(header) is not None for header in headers)
        may_be_bare = named in (None, "links") and not is_chosen
        if may_be_bare and (pairs := edge_list(sheet, bool(named), tables.problems, notes)):
            tables.add("links", pairs)
            continue
        if listing and not _is_complete(listing, table.match(listing, chosen), listing):
            raise _unclear(table, listing, chosen, notes)
        if kind := listing or _kind(table, named, table.with_remembered(chosen)):
            table.adopt(kind, chosen, notes)
            tables.add(kind, table)
        else:
            unknown.append(table)
    _require_choices(chosen, found)
    for table in unknown:
        _settle(table, tables, chosen, notes)
    if not tables.by_kind.keys() - {"about"}:
        raise InvalidInput(message("The table is empty. Fill it in, or start from the template."))
    if len(found) == 1:
        notes.listing = next((kind for kind in get_args(Listing) if tables[kind]), None)
    return tables


def _worth_reading(sheets: Sequence[Sheet], is_exact: bool, notes: Notes) -> Iterator[Sheet]:
    for sheet in sheets:
        if not sheet.rows or (len(sheets) > 1 and sheet.name.lower() in _HELP_SHEETS):
            continue
        if sheet.is_hidden and not is_exact:
            notes.warnings.append(
                message(
                    "{place} is hidden, and was left out. Show it to take it in.", place=sheet.place
                )
            )
        elif lists_the_unhappy(sheet, sheets):
            notes.dropped.append(
                message("{place}, which only repeats who is unhappy.", place=sheet.place)
            )
        else:
            yield sheet


def kinds_in(sheet: Sheet, chosen: Chosen) -> set[TableKind]:
    """What the sheet lists, judged without any other; empty where that is unclear."""
    table = find_table(sheet, problems=[])
    own = {role: h for role, h in chosen.items() if not h or table.column_of(h) is not None}
    try:
        return set(classify_sheets([sheet], own, Notes()).by_kind)
    except InvalidInput:
        return set()


def _settle(table: Table, tables: Tables, chosen: Chosen, notes: Notes) -> None:
    """A table that does not say what it is, in the light of the others."""
    is_listed = _is_complete("homes", table.match("homes", chosen), named="homes")
    is_alone = not tables.by_kind and has_address(table.match("homes", chosen))
    if is_alone or (is_listed and tables["links"] and not tables["homes"]):
        table.adopt("homes", chosen, notes)
        tables.add("homes", table)
    elif table.sheet.place.startswith("Sheet") and tables.by_kind and not _looks_meant(table):
        notes.dropped.append(
            message("{place}, which lists no homes, links or households.", place=table.sheet.place)
        )
    else:
        raise _unclear(table, _kind_by_name(table.sheet.name), chosen, notes)


def _looks_meant(table: Table) -> bool:
    return (
        bool(_kind_by_name(table.sheet.name))
        or known_headers(map(table.in_english, table.headers)) > 1
    )


def _unclear(table: Table, named: TableKind | None, chosen: Chosen, notes: Notes) -> UnclearColumns:
    advice = {
        "homes": message(
            "Choose which of them hold the homes' addresses, ids or positions, "
            "or use the headers of the template."
        ),
        "links": message(
            "Choose which of them hold the two homes that each link joins, "
            "or use the headers of the template."
        ),
        "residents": message(
            "Choose which of them hold the home that each resident lives in, "
            "or use the headers of the template."
        ),
        "refugees": message(
            "Choose which of them hold the households' ids or names, "
            "or use the headers of the template."
        ),
        None: message(
            "Choose which of them hold longitude and latitude, or the two ends of a link, "
            "or a household's name and size, or use the headers of the template."
        ),
    }[named]
    is_square = not table.sheet.rows[0].cells[0].strip() and len(table.rows) > 1
    matrix = message(
        "A matrix needs the same names along the top and down the side, and nothing else."
    )
    problem = message(
        "{sheet} has the columns {headers}.",
        sheet=table.sheet.place,
        headers=listed(map(quoted, table.headers), most=12),
    )
    roles = (
        [role for role in ROLES[named] if role in column_roles.ALWAYS_OFFERED] if named else _ASKED
    )
    asked = {role.name: chosen.get(role.name) for role in roles}
    return UnclearColumns(
        *table.problems,
        joined([problem, advice, matrix if is_square else None]),
        headers=list(dict.fromkeys([*notes.headers, *table.headers])),
        columns={**asked, **{name: header for name, header in notes.columns.items() if header}},
    )


def _require_choices(chosen: Chosen, tables: Sequence[Table]) -> None:
    headers = list(dict.fromkeys(header for table in tables for header in table.headers))
    problems = []
    for name, header in chosen.items():
        if name not in ROLE_BY_NAME:
            known = listed(ROLE_BY_NAME, "or", most=len(ROLE_BY_NAME))
            problems.append(
                message(
                    "No column can be chosen for {name}. Use {known}.",
                    name=quoted(name),
                    known=known,
                )
            )
        elif header and all(table.column_of(header) is None for table in tables):
            problems.append(no_such_column(header, name, headers))
    if problems:
        columns = dict.fromkeys(name for name in chosen if name in ROLE_BY_NAME)
        raise UnclearColumns(*problems, headers=headers, columns=columns)


def _kind_by_name(name: str) -> TableKind | None:
    """The last word that says it, so that "homes-links.csv" lists links."""
    words = reversed(words_of(re.sub(r"\d", " ", name)))
    return next((kind for word in words for kind in _KINDS_BY_NAME if has_cue(word, kind)), None)


def has_address(columns: Columns) -> bool:
    return column_roles.ADDRESS in columns or column_roles.STREET in columns


def has_position(columns: Columns) -> bool:
    return any(columns.keys() >= set(place) for place in _PLACES)


def is_on_offer(columns: Columns) -> bool:
    return not columns.keys().isdisjoint(_OFFERED)


def _is_complete(kind: TableKind, columns: Columns, named: TableKind | None) -> bool:
    def has_any(*roles: Role) -> bool:
        return not columns.keys().isdisjoint(roles)

    match kind:
        case "homes":
            is_named = has_any(column_roles.HOME_NAME) and (
                named == "homes" or is_on_offer(columns)
            )
            return (
                is_named
                or has_position(columns)
                or has_address(columns)
                or has_any(column_roles.HOME_ID)
            )
        case "residents":
            return has_address(columns) or has_any(column_roles.LIVES_IN)
        case "refugees":
            people = (column_roles.SIZE, *column_roles.PEOPLE)
            return has_any(column_roles.REFUGEE_ID, column_roles.REFUGEE_NAME, *people)
        case "unmatched" | "stays" | "departed":
            return has_any(ROLES[kind][0])
        case "streets":
            always = (role for role, f in STREET.by_column.items() if f.always_in_workbook)
            return columns.keys() >= set(always)
        case _:
            return columns.keys() >= set(ROLES[kind])


def _tells_of_stays(table: Table, columns: Columns) -> bool:
    """A list of cases with addresses and dates looks much like a list of homes."""
    statuses = (cell for c in columns.get(column_roles.STATUS, ()) for cell in table.sample(c))
    has_stays = column_roles.MOVED_IN_ON in columns or any(
        vocabulary.is_word(cell, "moved_in") or vocabulary.is_word(cell, "left")
        for cell in statuses
    )
    cases = {*vocabulary.words("headers", "case"), *vocabulary.words("headers", "household")}
    is_of_cases = any(folded(header) in cases for header in table.headers)
    return has_stays and is_of_cases and column_roles.BEDS not in table.match("homes", {})


def _kind(table: Table, named: TableKind | None, chosen: Chosen) -> TableKind | None:
    """The first of these signs whose kind of table has the columns that it needs."""

    def is_chosen(*roles: Role) -> bool:
        return any(chosen.get(role.name) for role in roles)

    columns = {kind: table.match(kind, chosen) for kind in ROLES}
    complete = [kind for kind in ROLES if _is_complete(kind, columns[kind], named)]
    homes, residents, refugees = (columns[k] for k in ("homes", "residents", "refugees"))
    has_approvals = not residents.keys().isdisjoint(column_roles.APPROVALS)
    has_needs = refugees.keys() & {column_roles.NEEDS, column_roles.PINNED, column_roles.HOUSED_IN}
    bands = [group for group in map(group_of, table.headers) if group and not group.cue]
    has_companions = any(has_cue(header, "companions") for header in table.headers)
    has_ages = len(bands) > 1 or has_companions or bool(refugees.keys() & set(column_roles.PEOPLE))
    has_size = column_roles.SIZE in refugees
    has_names = refugees.keys() & {column_roles.REFUGEE_ID, column_roles.REFUGEE_NAME}
    has_beds = column_roles.BEDS in homes and has_address(homes)
    is_about_people = has_needs or has_ages or (has_size and not has_address(homes))
    is_area = has_size and is_in_square_meters(table, refugees[column_roles.SIZE][0])
    may_be_offers = is_on_offer(homes) or is_area or (named == "homes" and has_address(homes))
    counts_people = has_ages or (has_size and not may_be_offers)
    lives_in = column_roles.LIVES_IN in residents
    headers = list(map(table.in_english, table.headers))
    words = set(map(folded, headers))
    signs: Sequence[tuple[str | None, object]] = (
        *((kind, True) for kind in ("about", "streets", *BESIDE)),
        ("links", columns["links"] != table.match("links", {})),
        (
            "refugees",
            counts_people
            and has_names
            and named not in ("residents", "links")
            and not has_approvals,
        ),
        (
            "refugees",
            has_names and named in (None, "refugees") and _tells_of_stays(table, refugees),
        ),
        ("homes", has_position(homes) and named != "residents"),
        (named, True),
        ("homes", is_on_offer(homes) and has_address(homes) and (has_beds or not is_about_people)),
        ("links", not has_needs and not has_size and not has_ages),
        ("homes", is_on_offer(homes) and not is_about_people),
        ("homes", has_size and has_address(homes) and (is_area or not has_names)),
        ("refugees", has_needs or any(word.startswith("refuge") for word in words)),
        (
            "residents",
            has_approvals or (lives_in and len(residents) > 1 and not has_address(homes)),
        ),
        ("refugees", has_approvals or has_size or has_ages or column_roles.PERSON in refugees),
        (
            "refugees",
            any(has_cue(text, "households") for text in (*headers, table.sheet.name)),
        ),
        ("refugees", is_chosen(column_roles.REFUGEE_ID, column_roles.REFUGEE_NAME)),
        ("refugees", not words.isdisjoint(vocabulary.words("headers", "case"))),
        ("homes", is_chosen(column_roles.HOME_ID, column_roles.ADDRESS)),
    )
    if named and named not in complete and not has_position(homes) and "links" not in complete:
        return None
    return next(
        (kind for sign, shown in signs for kind in complete if shown and kind == sign), None
    )
