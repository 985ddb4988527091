"""An empty workbook to write a consist in, with lists to pick from and a guide."""

import io

from openpyxl import Workbook
from openpyxl.styles import Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.worksheet import Worksheet

from brakecore.image import Image
from brakecore.terms import MAX_VEHICLES
from brakemon.consist.columns import FORM, WORD_COLUMNS

_GUIDE = {
    "class": "The class in the rulebook's list. Leave it empty for a vehicle with its own figures.",
    "number": "Picks the series of a class. Twelve digits are checked as a European number.",
    "kind": "For a vehicle without a class. Empty means wagon.",
    "count": "That many alike. Empty means 1.",
    "working": "no for traction that is hauled dead.",
    "brake": "Always needed: the position that the brake is set in, or off.",
    "cut_out": "Parts of a locomotive whose brake is cut out: A, B, A disc.",
    "length_m": "Length over buffers in metres.",
    "tare_t": "Tare in tonnes.",
    "load_t": "Load in tonnes. A wagon needs it: 0 when empty.",
    "cargo": "In place of a load, where the rulebook has a standard weight.",
    "axles": "Needed for vacuum and screw brakes.",
    "max_kmh": "The vehicle's top speed in km/h.",
    "brake_t": "Painted brake weight in tonnes: with a lever the empty one, with auto the maximum.",
    "brake_p_t": "The P brake weight of a vehicle that is set to R.",
    "brake_loaded_t": "The loaded brake weight in tonnes.",
    "changeover_t": "The gross weight in tonnes from which the lever must be at loaded.",
    "lever": "Where the lever stands. Empty means where the rules require it.",
    "drive_off": "yes for dead traction with its rods or chains off.",
    "dangerous_goods": "yes for a vehicle with danger labels.",
    "note": "Anything; it is not used.",
}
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
    for number, (column, others) in enumerate(FORM.columns.items(), 1):
        heading = others[0] if danish and column != "note" else column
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
        _append_text(guide, [f"{heading}: {_GUIDE[column]}"])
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
