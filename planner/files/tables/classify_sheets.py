"""Which sheet lists the homes, the links, the residents and the refugees."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from planner.files.preview import Notes, UnclearColumns
from planner.files.tables import column_roles
from planner.files.tables.bare_graphs import edge_list, matrix_as_links
from planner.files.tables.column_roles import ROLE_BY_NAME, ROLES, TableKind
from planner.files.tables.role import Role, bare
from planner.files.tables.sheet import Sheet
from planner.files.tables.table import Table, find_table
from solvers import InvalidInput
from solvers.text import joined, listed, message, quoted

Chosen = Mapping[str, str | None]

_KIND_BY_WORD: dict[str, TableKind] = {
    **dict.fromkeys(("homes", "houses", "nodes", "addresses", "buildings"), "homes"),
    **dict.fromkeys(("links", "edges", "neighbors", "neighbours"), "links"),
    **dict.fromkeys(("residents", "inhabitants"), "residents"),
    **dict.fromkeys(("refugees", "arrivals"), "refugees"),
}
_HELP_SHEETS = ("help", "instructions", "readme")
_PLACES = (
    (column_roles.LONGITUDE, column_roles.LATITUDE),
    (column_roles.X, column_roles.Y),
    (column_roles.SHAPE,),
)
_ASKED = (
    *(
        column_roles.HOME_ID,
        column_roles.ADDRESS,
        column_roles.LONGITUDE,
        column_roles.LATITUDE,
        column_roles.X,
        column_roles.Y,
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

    def raise_problems(self, notes: Notes) -> None:
        """With the columns, as a wrong guess about one may be the cause."""
        if self.problems:
            headers = list(dict.fromkeys(notes.headers))
            raise UnclearColumns(*self.problems, headers=headers, columns=notes.columns)


def classify_sheets(sheets: Sequence[Sheet], chosen: Chosen, notes: Notes) -> Tables:
    tables, unknown = Tables(), []
    seen_headers: list[Table] = []
    for sheet in sheets:
        if not sheet.rows or (len(sheets) > 1 and sheet.name.lower() in _HELP_SHEETS):
            continue
        if matrix := matrix_as_links(sheet, tables.problems, notes):
            tables.matrix_homes += matrix[0]
            tables.add("links", matrix[1])
            continue
        named = _kind_by_name(sheet.name)
        table = find_table(sheet, tables.problems)
        seen_headers.append(table)
        is_chosen = any(table.column_of(header) is not None for header in chosen.values() if header)
        may_be_bare = named in (None, "links") and not is_chosen
        if may_be_bare and (pairs := edge_list(sheet, bool(named), tables.problems, notes)):
            tables.add("links", pairs)
            continue
        if kind := _kind(table, named, chosen):
            table.adopt(kind, chosen, notes)
            tables.add(kind, table)
        else:
            unknown.append(table)
    _require_choices(chosen, seen_headers)
    for table in unknown:
        _settle(table, tables, chosen, notes)
    if not tables.by_kind.keys() - {"about"}:
        raise InvalidInput(message("The table is empty. Fill it in, or start from the template."))
    return tables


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
    is_listed = column_roles.HOME_ID in table.match("homes", chosen)
    if is_listed and tables["links"] and not tables["homes"]:
        table.adopt("homes", chosen, notes)
        tables.add("homes", table)
    elif table.sheet.place.startswith("Sheet") and tables.by_kind and not _looks_meant(table):
        notes.dropped.append(
            message("{place}, which lists no homes, links or households.", place=table.sheet.place)
        )
    else:
        raise _unclear(table, chosen, notes)


def _looks_meant(table: Table) -> bool:
    return bool(_kind_by_name(table.sheet.name)) or column_roles.known_headers(table.headers) > 1


def _unclear(table: Table, chosen: Chosen, notes: Notes) -> UnclearColumns:
    named = _kind_by_name(table.sheet.name)
    wanted = {
        "homes": message("the homes' ids or positions"),
        "links": message("the two homes that each link joins"),
        "residents": message("the home that each resident lives in"),
        "refugees": message("the households' ids or names"),
        None: message(
            "longitude and latitude, or the two ends of a link, or a household's name and size"
        ),
    }[named]
    is_square = not table.sheet.rows[0].cells[0].strip() and len(table.rows) > 1
    matrix = message(
        "A matrix needs the same names along the top and down the side, and nothing else."
    )
    problem = message(
        "{sheet} has the columns {headers}. "
        "Choose which of them hold {wanted}, or use the headers of the template.",
        sheet=table.sheet.place,
        headers=listed(map(quoted, table.headers), most=12),
        wanted=wanted,
    )
    asked = {role.name: chosen.get(role.name) for role in (ROLES[named] if named else _ASKED)}
    return UnclearColumns(
        *table.problems,
        joined([problem, matrix if is_square else None]),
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
            problems.append(
                message(
                    "There is no column {header} for {role}. Choose {headers}.",
                    header=quoted(header),
                    role=quoted(name),
                    headers=listed(map(quoted, headers), "or", most=20) or message("none"),
                )
            )
    if problems:
        columns = dict.fromkeys(name for name in chosen if name in ROLE_BY_NAME)
        raise UnclearColumns(*problems, headers=headers, columns=columns)


def _kind_by_name(name: str) -> TableKind | None:
    words = reversed(re.findall("[a-z]+", name.lower()))
    return next((_KIND_BY_WORD[word] for word in words if word in _KIND_BY_WORD), None)


def _is_complete(kind: TableKind, columns: Mapping[Role, int]) -> bool:
    enough: Mapping[TableKind, Sequence[Sequence[Role]]] = {
        "homes": (*_PLACES, (column_roles.HOME_ID,), (column_roles.ADDRESS,)),
        "links": ((column_roles.FROM, column_roles.TO),),
        "residents": ((column_roles.LIVES_IN,),),
        "refugees": (
            (column_roles.REFUGEE_ID,),
            (column_roles.REFUGEE_NAME,),
            (column_roles.SIZE,),
        ),
        "about": ((column_roles.SETTING, column_roles.VALUE),),
        "places": (ROLES["places"],),
        "streets": (ROLES["streets"],),
    }
    return any(all(role in columns for role in group) for group in enough[kind])


def _kind(table: Table, named: TableKind | None, chosen: Chosen) -> TableKind | None:
    columns = {kind: table.match(kind, chosen) for kind in ROLES}
    complete = [kind for kind in ROLES if _is_complete(kind, columns[kind])]
    homes, residents, refugees = (columns[k].keys() for k in ("homes", "residents", "refugees"))
    is_placed = any(homes >= set(place) for place in _PLACES)
    has_wishes = residents - {
        column_roles.RESIDENT_ID,
        column_roles.RESIDENT_NAME,
        column_roles.LIVES_IN,
    }
    has_needs = refugees & {column_roles.NEEDS, column_roles.PINNED, column_roles.HOUSED_IN}
    words = set(map(bare, table.headers))
    evidence: Sequence[tuple[TableKind | None, object]] = (
        ("about", True),
        ("places", True),
        ("streets", True),
        ("links", columns["links"] != table.match("links", {})),
        ("homes", is_placed and named != "residents"),
        (named, True),
        ("links", not has_needs and column_roles.SIZE not in refugees),
        (
            "homes",
            homes & {column_roles.BEDS, column_roles.FEATURES, column_roles.CLOSED}
            and not has_needs,
        ),
        ("refugees", has_needs or any(word.startswith("refugee") for word in words)),
        ("residents", has_wishes or len(residents) > 1),
        ("refugees", has_wishes or column_roles.SIZE in refugees),
        ("refugees", any(word.startswith(("household", "famil")) for word in words)),
        ("refugees", re.search("(?i)household|famil|refugee", table.sheet.name)),
        (
            "refugees",
            any(
                chosen.get(role.name)
                for role in (column_roles.REFUGEE_ID, column_roles.REFUGEE_NAME)
            ),
        ),
        (
            "homes",
            any(chosen.get(role.name) for role in (column_roles.HOME_ID, column_roles.ADDRESS)),
        ),
    )
    if named and named not in complete and not is_placed and "links" not in complete:
        return None
    return next((kind for kind, shown in evidence if shown and kind in complete), None)
