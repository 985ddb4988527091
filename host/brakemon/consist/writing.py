"""Vehicles as the rows of a consist, which the reader turns into the same vehicles."""

import io
from collections.abc import Sequence
from decimal import Decimal

from brakecore.rules.vehicle import Vehicle
from brakemon.consist.columns import FIGURE_COLUMNS, FORM
from brakemon.consist.rows import class_name
from brakemon.consist.words import WORD_COLUMNS

Cells = dict[str, str]  # by column; an empty cell is left out

_NUMERIC = (*FIGURE_COLUMNS, "axles", "max_kmh")


def cells_of(vehicle: Vehicle) -> Cells:
    cells = {
        "class": class_name(vehicle),
        "number": vehicle.number,
        "cut_out": vehicle.cut_out,
        "working": "no" if vehicle.dead else None,
        "reversed": "yes" if vehicle.reversed else None,
        "drive_off": "yes" if vehicle.drive_off else None,
        "dangerous_goods": "yes" if vehicle.dangerous else None,
        "axles": vehicle.axles,
        "max_kmh": vehicle.max_kmh,
        **{column: getattr(vehicle, column) for column in WORD_COLUMNS},
    }
    for column, (field, factor, _) in FIGURE_COLUMNS.items():
        if (value := getattr(vehicle, field)) is not None:
            cells[column] = f"{Decimal(value) / factor:f}"
    return {column: str(value) for column, value in cells.items() if value is not None}


def workbook(vehicles: Sequence[Vehicle], max_kmh: int | None) -> bytes:
    """An .xlsx file. A limit for the whole train is a remark, which the reader applies."""
    from openpyxl import Workbook  # slow to import
    from openpyxl.utils import get_column_letter

    from brakemon.files.writing import put_heading

    rows = [cells_of(vehicle) for vehicle in vehicles]
    if max_kmh:
        rows[0]["note"] = f"whole train: max {max_kmh} km/h"
    used = {"class", "number", "brake"}.union(*rows)
    book = Workbook()
    sheet = book.worksheets[0]
    sheet.title, sheet.freeze_panes = "train", "A2"
    for at, column in enumerate((each for each in FORM.columns if each in used), 1):
        put_heading(sheet, 1, at, column)
        sheet.column_dimensions[get_column_letter(at)].width = 18
        for number, row in enumerate(rows, 2):
            if column in row and column in _NUMERIC:
                sheet.cell(number, at, Decimal(row[column]))
            elif column in row:
                cell = sheet.cell(number, at, row[column])
                cell.data_type, cell.number_format = "s", "@"  # never a formula, even if edited
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()
