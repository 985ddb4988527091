"""What a workbook holds need not be what its author sees."""

import datetime
import subprocess
import sys

import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.comments import Comment
from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Border, Font, Side

from brakemon.errors import Unreadable, UserError
from brakemon.files.disk import read_limited
from brakemon.files.grids import read_sheets
from tests.host.workbooks import FIGURES, ROWS, archive, edited, ods, ods_cell, ods_row, xlsx
from tests.support import EXAMPLES, QUARRY, ROOT, tables

STRIKE = Font(strike=True)
CROSS = Border(diagonal=Side("thin"), diagonalUp=True)


def setting(place, **values):
    """A change to a row by number, a column by letter, or a cell by name."""

    def change(sheet):
        if isinstance(place, int):
            target = sheet.row_dimensions[place]
        else:
            target = sheet.column_dimensions[place] if place.isalpha() else sheet[place]
        for name, value in values.items():
            setattr(target, name, value)

    return change


def filtered(sheet):
    sheet.auto_filter.ref = "A1:H4"
    sheet.auto_filter.add_filter_column(1, ["W1"], blank=True)
    sheet.row_dimensions[4].hidden = True


def rule(cells, font):
    return lambda sheet: sheet.conditional_formatting.add(cells, FormulaRule(["$H4<95"], font=font))


XLSX_DOUBTS = {
    "hidden row": (setting(4, hidden=True), "row 4: the row is hidden"),
    "no height": (setting(4, height=0.5), "row 4: the row is hidden"),
    "filtered": (filtered, "row 4: the row is hidden"),
    "collapsed": (lambda sheet: sheet.row_dimensions.group(3, 4, hidden=True), "row 3: the row is"),
    "hidden column": (setting("G", hidden=True), "cell G3: the cell or its column is hidden"),
    "no width": (setting("G", width=0.1), "cell G3: the cell or its column is hidden"),
    "blank format": (setting("G4", number_format=";;;"), "cell G4: the cell or its column is"),
    "struck cell": (setting("B4", font=STRIKE), "cell B4: the cell is struck"),
    "struck heading": (setting("G1", font=STRIKE), "cell G1: the cell is struck"),
    "struck row": (setting(4, font=STRIKE), "cell B4: the cell is struck"),
    "struck column": (setting("G", font=STRIKE), "cell G3: the cell is struck"),
    "crossed cell": (setting("G4", border=CROSS), "cell G4: the cell is struck"),
    "struck run": (
        setting("B4", value=CellRichText("W", TextBlock(InlineFont(strike=True), "2"))),
        "cell B4: the cell is struck",
    ),
    "striking rule": (rule("A4:H9", STRIKE), "cell B4: a conditional format"),
    "error": (setting("B4", value="#REF!"), "column number: #REF! is a spreadsheet's error"),
    "date": (setting("D4", value=datetime.date(2026, 5, 12)), "made a date of it"),
    "unit in the format": (setting("F4", number_format='0 "kg"'), "'30 kg' is not a figure in t"),
    "comment": (setting("C4", comment=Comment("brake isolated", "")), "row 4: 'brake isolated'"),
}


@pytest.mark.parametrize("name", XLSX_DOUBTS)
def test_hidden_and_struck_cells_are_refused_in_xlsx(reader, name):
    change, cause = XLSX_DOUBTS[name]
    assert cause in reader.refusal(xlsx(ROWS, change=change))


@pytest.mark.parametrize(
    "change",
    [
        setting(9, hidden=True),
        setting("K", hidden=True),
        setting("A4", font=STRIKE),
        rule("A1:H9", Font(bold=True)),
        rule("A7:H9", STRIKE),
        lambda sheet: sheet.row_dimensions.group(3, 4),
    ],
)
def test_formats_that_hide_nothing_do_no_harm(reader, change):
    assert reader.figures(xlsx(ROWS, change=change)) == FIGURES


def test_a_list_on_a_hidden_sheet_is_refused(reader):
    def hide(sheet):
        sheet.parent.active, sheet.sheet_state = 1, "hidden"

    assert "hidden sheet" in reader.refusal(xlsx(ROWS, [["Cover"]], change=hide))


@pytest.mark.parametrize(
    ("settings", "trusted"),
    [('fullCalcOnLoad="1"', False), ('calcMode="manual"', False), ("", True)],
)
def test_uncalculated_formulas_are_refused(reader, settings, trusted):
    book = xlsx(ROWS, change=setting("F4", value="=46-E4"))
    saved = f"</f><v>{30 if trusted else 0}</v>"
    book = edited(book, ("</f><v />", saved), ('fullCalcOnLoad="1"', settings))
    if trusted:
        assert reader.figures(book) == FIGURES
    else:
        assert "cell F4: a formula has no saved result" in reader.refusal(book)


