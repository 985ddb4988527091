"""Reads a rulebook's stored trains as any consist is read, against an image of its fleet."""

from copy import copy
from dataclasses import replace

from brakecore.errors import Refusal
from brakecore.image.reader import Image
from brakecore.rules.catalogue import Catalogue
from brakecore.rules.figures import Figures
from brakecore.rules.train import ORDINARY
from brakecore.rules.vehicle import Vehicle
from brakecore.text import fold
from brakemon.consist.columns import FORM
from brakemon.consist.lists import read_listing
from brakemon.consist.read import VehicleList, couple
from brakemon.errors import Problems
from brakemon.files.cells import Row
from brakemon.files.table import Table, sheet_table
from brakemon.rulebook.model import Rulebook
from brakemon.rulebook.source.roles import going_on
from brakemon.rulebook.source.source_file import name
from brakemon.rulebook.source.spellings import in_english, translated
from brakemon.sheet.assessment import assess
from brakemon.sheet.routes import Route


def _rows_by_train(source: Rulebook, problems: Problems) -> dict[str, list[Row]]:
    columns = {"train": ("train name", "tognavn", "Zugname"), **FORM.columns}
    form = translated(replace(FORM, columns=columns, required=("train", *FORM.required)), "trains")
    names: dict[bytes, str] = {}
    trains: dict[str, list[Row]] = {}
    for place, sheet in source.train_sheets:
        with going_on(problems):
            table = sheet_table(place, sheet, form, problems)
            for row in table.rows:
                row.require("train")
                in_english(row, "trains")
                if written := name(row, "train"):
                    trains.setdefault(names.setdefault(fold(written), written), []).append(row)
    return trains


def _held_to(catalogue: Catalogue, vehicle: Vehicle, max_kmh: int) -> Vehicle:
    """A stored train is only its vehicles, so they carry the limit that a remark sets."""
    if (Figures(catalogue, vehicle).max_kmh or max_kmh) < max_kmh:
        return vehicle
    slowed = copy(vehicle)
    slowed.max_kmh = max_kmh
    return slowed


def _vehicles(image: Image, rows: list[Row], problems: Problems) -> list[Vehicle]:
    catalogue, train, faults = Catalogue(image), VehicleList(), len(problems.errors)
    listing = read_listing(catalogue, Table(rows, []), False, problems)
    couple([listing], train, problems, f"{rows[0].where}, column train: ")
    if len(problems.errors) > faults:
        return []
    try:
        assess(image, train.vehicles, Route([], []), ORDINARY)
    except Refusal as refusal:
        rows[0].error("train", str(refusal))
        return []
    if train.max_kmh:
        return [_held_to(catalogue, vehicle, train.max_kmh) for vehicle in train.vehicles]
    return train.vehicles


def _absent_columns_once(errors: list[str], by_train: dict[str, list[Row]]) -> list[str]:
    """Of the rows that need a column which the sheet does not have, the first speaks for all."""
    for column in FORM.columns:
        places = tuple(
            f"{row.where}, column {column}: "
            for rows in by_train.values()
            for row in rows
            if not row.has_column(column)
        )
        repeats = [error for error in errors if error.startswith(places)][1:]
        errors = [error for error in errors if error not in repeats]
    return errors


def with_trains(source: Rulebook, image: Image) -> Rulebook:
    problems = Problems()
    by_train = _rows_by_train(source, problems)
    trains = {train: _vehicles(image, rows, problems) for train, rows in by_train.items()}
    problems.errors = _absent_columns_once(problems.errors, by_train)
    problems.raise_errors()
    warnings = list(dict.fromkeys(source.warnings + problems.warnings))
    return replace(source, trains=trains, train_sheets=[], warnings=warnings)
