"""The workbook's About sheet: what holds for the whole community."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from planner.files.cells.cells import read_text, read_words
from planner.files.cells.positions import read_degrees
from planner.files.community import fields
from planner.files.community.list_memory import memory_from_json
from planner.files.tables.column_roles import SETTING, VALUE
from planner.files.tables.sheet import Sheet
from planner.files.tables.table import Table
from planner.model_words import MODEL_WORDS
from planner.offers import NO_MEMORY, ListMemory
from planner.plan import INVENTED_PARTS, InventedPart
from planner.vocabulary.spelling import folded
from solvers import InvalidInput
from solvers.model.approvals import MODELS, Model
from solvers.text import in_context, listed, message, quoted

AS_LISTED, AUTOMATIC = "as listed", "automatic"
_DAY = replace(VALUE, holds="date")
MODELS_TO_TYPE = listed((MODEL_WORDS[model].in_workbook for model in MODELS), "or")


@dataclass
class Settings:
    name: str | None = None
    model: Model | None = None
    credit: str = ""
    longitude: float | None = None
    latitude: float | None = None
    invented: frozenset[InventedPart] = frozenset()
    of_the_community: dict[str, Any] = field(default_factory=dict)
    memory: ListMemory = NO_MEMORY
    links_as_listed: bool = False
    """Homes and links are to be taken exactly as they stand, even with no link at all."""

    @property
    def origin(self) -> tuple[float, float] | None:
        if self.longitude is None or self.latitude is None:
            return None
        return self.longitude, self.latitude


def _model(cell: str) -> Model:
    for model in MODELS:
        if cell.lower() in (model, MODEL_WORDS[model].in_workbook):
            return model
    raise InvalidInput(
        message(
            "The model {cell} is unknown. Write {models}.", cell=quoted(cell), models=MODELS_TO_TYPE
        )
    )


def _as_listed(cell: str) -> bool:
    if cell.lower() not in (AS_LISTED, AUTOMATIC):
        raise InvalidInput(
            message(
                "{cell} is unknown. Write “{as_listed}” or “{automatic}”.",
                cell=quoted(cell),
                as_listed=AS_LISTED,
                automatic=AUTOMATIC,
            )
        )
    return cell.lower() == AS_LISTED


def _invented(cell: str) -> frozenset[InventedPart]:
    words = read_words(cell.lower())
    if not words.issubset(INVENTED_PARTS):
        raise InvalidInput(
            message(
                "{cell} is unknown. Write any of {parts}.",
                cell=quoted(cell),
                parts=listed(INVENTED_PARTS),
            )
        )
    return frozenset(part for part in INVENTED_PARTS if part in words)


_READERS: dict[str, tuple[str, Callable[[str], Any]]] = {
    in_context("setting of a workbook", "Name"): ("name", read_text),
    in_context("setting of a workbook", "Model"): ("model", _model),
    in_context("setting of a workbook", "Credit"): ("credit", read_text),
    in_context("setting of a workbook", "Links"): ("links_as_listed", _as_listed),
    in_context("setting of a workbook", "Invented"): ("invented", _invented),
    **{role.name: (f.name, f.type.from_cell) for role, f in fields.SETTINGS.by_column.items()},
    in_context("setting of a workbook", "Remembered"): ("memory", memory_from_json),
    in_context("setting of a workbook", "Origin longitude"): (
        "longitude",
        lambda cell: read_degrees(cell, 180),
    ),
    in_context("setting of a workbook", "Origin latitude"): (
        "latitude",
        lambda cell: read_degrees(cell, 90),
    ),
}
SETTINGS = {str(title): title for title in _READERS}
"""The message for each English name."""


def is_written_by_the_planner(sheets: Sequence[Sheet]) -> bool:
    """Then every row counts as it stands, and nothing is guessed about any."""
    rows = (row for sheet in sheets for row in sheet.rows[: 2 * len(_READERS)])
    return any([cell.lower() for cell in row.filled] == ["links", AS_LISTED] for row in rows)


def read_settings(tables: Sequence[Table]) -> Settings:
    settings = Settings()
    readers = {folded(title): reader for title, reader in _READERS.items()}
    for table in tables:
        for row in table.rows:
            title = table.cell(row, SETTING)
            if folded(title) not in readers:
                remedy = message(
                    "Use {settings}.", settings=listed(map(table.as_written, _READERS), "or")
                )
                table.complain(
                    row,
                    SETTING,
                    message(
                        "The setting {title} is unknown. {remedy}",
                        title=quoted(title),
                        remedy=remedy,
                    ),
                )
                continue
            attribute, parse = readers[folded(title)]
            value = table.read(
                row, _DAY if attribute == "today" else VALUE, parse, *table.columns[VALUE]
            )
            if value is not None and attribute in fields.SETTINGS.by_name:
                settings.of_the_community[attribute] = value
            elif value is not None:
                setattr(settings, attribute, value)
    return settings
