"""What the workbooks that brakemon writes for people to fill in have in common."""

from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.worksheet import Worksheet

MAX_INLINE_LIST = 255  # Excel takes a workbook with a longer one for damaged


def put_heading(sheet: Worksheet, row: int, column: int, heading: str | float | None) -> None:
    cell = sheet.cell(row, column, heading)
    cell.font = Font(name="Calibri", size=11, bold=True)
    cell.fill = PatternFill("solid", fgColor="DDDDDD")
    cell.alignment = Alignment(horizontal="left")


def drop_down(sheet: Worksheet, cells: str, choices: list[str] | str) -> None:
    """Offers a few words, or the cells of a range. Anything else can still be typed."""
    formula = choices if isinstance(choices, str) else f'"{",".join(choices)}"'
    assert len(formula) <= MAX_INLINE_LIST
    validation = DataValidation("list", formula, allow_blank=True)
    validation.add(cells)
    sheet.add_data_validation(validation)
