"""What a user takes away. A writer's module is loaded only when it is used."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from importlib import import_module
from typing import Protocol

from planner.plan import Plan
from solvers import Result
from solvers.text import ENGLISH, Language, message

_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


class Writer(Protocol):
    def __call__(self, plan: Plan, result: Result | None, /, language: Language = ENGLISH) -> bytes:
        """Takes the solve that made the plan's housing, or None where it was made otherwise."""


@dataclass(frozen=True)
class Export:
    title: str
    file_suffix: str
    """Follows the community's name in a file name, such as "-placements.xlsx"."""
    mime: str
    write: Writer


def _writer(module: str, function: str, *, for_programs: bool = False) -> Writer:
    """A file for programs is the same in every language."""

    def write(plan: Plan, result: Result | None, language: Language = ENGLISH) -> bytes:
        writer: Writer = getattr(import_module(f"{__name__}.{module}"), function)
        return writer(plan, result) if for_programs else writer(plan, result, language)

    return write


EXPORTS: Mapping[str, Export] = {
    "report": Export(
        message("Report with the map (HTML)"),
        "-report.html",
        "text/html",
        _writer("report.document", "write_report"),
    ),
    "placements-xlsx": Export(
        message("Placements (Excel)"),
        "-placements.xlsx",
        _XLSX,
        _writer("placements", "write_xlsx"),
    ),
    "placements-csv": Export(
        message("Placements (CSV)"),
        "-placements.csv",
        "text/csv",
        _writer("placements", "write_csv"),
    ),
    "png": Export(
        message("Picture of the map (PNG)"), ".png", "image/png", _writer("picture", "write_png")
    ),
    "geojson": Export(
        message("Map for a GIS (GeoJSON)"),
        ".geojson",
        "application/geo+json",
        _writer("geojson", "write_geojson", for_programs=True),
    ),
    "graphml": Export(
        message("Graph (GraphML)"),
        ".graphml",
        "application/xml",
        _writer("graphml", "write_graphml", for_programs=True),
    ),
    "workbook": Export(
        message("Whole community (Excel)"),
        "-community.xlsx",
        _XLSX,
        _writer("workbook", "write_workbook"),
    ),
    "shared-report": Export(
        message("Summary for sharing, without names (HTML)"),
        "-summary.html",
        "text/html",
        _writer("sharing", "write_shared_report"),
    ),
}


def workbook_template(language: Language = ENGLISH) -> bytes:
    """A workbook with a small example to type over, and a sheet of help."""
    from planner.files.exports.template import write_template

    return write_template(language)
