"""Reads a rulebook's stored trains as any consist is read, against an image of its fleet."""

import re
import unicodedata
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
from brakemon.jobs.stored_train_faults import for_the_author
from brakemon.rulebook.model import Rulebook
from brakemon.rulebook.source.roles import going_on
from brakemon.rulebook.source.source_file import name
from brakemon.rulebook.source.spellings import in_english, translated
from brakemon.sheet.assessment import assess
from brakemon.sheet.routes import Route

# A row with no more than these says nothing of what its vehicle is.
_BESIDE_CLASS = {"train", "brake", "count", "load_t", "reversed", "working", "note"}


def _train_name(row: Row) -> str:
    """A program that takes train 101 for a figure may write it 101.0, but 10.00 is a time."""
    written = name(row, "train")
    plain = unicodedata.normalize("NFKC", written)
    if re.fullmatch(r"[0-9]([.,][0-9]+)?E\+[0-9]+", plain, re.IGNORECASE):
        remedy = "format the column as text, and type it again"
        row.error("train", f"a spreadsheet has made the figure {written} of this name; {remedy}")
    number = re.fullmatch(r"([0-9]+)(\.0|,0)?", plain)
    return number[1] if number else written


def _rows_by_train(source: Rulebook, problems: Problems) -> dict[str, list[Row]]:
    columns = {"train": ("train name", "tognavn", "Zugname"), **FORM.columns}
    form = translated(replace(FORM, columns=columns, required=("train", *FORM.required)), "trains")
    names: dict[bytes, str] = {}
    trains: dict[str, list[Row]] = {}
    for place, sheet in source.train_sheets:
        with going_on(problems):
            table = sheet_table(place, sheet, form, problems)
            above = ""
            for row in table.rows:
                row.require("train")
                in_english(row, "trains")
                written = _train_name(row)
                if row.cells.keys() <= _BESIDE_CLASS:
                    row.require("class")
                elif written:
                    train = names.setdefault(fold(written), written)
                    if train in trains and above not in ("", train):
                        text = f"train {train} goes on here, after a row of train {above}"
                        problems.warn(row.where, f"{text}; is a name mistyped?")
                    trains.setdefault(train, []).append(row)
                    above = train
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


def with_trains(source: Rulebook, image: Image) -> Rulebook:
    problems = Problems()
    by_train = _rows_by_train(source, problems)
    trains = {train: _vehicles(image, rows, problems) for train, rows in by_train.items()}
    rows = [row for each in by_train.values() for row in each]
    problems.errors = for_the_author(source, rows, problems.errors)
    problems.raise_errors()
    warnings = list(dict.fromkeys(source.warnings + problems.warnings))
    return replace(source, trains=trains, train_sheets=[], warnings=warnings)