def style(name, family, properties, parent=""):
    names = f'style:name="{name}" style:family="{family}" style:parent-style-name="{parent}"'
    return f"<style:style {names}><style:{properties}/></style:style>"


LINE = 'text-properties style:text-line-through-style="solid"'
STYLES = (
    style("struck", "table-cell", LINE)
    + style("heir", "table-cell", 'text-properties fo:font-weight="bold"', "struck")
    + style("rule", "table-cell", 'map style:apply-style-name="struck"')
    + style("run", "text", LINE)
    + style("flat", "table-row", 'table-row-properties style:row-height="0cm"')
    + style("away", "table", 'table-properties table:display="false"')
)
LAST, LOAD = ods_row(ROWS[3]), ods_cell(30)


def on(element, attribute):
    """The change that gives an element an attribute."""
    at = min(element.index(">"), (element + " ").index(" "))
    return element, f"{element[:at]} table:{attribute}{element[at:]}"


def load(attributes, shown):
    return LOAD, f"<table:table-cell {attributes}><text:p>{shown}</text:p></table:table-cell>"


def column(attribute):
    return "<table:table-column/>", f"<table:table-column table:{attribute}/>"


ODS_DOUBTS = {
    "hidden row": (on(LAST, 'visibility="collapse"'), "row 4: the row is hidden"),
    "filtered": (on(LAST, 'visibility="filter"'), "row 4: the row is hidden"),
    "no height": (on(LAST, 'style-name="flat"'), "row 4: the row is hidden"),
    "collapsed": (
        (LAST, f'<table:table-row-group table:display="false">{LAST}</table:table-row-group>'),
        "row 4: the row is hidden",
    ),
    "hidden column": (column('visibility="collapse"'), "cell A2: the cell or its column is"),
    "hidden sheet": (on('<table:table table:name="Part 1">', 'style-name="away"'), "hidden sheet"),
    "struck cell": (on(LOAD, 'style-name="struck"'), "cell F4: the cell is struck"),
    "inherited": (on(LOAD, 'style-name="heir"'), "cell F4: the cell is struck"),
    "struck row": (on(LAST, 'default-cell-style-name="struck"'), "cell B4: the cell is struck"),
    "struck column": (column('default-cell-style-name="struck"'), "cell A2: the cell is struck"),
    "struck run": (("W2", 'W<text:span text:style-name="run">2</text:span>'), "cell B4: the cell"),
    "striking rule": (on(LOAD, 'style-name="rule"'), "cell F4: a conditional format"),
    "merged": (on(ods_cell(19), 'number-rows-spanned="2"'), "row 4: a cell is merged"),
    "uncalculated": (
        load('table:formula="of:=46-16" office:value-type="float" office:value="0"', 0),
        "cell F4: a formula has no saved result",
    ),
    "error": (
        load('table:formula="of:=1/0" office:value-type="float" office:value="0"', "#DIV/0!"),
        "#DIV/0! is a spreadsheet's error",
    ),
    "blank format": (
        load('office:value-type="float" office:value="30"', ""),
        "cell F4: the cell or",
    ),
    "date": (load('office:value-type="date" office:date-value="2026-05-30"', "30.05"), "a date"),
    "comment": (
        (
            "<text:p>W2",
            "<office:annotation><text:p>ubremset</text:p></office:annotation><text:p>W2",
        ),
        "row 4: 'ubremset'",
    ),
    "too many rows": (on(LAST, 'number-rows-repeated="999999999"'), "limit of 5000 rows"),
    "too many columns": (on(LOAD, 'number-columns-repeated="999999999"'), "limit of 200 columns"),
    "unfolds too far": (
        (LAST, on(LAST, 'number-rows-repeated="4000"')[1].replace("W2", "W" * 9_000)),
        "over the limit of 20 MB",
    ),
}


@pytest.mark.parametrize("name", ODS_DOUBTS)
def test_hidden_and_struck_cells_are_refused_in_ods(reader, name):
    change, cause = ODS_DOUBTS[name]
    assert cause in reader.refusal(edited(ods(ROWS, styles=STYLES), change))


def test_ods_gives_what_a_cell_holds_and_not_what_it_shows(reader):
    rounded = ("<text:p>12.5<", "<text:p>13<")
    assert reader.figures(edited(ods(ROWS), rounded)) == FIGURES


