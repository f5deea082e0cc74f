"""The files that a user brings, as a plan to look at before it replaces anything."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from statistics import median_low

from planner.editing.basics import changed
from planner.files.common import limits
from planner.files.common.preview import (
    ADDITIONS,
    MEANINGS,
    ImportOptions,
    Kind,
    Notes,
    Preview,
    UnclearArea,
    UnclearColumns,
    Upload,
    reading,
)
from planner.files.geometry.ground import crs_by_name
from planner.files.graphs.network import Network, plan_from_network
from planner.files.lists.answer_columns import AnswerColumns, answer_columns
from planner.files.lists.answers import with_answers
from planner.files.lists.community import plan_from_sheets
from planner.files.lists.taken_rows import homes_as_rows
from planner.files.maps.attributes import name_attributes
from planner.files.maps.homes import plan_from_layer
from planner.files.maps.layer import Layer
from planner.files.reading.code_pages import CODE_PAGES
from planner.files.reading.gc_pause import collector_paused
from planner.files.reading.text import any_text, require_known_encoding
from planner.files.spreadsheets.delimited import read_delimited
from planner.files.tables.sheet import Sheet
from planner.files.upload.formats import READERS, Source
from planner.files.upload.upload_set import UploadSet, upload_set_of
from planner.files.workbook.translated_sheets import with_english_names
from planner.plan import Plan
from solvers import Community, InvalidInput
from solvers.text import listed, message, plural, quoted

ENCODINGS = {name: page.title for name, page in CODE_PAGES.items()}
"""The usual values of `ImportOptions.encoding`, with their titles."""

_AUTOMATIC = ImportOptions()


@collector_paused()
def read_uploads(
    uploads: Sequence[Upload], options: ImportOptions = _AUTOMATIC, onto: Plan | None = None
) -> Preview:
    """Read one map, graph or community, in one file or several, or lists to apply to `onto`.

    Raises `InvalidInput` with every problem found: `UnclearColumns` where choosing other columns
    may help, and `UnclearArea` where choosing a town may.
    """
    _check(options)
    notes = Notes()
    upload_set = upload_set_of(uploads, notes)
    problems: list[str] = []
    whole = _read_whole(upload_set, options, onto, notes, problems)
    sheets = _read_sheets(upload_set.tables, options, notes, problems)
    if problems and notes.headers:
        raise UnclearColumns(*problems, headers=notes.headers, columns=notes.columns)
    if problems:
        raise UnclearArea(*problems, areas=notes.areas) if notes.areas else InvalidInput(*problems)
    _note_areas(options, notes)

    if answers := _tables_of_answers(sheets, notes):
        plan = with_answers(whole[0] if whole else onto, answers, notes)
        return notes.preview_of(plan, whole[1] if whole else "answers")
    if whole is None:
        plan, kind = plan_from_sheets(sheets, upload_set.name, options, onto, notes)
    else:
        plan, kind = whole
    if whole and sheets:
        for_the_map = replace(options, target="open", columns=_of_tables(options, notes))
        plan, added = plan_from_sheets(sheets, upload_set.name, for_the_map, plan, notes)
        notes.has_two_targets = False
        if added not in ADDITIONS:
            names = listed(quoted(upload.name) for upload in uploads)
            raise InvalidInput(
                message("The homes are given twice in {names}. Bring one of them.", names=names)
            )
    if options.today:
        plan = changed(plan, today=options.today)
    if kind != "map" and options.has_neighbor_rule and whole:
        notes.dropped.append(message("The neighbor rule, as the file has its own links."))
    if kind == "map" and not plan.credit:
        plan = replace(plan, credit=upload_set.credit)
    if plan.memory.without_map and kind == "community" and not notes.taken:
        notes.taken.append(homes_as_rows(message("Homes"), plan.community.homes))
    if kind not in ADDITIONS:
        # Beside a list, the numbers of homes and links are seldom what matters.
        (notes.understood if notes.summary else notes.summary)[:0] = _summary(plan.community)
    return notes.preview_of(plan, kind)


def _tables_of_answers(sheets: Sequence[Sheet], notes: Notes) -> list[AnswerColumns]:
    found = [(sheet, answer_columns(sheet)) for sheet in sheets]
    answers = [columns for _, columns in found if columns]
    if answers and (
        others := [sheet.place for sheet, columns in found if not columns and sheet.rows]
    ):
        notes.dropped.append(
            message("{tables}, since answers are taken by themselves.", tables=listed(others))
        )
    return answers


def _of_tables(options: ImportOptions, notes: Notes) -> dict[str, str | None]:
    """The chosen columns that the map has not taken."""
    chosen = options.columns.items()
    return {role: h for role, h in chosen if not h or h.lower() != notes.columns.get(role)}


def _note_areas(options: ImportOptions, notes: Notes) -> None:
    if options.area and not notes.areas:
        raise InvalidInput(
            message(
                "Only an OpenStreetMap file has the boundaries to cut out {area}. "
                "Bring one, or take the whole map.",
                area=quoted(options.area),
            )
        )
    if len(notes.areas) > 1 and not options.area:
        towns = listed(notes.areas, most=20)
        notes.understood.append(message("One town can be taken alone: {towns}.", towns=towns))


def _check(options: ImportOptions) -> None:
    if options.within is not None and not 0 <= options.within < float("inf"):
        raise InvalidInput(
            message(
                "Homes cannot be within {within} m. Give 0 or more meters.",
                within=str(options.within),
            )
        )
    if options.nearest is not None:
        if options.nearest < 1:
            raise InvalidInput(
                message(
                    "The nearest {nearest} homes are none. Ask for 1 or more.",
                    nearest=options.nearest,
                )
            )
        limits.NEAREST.check(options.nearest)
    if wrong := [quoted(each) for each in options.statuses.values() if each not in MEANINGS]:
        meanings = listed(map(quoted, MEANINGS), "or")
        raise InvalidInput(
            message("{cell} is unknown. Write {wanted}.", cell=listed(wrong), wanted=meanings)
        )
    if options.crs:
        crs_by_name(options.crs)
    if options.encoding:
        require_known_encoding(options.encoding)


def _read_whole(
    upload_set: UploadSet,
    options: ImportOptions,
    onto: Plan | None,
    notes: Notes,
    problems: list[str],
) -> tuple[Plan, Kind] | None:
    if upload_set.whole is None:
        return None
    try:
        with reading(upload_set.whole.name):
            source = Source(upload_set.whole, upload_set.beside, options, notes)
            content = READERS[upload_set.whole.suffix](source)
            if isinstance(content, Layer):
                remembered = onto.memory.columns if onto else {}
                name_attributes(content, options.columns, remembered, not upload_set.tables, notes)
                return plan_from_layer(content, upload_set.name, options, notes), "map"
            if isinstance(content, Network):
                return plan_from_network(content, upload_set.name, options.crs, notes), "graph"
            return content, "community"
    except InvalidInput as error:
        problems += error.problems
    if len(notes.areas) > 1 and not options.area:
        towns = listed(notes.areas, "or", most=200)
        problems.append(message("Taking one town alone may help: {towns}.", towns=towns))
    return None


def _read_sheets(
    uploads: Sequence[Upload], options: ImportOptions, notes: Notes, problems: list[str]
) -> list[Sheet]:
    sheets = []
    for upload in uploads:
        try:
            with reading(upload.name):
                found = with_english_names(_sheets_in(upload, options, notes))
                sheets += [replace(sheet, file=upload.stem) for sheet in found]
        except InvalidInput as error:
            problems += error.problems
    return sheets


def _sheets_in(upload: Upload, options: ImportOptions, notes: Notes) -> list[Sheet]:
    if upload.suffix == ".ods":
        from planner.files.spreadsheets.ods import read_ods

        return read_ods(upload.content, notes)
    # Many a program saves the new format under the old ending.
    if upload.suffix == ".xls" and not upload.content.startswith(b"PK"):
        from planner.files.spreadsheets.xls import read_xls

        return read_xls(upload.content)
    if upload.suffix in (".xlsx", ".xlsm", ".xls"):
        from planner.files.spreadsheets.xlsx import read_xlsx

        return read_xlsx(upload.content, options.columns)
    text = any_text(upload.content, options.encoding, notes)
    return [read_delimited(upload, text, options.columns)]


def _summary(community: Community) -> list[str]:
    parts = [
        plural("{count} home", "{count} homes", len(community.homes)),
        plural("{count} link", "{count} links", len(community.links)),
    ]
    if community.refugees:
        parts.append(
            plural(
                "{count} refugee household", "{count} refugee households", len(community.refugees)
            )
        )
    contents = message("{contents}.", contents=listed(parts))
    degrees = [len(others) for others in community.neighbors.values()]
    return [contents, _about_neighbors(degrees)] if degrees else [contents]


def _about_neighbors(degrees: list[int]) -> str:
    usual = median_low(degrees)
    if 0 not in degrees:
        return plural(
            "A typical home has {count} neighbor.", "A typical home has {count} neighbors.", usual
        )
    return plural(
        "{typical}; {count} home has none.",
        "{typical}; {count} homes have none.",
        degrees.count(0),
        typical=plural(
            "A typical home has {count} neighbor", "A typical home has {count} neighbors", usual
        ),
    )
