"""What a user takes away. A writer's module is loaded only when it is used."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from importlib import import_module

from planner.plan import Plan
from solvers import Result

Writer = Callable[[Plan, Result | None], bytes]

_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


@dataclass(frozen=True)
class Export:
    title: str
    file_suffix: str
    """Follows the community's name in a file name, such as "-placements.xlsx"."""
    mime: str
    write: Writer
    """Takes the solve that made the plan's housing, or None where it was made otherwise."""


def _writer(module: str, function: str) -> Writer:
    def write(plan: Plan, result: Result | None) -> bytes:
        writer: Writer = getattr(import_module(f"{__name__}.{module}"), function)
        return writer(plan, result)

    return write


EXPORTS: Mapping[str, Export] = {
    "report": Export(
        "Report with the map (HTML)", "-report.html", "text/html", _writer("report", "write_report")
    ),
    "placements-xlsx": Export(
        "Placements (Excel)", "-placements.xlsx", _XLSX, _writer("placements", "write_xlsx")
    ),
    "placements-csv": Export(
        "Placements (CSV)", "-placements.csv", "text/csv", _writer("placements", "write_csv")
    ),
    "png": Export("Picture of the map (PNG)", ".png", "image/png", _writer("picture", "write_png")),
    "geojson": Export(
        "Map for a GIS (GeoJSON)",
        ".geojson",
        "application/geo+json",
        _writer("geojson", "write_geojson"),
    ),
    "graphml": Export(
        "Graph (GraphML)", ".graphml", "application/xml", _writer("graphml", "write_graphml")
    ),
    "workbook": Export(
        "Whole community (Excel)", "-community.xlsx", _XLSX, _writer("workbook", "write_workbook")
    ),
    "shared-report": Export(
        "Summary for sharing, without names (HTML)",
        "-summary.html",
        "text/html",
        _writer("sharing", "write_shared_report"),
    ),
}


def workbook_template() -> bytes:
    """A workbook with a small example to type over, and a sheet of help."""
    from planner.files.exports.template import write_template

    return write_template()
