"""A row of a consist as a vehicle, checked against the rulebook."""

import re

from brakecore.link.frames import RESERVED
from brakecore.rules.catalogue import Catalogue
from brakecore.rules.vehicle import FIGURES, Vehicle
from brakecore.rules.vehicle_faults import faults
from brakecore.text import meant, printable
from brakemon.consist.columns import COLUMN_OF_FIELD, FIGURE_COLUMNS
from brakemon.consist.numbers import check_digit, check_number
from brakemon.consist.words import PART_WORDS, REVERSED, WORD_COLUMNS, WORKING
from brakemon.errors import closest
from brakemon.files.cells import YES_NO, Row, scaled

__all__ = ["check_digit", "class_name", "read_vehicle"]

MAX_LABEL = 200
_CLASS_CUTOFF = 0.7


class UnlistedVehicle(Vehicle):
    """Counts by its own figures. Its class is only a name on the sheet."""

    own_class = ""


def class_name(vehicle: Vehicle) -> str | None:
    """A turned copy of an unlisted vehicle is a plain Vehicle with the same fields."""
    return vehicle.litra or getattr(vehicle, "own_class", None)


def _cut_out(row: Row) -> str | None:
    """ "A, B skive" and "A B disc" both give "A+B disc"."""
    text = row.text("cut_out").lower()
    if text in ("no", *YES_NO["no"]):
        return None
    parts = []
    for piece in re.split(r"[+,;/&]| og | and | und | (?=[a-z]\b)", text):
        words = [PART_WORDS.get(word, word) for word in piece.split()]
        if any(words):
            parts.append(" ".join(word for word in words if word).capitalize())
    if (text and not parts) or any(char in text for char in RESERVED):
        row.error("cut_out", "name the parts, such as A or A disc")
    return "+".join(dict.fromkeys(parts)) or None


def _read_cells(row: Row) -> Vehicle:
    vehicle = Vehicle()
    vehicle.litra = printable(row.text("class")[:MAX_LABEL]) or None
    vehicle.number = printable(row.text("number")[:MAX_LABEL]) or None
    vehicle.cut_out = _cut_out(row)
    vehicle.dead = row.word("working", WORKING) == "no"
    vehicle.reversed = row.word("reversed", REVERSED) == "yes"
    vehicle.drive_off = bool(row.flag("drive_off"))
    vehicle.dangerous = bool(row.flag("dangerous_goods"))
    vehicle.axles = row.whole("axles", *FIGURES["axles"][1:])
    vehicle.max_kmh = row.whole("max_kmh", *FIGURES["max_kmh"][1:], unit="kmh")
    for column, words in WORD_COLUMNS.items():
        setattr(vehicle, column, row.word(column, words))
    for column, (field, factor, up) in FIGURE_COLUMNS.items():
        value = row.decimal(column, column[-1])
        if value is not None:
            setattr(vehicle, field, scaled(value, factor, up=up))
    return vehicle


def _is_unlisted(catalogue: Catalogue, vehicle: Vehicle) -> bool:
    """A class that the rulebook withholds is not unlisted: it stays refused."""
    spec = catalogue.find(vehicle)
    if spec and spec.provenance == "withheld":
        return False
    return any(field in ("litra", "kind") for field, _ in faults(catalogue.image, vehicle, spec))


def _class_names(catalogue: Catalogue) -> list[str]:
    image = catalogue.image
    return [image.class_entry(index)[0] for index in range(image.class_count)]


def _hint(catalogue: Catalogue, row: Row, column: str, vehicle: Vehicle) -> str:
    if column == "class" and _is_unlisted(catalogue, vehicle):
        if vehicle.tare_kg:
            return (
                "; to count it by its own figures add --unlisted, and give its kind unless a wagon"
            )
        match = closest(row.text("class"), _class_names(catalogue), _CLASS_CUTOFF)
        return f"; did you mean {match}?" if match else "; 'brakemon vehicles' lists the classes"
    if column == "cut_out":
        return "; for a vehicle's whole brake, write off as its brake"
    if column in FIGURE_COLUMNS and row.text(column) and row.unit(column):
        return f" ({row.text(column)[:20]} {row.unit(column)}); is the heading's unit right?"
    if column in FIGURE_COLUMNS and row.text(column):
        unit = "metres" if column == "length_m" else "tonnes"
        return f" ({row.text(column)[:20]} {column[-1]}); is it in {unit}, with its decimal point?"
    return ""


def read_vehicle(catalogue: Catalogue, row: Row, unlisted: bool = False) -> Vehicle:
    """Everything wrong with the row is reported to it."""
    vehicle = _read_cells(row)
    if vehicle.litra and not unlisted and catalogue.find(vehicle) is None:
        vehicle.litra = meant(vehicle.litra, _class_names(catalogue)) or vehicle.litra
    if unlisted and vehicle.tare_kg and _is_unlisted(catalogue, vehicle):
        fields, vehicle = vars(vehicle), UnlistedVehicle()
        vars(vehicle).update(fields, litra=None, own_class=fields["litra"])
    unreadable = set(row.faulty_columns)
    check_number(row, vehicle)
    if "kind" in unreadable:
        return vehicle  # what else it needs depends on its kind
    for field, text in faults(catalogue.image, vehicle, catalogue.find(vehicle)):
        column = COLUMN_OF_FIELD.get(field, field)
        if column not in unreadable:
            row.error(column, text + _hint(catalogue, row, column, vehicle))
    return vehicle
