"""Lays the made-up railway out as a workbook, with help and lists to pick from."""

import io
import math
import re

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font
from openpyxl.utils import get_column_letter, quote_sheetname
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from brakemon.files.writing import drop_down, put_heading
from brakemon.rulebook.source.headings import LANGUAGES, WORDS
from brakemon.starter.contents import Column, Sheet, sheets

_HELP_ROW, _HEADER_ROW, _FIRST_ROW, _LAST_ROW = 1, 2, 3, 500
_TEXT_COLUMNS = ("train", "class", "station", "source")  # or a spreadsheet makes 4.1 a date
_PICKED_FROM = {("trains", "class"): ("fleet", "class"), ("limits", "towards"): ("line", "station")}
_HELP_WIDTH = 90  # in characters, at least
_LINE_PT = 15
_SPARE_WIDTH = 9


def _value(column: Column, text: str) -> str | float | None:
    """Figures are numbers, so that the spreadsheet shows its own decimal sign."""
    if column.name not in _TEXT_COLUMNS and re.fullmatch(r"-?[0-9]+(\.[0-9]+)?", text):
        return float(text)
    return text or None


def _cells(number: int) -> str:
    letter = get_column_letter(number)
    return f"${letter}${_FIRST_ROW}:${letter}${_LAST_ROW}"


def _put_column(page: Worksheet, number: int, column: Column) -> int:
    """Gives its width."""
    letter = get_column_letter(number)
    put_heading(page, _HEADER_ROW, number, _value(column, column.heading))
    if column.help:
        prompt = DataValidation(prompt=column.help, showInputMessage=True)
        prompt.add(f"{letter}{_HEADER_ROW}")
        page.add_data_validation(prompt)
    for row, text in enumerate(column.cells, _FIRST_ROW):
        cell = page.cell(row, number, _value(column, text))
        cell.alignment = Alignment(horizontal="left")
        if text.startswith("="):  # a file's name, and no formula
            cell.data_type = "s"
        if column.name in _TEXT_COLUMNS:
            cell.number_format = "@"
    width = max(_SPARE_WIDTH, len(column.heading) + 4, *(len(text) + 2 for text in column.cells))
    dimension = page.column_dimensions[letter]
    dimension.width, dimension.alignment = width, Alignment(horizontal="left")
    if column.name in _TEXT_COLUMNS:
        dimension.number_format = "@"
    return width


def _put_help(page: Worksheet, text: str, widths: list[int]) -> None:
    """Across enough columns to be read, and few enough to be on the screen."""
    spanned = width = 0
    while width < _HELP_WIDTH:
        width += widths[spanned] if spanned < len(widths) else _SPARE_WIDTH
        spanned += 1
    cell = page.cell(_HELP_ROW, 1, text)
    cell.font, cell.alignment = (
        Font(name="Calibri", size=11, italic=True),
        Alignment(vertical="top", wrap_text=True),
    )
    page.merge_cells(f"A{_HELP_ROW}:{get_column_letter(spanned)}{_HELP_ROW}")
    page.row_dimensions[_HELP_ROW].height = _LINE_PT * (math.ceil(len(text) / width) + 1)


def _put_lists(page: Worksheet, name: str, book: dict[str, Sheet], language: str) -> None:
    for number, column in enumerate(book[name].columns, 1):
        cells = _cells(number).replace("$", "")
        if column.name in WORDS:
            drop_down(
                page, cells, [getattr(each, language) for each in WORDS[column.name].values()]
            )
        elif column.name == "rule":
            drop_down(page, cells, column.cells)
        elif (name, column.name) in _PICKED_FROM:
            sheet, source = _PICKED_FROM[name, column.name]
            at = [each.name for each in book[sheet].columns].index(source)
            drop_down(page, cells, f"{quote_sheetname(book[sheet].title)}!{_cells(at + 1)}")
        elif (name, column.name) == ("railway", "value"):
            row = _FIRST_ROW + column.cells.index(language)
            drop_down(page, f"{get_column_letter(number)}{row}", list(LANGUAGES))


def workbook(language: str, track: str) -> bytes:
    book, file = sheets(language, track), Workbook()
    file.remove(file.worksheets[0])
    for name, sheet in book.items():
        page = file.create_sheet(sheet.title)
        widths = [_put_column(page, *each) for each in enumerate(sheet.columns, 1)]
        _put_help(page, sheet.help, widths)
        _put_lists(page, name, book, language)
        page.freeze_panes = f"A{_FIRST_ROW}"
        page.page_setup.orientation, page.page_setup.fitToHeight = "landscape", 0
        page.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    output = io.BytesIO()
    file.save(output)
    return output.getvalue()
