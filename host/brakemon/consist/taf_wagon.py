"""A TAF-TSI message's WagonData as the row that a consist file would have."""

from decimal import Decimal

from brakecore.rules.vehicle import FIGURES
from brakemon.consist.taf_elements import POSITION_OF_BRAKE_TYPE, WITH_EXTRA_BRAKE, Part
from brakemon.files.cells import MIN_KILOGRAMS, Row, parse_decimal
from brakemon.language import say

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
_MIN_LENGTH_M = 4
_MAX_BRAKE_TIMES_WEIGHT = Decimal("1.5")  # beyond it, the figure is for a heavier load
# AirBrakeType: the positions that each has.
_POSITIONS = {"0": "", "1": "G", "2": "PR", "3": "GPR", "8": "", "9": "GPR"}
_STEPPED, _CONTINUOUS = ("1", "2", "9"), "8"  # BrakingPowerVariationDevice
_DANGER_LABELS = range(10, 98)
_LIVESTOCK = "98"
_OTHER_GOODS = ("1", "2", "3", "6", _LIVESTOCK, "99")

# Restriction codes, after UIC 920-13.
_UNBRAKED = {"18": "a ban on active braking equipment", "31": "a brake fault"}
_SLOWED = {"32": "a wheelset or bogie fault", "50": "a speed restriction", "63": "a special load"}
_GAS = ("25", "94")
_PEOPLE = ("9", "91")
_HARMLESS = "7 8 11 12 13 15 16 30 33 34 35 36 37 38 39 41 42 52 61 62 68 70 71 90 92 99"


class _WagonRow(Row):
    """Reports errors under the message's names."""

    def error(self, column: str, text: str) -> None:
        self.faulty_columns.add(column)
        self.problems.error(f"{self.where}, {_ELEMENTS.get(column, column)}", text)


def _restrictions(wagon: Part) -> list[str]:
    codes = wagon.codes("RestrictionsDueToLoadOrDamage") + wagon.codes("TechnicalRestrictions")
    return list(dict.fromkeys(codes))


def carries_people(wagon: Part) -> bool:
    return any(code in _PEOPLE for code in _restrictions(wagon))


def carries_livestock(wagon: Part) -> bool:
    return _LIVESTOCK in wagon.codes("InfoOnGoodsShapeTypeDanger")


def _figure(row: Row, column: str) -> Decimal:
    return parse_decimal(row.text(column)) or Decimal(0)


def _read_sizes(wagon: Part, row: Row, assume_empty: bool) -> None:
    for column, divisor in _UNITS_PER_COLUMN_UNIT.items():
        value = row.decimal(column)
        row.cells[column] = "" if value is None else f"{value / Decimal(divisor):f}"
    if 0 < _figure(row, "length_m") < _MIN_LENGTH_M:
        row.error("length_m", f"{wagon.text('LengthOverBuffers')} must be in centimetres")
    if not row.text("load_t") and "load_t" not in row.faulty_columns:
        if assume_empty:
            row.cells["load_t"] = "0"
            row.problems.warn(row.where, say("no load figure; taken as empty, as declared"))
        else:
            row.error("load_t", "no load figure; if such wagons are empty, add --assume-empty")
    if "load_t" in row.faulty_columns:
        return
    load_kg = _figure(row, "load_t") * 1000
    goods_kg = sum(parse_decimal(text) or 0 for text in wagon.texts("DangerousGoodsWeight"))
    if 0 < load_kg < MIN_KILOGRAMS:
        text = f"{wagon.text('TotalLoadWeight')} must be in kilograms, but looks like tonnes"
        row.error("load_t", text)
    elif goods_kg > load_kg:
        row.error("load_t", f"it is below the DangerousGoodsWeight of {goods_kg} kg")
    elif not load_kg and wagon.has("LoadUnitNumber"):
        row.error("load_t", "a wagon with a load unit (IntermodalTransportData) is not empty")


