"""Reads a TAF-TSI TrainCompositionMessage into the rows that a consist file would have."""

from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

from brakecore.vehicle import FIGURES
from brakemon.errors import Problems, UserError
from brakemon.files.cells import Row, parse_decimal

_BRAKE_TYPES = {"0": "G", "1": "P", "2": "off", "3": "R", "G": "G", "P": "P", "X": "off"}
# The same positions with an electrodynamic, hydrodynamic, magnetic or eddy-current brake.
_WITH_EXTRA_BRAKE = {
    str(code): brake
    for brake, codes in (("G", (4, 5)), ("P", (6, 7, 8)), ("R", range(9, 15)))
    for code in codes
}
_DELETION = "3"
_BRAKE_FAULT = "31"
_ELEMENTS = {
    "number": "WagonNumberFreight",
    "brake": "BrakeType",
    "brake_t": "BrakeWeight",
    "max_kmh": "WagonMaxSpeed",
    "load_t": "TotalLoadWeight",
    "length_m": "LengthOverBuffers",
    "axles": "WagonNumberOfAxles",
    "tare_t": "WagonWeightEmpty",
}
_UNITS_PER_COLUMN_UNIT = {"load_t": 1000, "tare_t": 1000, "length_m": 100}
_TOTALS = ("TrainWeight", "TrainLength", "BrakeWeight", "NumberOfVehicles", "TrainMaxSpeed")


@dataclass(frozen=True)
class Message:
    path: Path
    rows: list[Row]
    locomotives: int
    dangerous_goods: bool
    totals: dict[str, int]  # the sender's own, by element name


class _WagonRow(Row):
    """Reports errors under the message's names."""

    def error(self, column: str, text: str) -> None:
        self.faulty_columns.add(column)
        self.problems.error(f"{self.where}, {_ELEMENTS.get(column, column)}", text)


def _text(parent: Element, path: str) -> str:
    return (parent.findtext("/".join("{*}" + name for name in path.split("/"))) or "").strip()


def _whole(text: str) -> int | None:
    value = parse_decimal(text)
    return None if value is None else int(value)


def _root(path: Path, data: bytes) -> Element:
    try:
        root: Element = fromstring(data, forbid_dtd=True)
    except DefusedXmlException as error:
        raise UserError(f"{path}: XML with a document type or entities is refused") from error
    except (ParseError, LookupError, ValueError) as error:
        raise UserError(f"{path}: not well-formed XML: {error}") from error
    if root.tag.rpartition("}")[2] != "TrainCompositionMessage":
        raise UserError(f"{path}: XML, but not a TAF-TSI TrainCompositionMessage")
    if _text(root, "MessageStatus") == _DELETION:
        raise UserError(f"{path}: the message deletes a composition (MessageStatus 3)")
    return root


def _journey_section(path: Path, root: Element, number: int | None) -> Element:
    sections = root.findall("{*}TrainCompositionJourneySection")
    if not sections:
        raise UserError(f"{path}: the message has no TrainCompositionJourneySection")
    if (number is None and len(sections) > 1) or (number or 1) > len(sections):
        text = f"the message has {len(sections)} journey sections, each with its own consist"
        raise UserError(f"{path}: {text}; choose one with --journey-section")
    return sections[(number or 1) - 1]


def _wagon_row(where: str, wagon: Element, assume_empty: bool, problems: Problems) -> Row:
    row = _WagonRow(where, {}, problems)
    for column, name in _ELEMENTS.items():
        places = (name, "WagonOperationalData/" + name, "WagonTechData/" + name)
        row.cells[column] = next((text for place in places if (text := _text(wagon, place))), "")
    for column, divisor in _UNITS_PER_COLUMN_UNIT.items():
        value = row.decimal(column)
        row.cells[column] = "" if value is None else f"{value / Decimal(divisor):f}"
    if not row.text("load_t") and "load_t" not in row.faulty_columns:
        if assume_empty:
            row.cells["load_t"] = "0"
            problems.warn(where, "no load figure; taken as empty, as declared")
        else:
            row.error("load_t", "no load figure; if such wagons are empty, add --assume-empty")
    code = row.text("brake")
    if code in _WITH_EXTRA_BRAKE:
        problems.warn(where, "it has an additional brake; check that BrakeWeight leaves it out")
    row.cells["brake"] = _BRAKE_TYPES.get(code) or _WITH_EXTRA_BRAKE.get(code, "")
    if code and not row.text("brake"):
        row.error("brake", f"'{code[:20]}' is not a brake type")
    if (_whole(row.text("brake_t")) or 0) * 1000 > FIGURES["brake_kg"][2]:
        row.error("brake_t", f"{row.text('brake_t')} must be in tonnes, but looks like kilograms")
    restrictions = [
        (each.text or "").strip()[:4]
        for each in wagon.findall(".//{*}RestrictionsDueToLoadOrDamage")
    ]
    if _BRAKE_FAULT in restrictions and row.text("brake"):
        row.cells["brake"] = "off"
        problems.warn(where, "it is marked with a brake fault, so its brake is not counted")
    elif restrictions:
        problems.warn(where, f"its restrictions {', '.join(restrictions)} are not evaluated")
    if wagon.find(".//{*}DangerousGoodsIndication") is not None:
        row.cells["dangerous_goods"] = "yes"
    return row


def read_message(
    path: Path, data: bytes, problems: Problems, journey_section: int | None, assume_empty: bool
) -> Message:
    section = _journey_section(path, _root(path, data), journey_section)
    totals = {
        name: value
        for name in _TOTALS
        if (value := _whole(_text(section, "TrainRunningData/TrainRunningTechData/" + name)))
        is not None
    }
    by_position: dict[int, Row] = {}
    for number, wagon in enumerate(section.findall("{*}WagonData"), 1):
        position = _whole(_text(wagon, "WagonTrainPosition"))
        if position is None or position in by_position:
            problems.error(
                f"{path}: WagonData {number}", "WagonTrainPosition is missing or repeated"
            )
            continue
        row = _wagon_row(f"{path}: wagon at position {position}", wagon, assume_empty, problems)
        train_kmh = totals.get("TrainMaxSpeed")
        if train_kmh and (
            not row.text("max_kmh") or (_whole(row.text("max_kmh")) or 0) > train_kmh
        ):
            if not row.text("max_kmh"):
                problems.warn(row.where, "no WagonMaxSpeed; the message's TrainMaxSpeed is used")
            row.cells["max_kmh"] = str(train_kmh)
        by_position[position] = row
    dangerous = _text(section, "TrainRunningData/DangerousGoodsIndicator") in ("true", "1")
    rows = [by_position[position] for position in sorted(by_position)]
    return Message(path, rows, len(section.findall("{*}LocoIdent")), dangerous, totals)
