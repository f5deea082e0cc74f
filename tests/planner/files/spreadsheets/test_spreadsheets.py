"""Workbooks in each format, as the programs that write them do."""

import io
from datetime import date

import pytest
import xlsxwriter
import xlwt

from tests.planner.files.lists.town import TOWN
from tests.planner.files.samples import read, refusal, told, zipped

ROWS = [
    ["Family", "First name", "Arrival"],
    ["Wren", "A", date(2026, 11, 3)],
    [None, "B"],
    ["Finch", "C"],
    ["Heron", "D"],
]


def xlsx(fill):
    with xlsxwriter.Workbook(file := io.BytesIO(), {"default_date_format": "d.m.yy"}) as book:
        fill(book, book.add_worksheet("List"))
    return file.getvalue()


def marked_xlsx():
    def fill(book, sheet):
        sheet.merge_range("A2:A3", "Wren")
        for number, row in enumerate(ROWS):
            sheet.write_row(
                number, 0, row, book.add_format({"font_strikeout": True}) if number == 4 else None
            )
        sheet.set_row(3, options={"hidden": True})
        old = book.add_worksheet("Old")
        old.write_column(0, 0, ["Family", "Owl"])
        old.hide()

    return xlsx(fill)


def marked_xls():
    book = xlwt.Workbook()
    sheet, old = book.add_sheet("List", cell_overwrite_ok=True), book.add_sheet("Old")
    for number, row in enumerate(ROWS):
        for column, value in enumerate(row):
            style = xlwt.easyxf(
                f"font: struck_out {number == 4}", "D.M.YY" if isinstance(value, date) else None
            )
            sheet.write(number, column, value, style)
    sheet.merge(1, 2, 0, 0)
    sheet.row(3).hidden = True
    old.write(0, 0, "Family")
    old.visibility = 1
    book.save(file := io.BytesIO())
    return file.getvalue()


def ods(tables):
    names = " ".join(f'xmlns:{name}="urn:{name}"' for name in ("office", "table", "text", "style"))
    styles = (
        '<style:style style:name="out">'
        '<style:text-properties style:text-line-through-style="solid"/></style:style>'
        '<style:style style:name="away">'
        '<style:table-properties table:display="false"/></style:style>'
    )
    root = "office:document-content"
    return zipped({"content.xml": f"<{root} {names}>{styles}{tables}</{root}>"})


def cell(text, attributes=""):
    return f"<table:table-cell {attributes}><text:p>{text}</text:p></table:table-cell>"


def row(*cells, attributes=""):
    padding = '<table:table-cell table:number-columns-repeated="16000"/>'
    return f"<table:table-row {attributes}>{''.join(cells)}{padding}</table:table-row>"


def marked_ods():
    day = cell("3.11.26", 'office:value-type="date" office:date-value="2026-11-03"')
    rows = (
        row(*map(cell, ROWS[0])),
        row(cell("Wren", 'table:number-rows-spanned="2"'), cell("A"), day),
        row("<table:covered-table-cell/>", cell("B")),
        row(cell("Finch"), cell("C"), attributes='table:visibility="collapse"'),
        row(cell("Heron", 'table:style-name="out"'), cell("D")),
        row(attributes='table:number-rows-repeated="1048000"'),
    )
    old = (
        f'<table:table table:name="Old" table:style-name="away">{row(cell("Family"))}</table:table>'
    )
    return ods(f'<table:table table:name="List">{"".join(rows)}</table:table>{old}')


BOOKS = {"a.xlsx": marked_xlsx, "a.xls": marked_xls, "a.ods": marked_ods, "new.xls": marked_xlsx}


@pytest.mark.parametrize("name", BOOKS)
def test_merged_hidden_and_struck_rows_are_read_as_they_look(name):
    preview = read(name, BOOKS[name](), TOWN)
    (wren,) = preview.plan.community.refugees
    assert (wren.label, wren.size, wren.waiting_since) == ("Wren", 2, date(2026, 11, 3))
    for said in ("row 4 (“Finch”) is hidden", "row 5 (“Heron”) is struck", "“Old” is hidden"):
        assert said in told(preview)


@pytest.mark.parametrize(("result", "size"), [(0, None), ("", None), (5, 5)])
def test_a_formula_counts_only_with_a_result(result, size):
    def fill(book, sheet):
        sheet.write_row(0, 0, ["Family", "Adults", "Children"])
        sheet.write_row(1, 0, ["Wren", 2])
        sheet.write_formula(1, 2, "=1+2", None, result and 3)
        sheet.write_row(2, 0, ["Total", "=SUM(B2:B2)", "=SUM(C2:C2)"])

    if size:
        assert [r.size for r in read("a.xlsx", xlsx(fill), TOWN).plan.community.refugees] == [size]
    else:
        assert "row 2, column “Children”: The cell holds a formula" in refusal(
            "a.xlsx", xlsx(fill), TOWN
        )


def test_an_id_of_18_digits_in_a_number_cell_is_refused():
    def fill(book, sheet):
        sheet.write_column(0, 0, ["Case number", 123456789012345678])

    assert "rounded a long id" in refusal("a.xlsx", xlsx(fill), TOWN)


@pytest.mark.parametrize("repeated", ["rows", "columns"])
def test_a_cell_repeated_a_billion_times_is_refused(repeated):
    times = f'table:number-{repeated}-repeated="1000000000"'
    content = ods(f"<table:table>{row(cell('x', times), attributes=times)}</table:table>")
    assert "limit of" in refusal("a.ods", content, TOWN)