def _read_restrictions(wagon: Part, row: Row) -> None:
    slowed, others = [], []
    if wagon.has("ExceptionalGaugingProfile") or wagon.has("ExceptionalGaugingIdent"):
        slowed.append(say("an exceptional gauge"))
    for code in _restrictions(wagon):
        if code in _UNBRAKED:
            row.cells["brake"] = "off"
            text = say(
                "it is marked with {} ({}), so its brake is not counted", say(_UNBRAKED[code]), code
            )
            row.problems.warn(row.where, text)
        elif code in _SLOWED:
            slowed.append(f"{say(_SLOWED[code])} ({code})")
        elif code in _GAS:
            row.cells["dangerous_goods"] = "yes"
        elif code in _HARMLESS.split():
            others.append(code.zfill(2))
        elif code not in _PEOPLE:
            wagon.error("restrictions", f"{code} is no code that we know, and may set a limit")
    if others:
        row.problems.warn(
            row.where, say("its restrictions {} are not evaluated", ", ".join(others))
        )
    marks = f" {say('and')} ".join(slowed)
    if slowed and row.text("max_kmh"):
        text = say("it is marked with {}; check that its WagonMaxSpeed of {} km/h allows for that")
        row.problems.warn(row.where, text.format(marks, row.text("max_kmh")[:20]))
    elif slowed:
        row.error("max_kmh", f"it is marked with {marks}, but has no speed of its own")


def _read_brake(wagon: Part, row: Row) -> None:
    code, system = wagon.code("BrakeType"), wagon.code("AirBrakeType")
    position = POSITION_OF_BRAKE_TYPE.get(code) or WITH_EXTRA_BRAKE.get(code, "")
    if code and not position:
        row.error("brake", f"'{code}' is not a brake type")
    elif system and system not in _POSITIONS:
        wagon.error("AirBrakeType", f"'{system}' is not a type of air brake")
    elif "off" in (position, row.text("brake")):
        position = "off"
    elif system and not _POSITIONS[system]:
        position = "off"
        row.problems.warn(
            row.where, say("AirBrakeType {} has no brake, so none is counted", system)
        )
    elif system and position not in _POSITIONS[system]:
        row.error("brake", f"it is set to {position}, which AirBrakeType {system} does not have")
    elif code in WITH_EXTRA_BRAKE:
        row.error(
            "brake",
            f"type {code} has a magnetic, eddy-current or dynamic brake, which BrakeWeight may "
            f"include; give the type and the brake weight for {position} alone",
        )
    row.cells["brake"] = position


def _read_brake_weight(wagon: Part, row: Row) -> None:
    brake_t, device = _figure(row, "brake_t"), wagon.code("BrakingPowerVariationDevice")
    gross_t = _figure(row, "tare_t") + _figure(row, "load_t")
    counts = row.text("brake") != "off" and not row.faulty_columns
    if brake_t * 1000 > FIGURES["brake_kg"][2]:
        row.error("brake_t", f"{row.text('brake_t')} must be in tonnes, but looks like kilograms")
    elif device not in ("", "0", _CONTINUOUS, *_STEPPED):
        wagon.error("BrakingPowerVariationDevice", f"'{device}' is not a type of changeover")
    elif device == _CONTINUOUS:
        row.cells["lever"] = "auto"
    elif device in _STEPPED and counts and brake_t > gross_t * _MAX_BRAKE_TIMES_WEIGHT:
        text = f"{brake_t} t on a wagon of {gross_t} t with a changeover looks like the "
        row.error("brake_t", text + "loaded figure; give the one for its present load")


def _read_goods(wagon: Part, row: Row) -> None:
    if wagon.has("DangerousGoodsIndication"):
        row.cells["dangerous_goods"] = "yes"
    for code in wagon.codes("InfoOnGoodsShapeTypeDanger"):
        if code in map(str, _DANGER_LABELS):
            row.cells["dangerous_goods"] = "yes"
        elif code not in _OTHER_GOODS:
            wagon.error("InfoOnGoodsShapeTypeDanger", f"'{code}' is no code that we know")


def wagon_row(wagon: Part, assume_empty: bool, train_kmh: int | None) -> Row:
    cells = {column: wagon.text(name) for column, name in _ELEMENTS.items()}
    row = _WagonRow(wagon.where, cells, wagon.problems)
    _read_sizes(wagon, row, assume_empty)
    _read_restrictions(wagon, row)
    _read_brake(wagon, row)
    _read_brake_weight(wagon, row)
    _read_goods(wagon, row)
    if train_kmh and not row.text("max_kmh"):
        row.problems.warn(row.where, say("no WagonMaxSpeed; the message's TrainMaxSpeed is used"))
    if train_kmh and (not row.text("max_kmh") or _figure(row, "max_kmh") > train_kmh):
        row.cells["max_kmh"] = str(train_kmh)
    return row
