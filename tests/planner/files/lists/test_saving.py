"""Files as people really save them give the same result as clean ones."""

import csv
import io
import re

import pytest

from planner.files.reading.code_pages import likeliest_code_page
from planner.plan import Plan
from solvers import Community, Home, Inhabitant, Refugee, approves
from tests.planner.files.graph_samples import TABLES
from tests.planner.files.samples import read, read_all, refusal, told, workbook, zipped

EXPECTED = Community(
    homes=[
        Home("007", label="Вулиця Миру 1", x=0.5, y=0),
        Home("NA", label="Вулиця Миру 2", x=30.25, y=0, beds=4, features=["step-free", "garden"]),
        Home("12", label="Вулиця Миру 3", x=60, y=-1.5, closed=True),
    ],
    links=[("007", "NA"), ("NA", "12")],
    inhabitants=[Inhabitant("h1", "007", label="Шевченко", approves=approves("0-1, 3"))],
    refugees=[
        Refugee("r1", label="Ковальчук Ірина", size=3, needs=["step-free"], pinned="NA"),
        Refugee("r2", label="Їжак"),
    ],
    name="homes",
)


def saved(rows, encoding="utf-8", before="", **dialect):
    file = io.StringIO()
    csv.writer(file, **dialect).writerows(rows)
    return (before + file.getvalue()).encode(encoding)


def each(rows, change):
    return [rows[0], *([change(cell) for cell in row] for row in rows[1:])]


def decimal_commas(rows):
    return each(rows, lambda cell: cell.replace(".", ","))


ROW_HABITS = {
    "clean": lambda rows: rows,
    "loud headers": lambda rows: [[f" {header.upper()}\xa0" for header in rows[0]], *rows[1:]],
    "stray spaces": lambda rows: each(rows, lambda cell: f" {cell} "),
    "title": lambda rows: [["Homes"], ["Exported", "3 May"], [], *rows],
    "empty rows": lambda rows: [line for row in rows for line in (row, [], [""] * 9)],
    "margin": lambda rows: [["", *row, ""] for row in rows],
    "reversed": lambda rows: [row[::-1] for row in rows],
    "floats": lambda rows: each(rows, lambda cell: re.sub(r"^([1-9]\d*)$", r"\1.0", cell)),
    "repeated header and total": lambda rows: [*rows[:2], rows[0], *rows[2:], ["Total", "4"]],
    "decimal commas": decimal_commas,
}
FILE_HABITS = {
    **{name: {"encoding": name} for name in ("utf-8-sig", "utf-16", "utf-16-be", "cp1251")},
    "semicolons": {"delimiter": ";"},
    "tabs": {"delimiter": "\t", "encoding": "utf-16"},
    "stated": {"delimiter": "|", "before": "sep=|\r\n"},
    "all quoted": {"quoting": csv.QUOTE_ALL},
    "old Mac": {"lineterminator": "\r"},
}
ROWS = {name: list(csv.reader(io.StringIO(text))) for name, text in TABLES.items()}


@pytest.mark.parametrize("habit", ROW_HABITS)
def test_habits_of_layout(habit):
    sheets = {name: ROW_HABITS[habit](rows) for name, rows in ROWS.items()}
    assert read_all({name: saved(rows) for name, rows in sheets.items()}).plan == Plan(EXPECTED)
    assert read("homes.xlsx", workbook(**sheets)).plan == Plan(EXPECTED)


@pytest.mark.parametrize("habit", FILE_HABITS)
def test_habits_of_saving(habit):
    files = {name: saved(decimal_commas(rows), **FILE_HABITS[habit]) for name, rows in ROWS.items()}
    assert read_all(files).plan == Plan(EXPECTED)


def test_tables_are_known_by_their_headers_alone_and_in_an_archive():
    files = {f"Sheet{number}.csv": text for number, text in enumerate(reversed(TABLES.values()))}
    assert read("homes.zip", zipped(files)).plan == Plan(EXPECTED)


@pytest.mark.parametrize(
    ("names", "encoding"),
    [
        ("Müller", "cp1252"),
        ("Rue du Bé, entrée, Noël, Muñoz, Søren", "cp1252"),
        ("Шевченко", "cp1251"),
        ("іван, ПЕТРЕНКО", "cp1251"),
        ("حداد", "cp1256"),
        ("محمد, عائلة الخطيب", "cp1256"),
        ("Łukasz Wałęsa", "cp1250"),
        ("Dvořák, Černý", "cp1250"),
        ("Yılmaz, Şahin", "cp1254"),
        ("Müller, Straße, Köln", "cp850"),
        ("Müller, Straße, Köln", "mac_roman"),
    ],
)
def test_a_few_names_are_enough_to_tell_the_code_page(names, encoding):
    assert likeliest_code_page(f"id,name\nr1,{names}".encode(encoding)) == encoding


def test_a_guessed_encoding_is_said_and_can_be_overruled():
    content = "from,to\nBé,Ash".encode("cp1252")
    assert "(cp1252). If “Bé” looks wrong" in told(read("a.csv", content))
    assert read("a.csv", content, encoding="cp1251").plan.community.homes[0].id == "Bй"


def test_a_stray_byte_in_unicode_is_refused_with_its_line():
    assert "Line 3 is not UTF-8" in refusal("a.csv", "from,to\nBé,Noël\n".encode() + b"B\xe9,Ash")