def test_ods_repeats_rows(reader):
    twice = on(LAST, 'number-rows-repeated="2"')
    book = edited(ods(ROWS), twice, (ods_cell("W2"), ods_cell(None)))
    assert reader.figures(book) == [*FIGURES, FIGURES[1]]


def test_a_list_saved_by_libreoffice(reader):
    train = reader.sheet((ROOT / "tests" / "host" / "wagenliste.ods").read_bytes())["train"]
    # An MY of 110 t with 82 t in P, and wagons of 31, 52 and 12 t, the second with its brake off.
    assert (train["weight_t"], train["brake_weight_t"]) == (205.0, 82.0 + 24 + 13)


@pytest.mark.parametrize("workbook", [xlsx, ods])
def test_a_table_is_read_with_the_same_care(cli, tmp_path, workbook):
    rows = [line.split(",") for line in (EXAMPLES / "quarry-table.csv").read_text().splitlines()]
    book = workbook([[int(cell) if cell.isdigit() else cell for cell in row] for row in rows])
    path, image = tmp_path / "quarry-table.book", tmp_path / "image.bin"
    path.write_bytes(book)
    cli("build", path, "-o", image)
    assert image.read_bytes() == tables(QUARRY).data
    hide = {
        xlsx: ('<row r="3"', '<row hidden="1" r="3"'),
        ods: on(
            ods_row(["Quarry", "Junction", "P", 400, 50, 9, 15, 25, 40]), 'visibility="filter"'
        ),
    }
    path.write_bytes(edited(book, hide[workbook]))
    assert "row 3: the row is hidden" in cli("build", path, "-o", image).err


def test_sheets_have_their_names(tmp_path):
    for book, names in ((ods, ["Part 1", "Part 2"]), (xlsx, ["Sheet", "Sheet1"])):
        assert [each.name for each in read_sheets(tmp_path, book(ROWS, []), 10)] == names


@pytest.mark.parametrize("workbook", [xlsx, ods])
def test_a_second_sheet_of_remarks_is_read_but_not_one_of_wagons(reader, workbook):
    remarks = [["Driver", "Holm"], ["Departure", "06:40"], ["Wagons", None, None, None, 11]]
    assert reader.figures(workbook(remarks, ROWS)) == FIGURES
    more = [[None, "W3", "G", 9, 8, 7, 6, 80]]
    assert "sheet 2, row 1: a row of data" in reader.refusal(workbook(ROWS, more))
    fault = [["Note: the last wagon has its brake cut out."]]
    assert "a brake is not in full use" in reader.refusal(workbook(ROWS, fault))


@pytest.mark.parametrize(
    ("data", "name"),
    [
        ('[{"class": "MY", "brake": "P"}]', "JSON"),
        ('\ufeff{\n "vehicles": []}', "JSON"),
        ("<!DOCTYPE html><html><table></table></html>", "HTML"),
        ("<table><tr><td>class</td></tr></table>".encode("utf-16"), "HTML"),
        ('<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"/>', "Excel 2003 XML"),
        ("%PDF-1.7", "PDF"),
        (archive({"train.csv": "class,brake"}), "zip archive but no workbook"),
        (archive({"mimetype": "application/vnd.oasis.opendocument.text"}), "no spreadsheet"),
        (archive({"content.xml": '<!DOCTYPE a [<!ENTITY b "c">]><a/>'}), "not a readable ods"),
        (archive({"content.xml": bytes(21_000_000)}), "over the limit of 20 MB"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "bytes",
)
def test_other_formats_are_named_for_what_they_are(reader, data, name):
    assert name in reader.refusal(data)


def test_a_path_that_cannot_be_opened_is_told_from_a_bad_file(reader, tmp_path):
    with pytest.raises(Unreadable):
        read_limited(tmp_path / "absent.csv", 10)
    with pytest.raises(UserError) as refused:
        reader.read("nothing")
    assert not isinstance(refused.value, Unreadable)


def test_a_csv_loads_no_workbook_library():
    script = (
        "import sys\nfrom brakemon.cli import main\ntry: main(sys.argv[1:])\n"
        "finally: print('loaded', [m for m in ('openpyxl', 'defusedxml') if m in sys.modules])"
    )
    arguments = ["sheet", EXAMPLES / "goods.csv", "--rulebook", "dsb-1987"]
    run = subprocess.run([sys.executable, "-c", script, *arguments], capture_output=True, text=True)
    assert (run.returncode, run.stdout.splitlines()[-1]) == (0, "loaded []")
