"""An empty workbook to write a consist in, with lists to pick from and a guide."""

import io

from openpyxl import Workbook
from openpyxl.styles import Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.worksheet import Worksheet

from brakecore.image.reader import Image
from brakecore.vocabulary import MAX_VEHICLES
from brakemon.consist.columns import FORM
from brakemon.consist.guide import GUIDE
from brakemon.consist.words import WORD_COLUMNS

_YES_NO_COLUMNS = ("working", "drive_off", "dangerous_goods")


def _append_text(sheet: Worksheet, texts: list[str]) -> None:
    """A rulebook's own names stay text, even one that starts with =."""
    sheet.append(texts)
    for cell in sheet[sheet.max_row]:
        cell.data_type = "s"


def template(image: Image | None, danish: bool) -> bytes:
    workbook = Workbook()
    sheet = workbook.worksheets[0]
    sheet.title = "Consist"
    sheet.freeze_panes = "A2"
    choices = {column: list(words) for column, words in WORD_COLUMNS.items()}
    choices |= {column: ["yes", "no"] for column in _YES_NO_COLUMNS}
    guide = workbook.create_sheet("Guide")
    guide.column_dimensions["A"].width = 130
    _append_text(guide, ["One row a vehicle, from the front. Fill in only what a vehicle needs."])
    for number, column in enumerate(GUIDE, 1):
        heading = FORM.columns[column][0] if danish and column != "note" else column
        letter = get_column_letter(number)
        cell = sheet.cell(1, number, heading)
        cell.font, cell.fill = Font(bold=True), PatternFill("solid", fgColor="DDDDDD")
        sheet.column_dimensions[letter].width = max(12, len(heading) + 3)
        if column == "number":
            sheet.column_dimensions[letter].number_format = "@"  # or 12 digits turn into 2.18E+11
        if column in choices:
            validation = DataValidation("list", f'"{",".join(choices[column])}"', allow_blank=True)
            validation.add(f"{letter}2:{letter}{MAX_VEHICLES + 1}")
            sheet.add_data_validation(validation)
        _append_text(guide, [f"{heading}: {GUIDE[column]}"])
    if image:
        _append_text(guide, [f"The classes of {image.name}:"])
        entries = [image.class_entry(index) for index in range(image.class_count)]
        for name in dict.fromkeys(
            name for name, _, spec in entries if spec.provenance != "withheld"
        ):
            _append_text(guide, [name])
    output = io.BytesIO()
    workbook.save(output)
    return output.getvalue()
