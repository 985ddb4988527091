"""An empty workbook to write a consist in, with lists to pick from and a guide."""

import io

from openpyxl import Workbook
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from brakecore.image.reader import Image
from brakecore.vocabulary import MAX_VEHICLES
from brakemon.consist.columns import FORM
from brakemon.consist.guide import GUIDE
from brakemon.consist.words import WORD_COLUMNS
from brakemon.files.writing import drop_down, put_heading

_YES_NO_COLUMNS = ("working", "drive_off", "dangerous_goods", "reversed")


def _append_text(sheet: Worksheet, texts: list[str]) -> None:
    """A rulebook's own names stay text, even one that starts with =."""
    sheet.append(texts)
    for cell in sheet[sheet.max_row]:
        cell.data_type = "s"


def _cells(column: str) -> str:
    letter = get_column_letter(list(GUIDE).index(column) + 1)
    return f"{letter}2:{letter}{MAX_VEHICLES + 1}"


def _offer_classes(sheet: Worksheet, guide: Worksheet, image: Image) -> None:
    """From cells of the guide, as a list in the drop-down itself could not hold them all."""
    entries = [image.class_entry(index) for index in range(image.class_count)]
    names = dict.fromkeys(name for name, _, spec in entries if spec.provenance != "withheld")
    if not names:
        return
    _append_text(guide, [f"The classes of {image.name}:"])
    first = guide.max_row + 1
    for name in names:
        _append_text(guide, [name])
    drop_down(sheet, _cells("class"), f"{guide.title}!$A${first}:$A${guide.max_row}")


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
        put_heading(sheet, 1, number, heading)
        sheet.column_dimensions[letter].width = max(12, len(heading) + 3)
        if column == "number":
            sheet.column_dimensions[letter].number_format = "@"  # or 12 digits turn into 2.18E+11
        if column in choices:
            drop_down(sheet, _cells(column), choices[column])
        _append_text(guide, [f"{heading}: {GUIDE[column]}"])
    if image:
        _offer_classes(sheet, guide, image)
    output = io.BytesIO()
    workbook.save(output)
    return output.getvalue()
