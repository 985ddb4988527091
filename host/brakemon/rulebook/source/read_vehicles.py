"""Reads a rulebook's vehicle classes, their brake parts and the weight allowed behind them."""

from brakecore.image.records import WITHHELD_DT
from brakecore.rules.vehicle import FIGURES
from brakecore.rules.vehicle_faults import MAX_BRAKE_TIMES_WEIGHT
from brakecore.text import fold
from brakecore.vocabulary import KINDS, PIPES, TRACTION
from brakemon.files.cells import Row
from brakemon.rulebook.model import Rulebook, SourceBehind, SourceClass, SourcePart
from brakemon.rulebook.source.source_file import (
    SourceFile,
    fits,
    name,
    number_range,
    source_form,
    tenths,
)

_BRAKE_COLUMNS = ("brake_r_t", "brake_p_t", "brake_g_t", "brake_direct_t")
_SPEED_COLUMNS = (
    "max_kmh",
    "light_kmh",
    "drive_off_kmh",
    "hauled_kmh",
    "one_driver_kmh",
    "reverse_kmh",
)
_CLASS_BRAKE_COLUMNS = ("brake_r_most_t", "brake_vacuum_t", "hand_brake_t")
_UNLIKE_SERIES = (
    "is unlike the class's first series, so a vehicle without a number could count "
    "too well; make them agree, or make this a class of its own"
)
_CLASS = {"class": ("litra",)}
_OTHER_COLUMNS = (
    "numbers",
    "kind",
    "length_m",
    "weight_t",
    "axles",
    "braked_axles",
    "cars",
    *_CLASS_BRAKE_COLUMNS,
    "pipe",
    "no_table",
    "remark",
)

_VEHICLES = source_form(
    _CLASS | dict.fromkeys(_OTHER_COLUMNS + _BRAKE_COLUMNS + _SPEED_COLUMNS, ()), "class kind"
)
_PARTS = source_form(_CLASS | dict.fromkeys(("part", *_BRAKE_COLUMNS), ()), "class part")
_BEHIND = source_form(
    _CLASS
    | dict.fromkeys(
        ("numbers", "max_behind_t", "nearest_station", "rescue_exempt", "rescued_max_t"), ()
    ),
    "class",
)


def _brake_weights(row: Row) -> dict[str, int | None]:
    return {
        column.removesuffix("_t") + "_dt": (
            WITHHELD_DT if row.text(column) == "withheld" else tenths(row, column, up=False)
        )
        for column in _BRAKE_COLUMNS
    }


def _check_plausible(row: Row, figures: dict[str, int | None]) -> None:
    weight_dt = figures["weight_dt"] or 0
    if weight_dt * 100 > FIGURES["tare_kg"][2]:
        row.error("weight_t", "no real vehicle weighs that much")
    if (figures["length_dm"] or 0) * 100 > FIGURES["length_mm"][2]:
        row.error("length_m", "no real vehicle is that long")
    most_dt, usual_dt = figures["brake_r_most_dt"], figures["brake_r_dt"]
    if most_dt and not (usual_dt and usual_dt <= most_dt):
        row.error("brake_r_most_t", "it needs a brake_r_t that is no higher")
    for column in (*_BRAKE_COLUMNS, *_CLASS_BRAKE_COLUMNS):
        if (
            weight_dt
            and (figures[column.removesuffix("_t") + "_dt"] or 0)
            > MAX_BRAKE_TIMES_WEIGHT * weight_dt
        ):
            row.error(column, "no real brake weight is over three times the vehicle's weight")


def _overlap(one: tuple[int, int] | None, other: tuple[int, int] | None) -> bool:
    if one is None or other is None:
        return one == other
    return one[0] <= other[1] and other[0] <= one[1]


def _common_to_series(entry: SourceClass) -> dict[str, object]:
    """Where series differ in these, the worst of each figure is not the worst vehicle."""
    figures = entry.figures
    return {
        "weight_t": bool(figures["weight_dt"]),
        "max_kmh": figures["max_kmh"] is None,
        "brake_p_t": figures["brake_p_dt"] is None,
        "axles": figures["axles"],
        "cars": figures["cars"],
        "pipe": figures["pipe"],
    }


def _check_series(row: Row, entry: SourceClass, first: SourceClass) -> None:
    if "withheld" in (entry.evidence.provenance, first.evidence.provenance):
        return  # a vehicle without a number is then refused
    for column, value in _common_to_series(entry).items():
        if value != _common_to_series(first)[column]:
            row.error(column, _UNLIKE_SERIES)


def read_vehicles(file: SourceFile, rulebook: Rulebook) -> None:
    for row in file.read(_VEHICLES).rows:
        evidence = file.evidence(row)
        pipe = row.word("pipe", dict.fromkeys(PIPES, ()))
        figures = {
            "length_dm": tenths(row, "length_m", up=True),
            "weight_dt": tenths(row, "weight_t", up=True, zero=True),
            "axles": row.whole("axles", 1, FIGURES["axles"][2]),
            "braked_axles": row.whole("braked_axles", 0, FIGURES["axles"][2]),
            "cars": row.whole("cars", 1, 20),
            "brake_r_most_dt": tenths(row, "brake_r_most_t", up=False),
            "brake_vacuum_dt": tenths(row, "brake_vacuum_t", up=False),
            "hand_brake_dt": tenths(row, "hand_brake_t", up=False, zero=True) or None,
            "pipe": PIPES.index(pipe) if pipe else None,
            **{each: row.whole(each, 1, FIGURES["max_kmh"][2], "kmh") for each in _SPEED_COLUMNS},
            **_brake_weights(row),
        }
        _check_plausible(row, figures)
        remark = evidence.note if evidence.provenance == "withheld" else row.text("remark")
        entry = SourceClass(
            name(row, "class", 32),
            number_range(row),
            row.word("kind", dict.fromkeys(KINDS, ())) or "wagon",
            figures,
            bool(row.flag("no_table")),
            fits(row, "remark", remark, 255),
            evidence,
        )
        if figures["weight_dt"] == 0 and entry.kind not in TRACTION:
            row.error("weight_t", "only traction can count as weighing nothing")
        series = rulebook.classes.setdefault(fold(entry.name), [])
        if any(_overlap(entry.numbers, other.numbers) for other in series):
            row.error("class", f"duplicate: class {entry.name} already has these numbers")
        elif series and series[0].kind != entry.kind:
            row.error("kind", f"class {entry.name} is a {series[0].kind} in an earlier row")
        elif series:
            _check_series(row, entry, series[0])
        series.append(entry)


def known_class(row: Row, rulebook: Rulebook) -> bytes:
    key = fold(row.text("class"))
    if key not in rulebook.classes:
        row.error("class", f"the vehicle list has no class {row.text('class')[:40]}")
    return key


def read_parts(file: SourceFile, rulebook: Rulebook) -> None:
    for row in file.read(_PARTS).rows:
        key = known_class(row, rulebook)
        part = SourcePart(name(row, "part", 14), _brake_weights(row))
        parts = rulebook.parts.setdefault(key, [])
        if any(fold(other.name) == fold(part.name) for other in parts):
            row.error("part", "duplicate part")
        parts.append(part)
        for field in part.figures:
            total_dt = sum(each.figures[field] or 0 for each in parts)
            if any(total_dt > (each.figures[field] or 0) for each in rulebook.classes.get(key, [])):
                row.error(field.replace("_dt", "_t"), "the parts add up to more than the class has")


def read_weight_behind(file: SourceFile, rulebook: Rulebook) -> None:
    for row in file.read(_BEHIND).rows:
        limit = SourceBehind(
            number_range(row),
            tenths(row, "max_behind_t", up=False, zero=True),
            bool(row.flag("nearest_station")),
            bool(row.flag("rescue_exempt")),
            tenths(row, "rescued_max_t", up=False, zero=True),
            file.evidence(row),
        )
        if not limit.nearest_station:
            row.require("max_behind_t")
        if limit.rescued_dt is not None and not limit.rescue_exempt:
            row.error("rescued_max_t", "it goes with rescue_exempt")
        limits = rulebook.behind.setdefault(known_class(row, rulebook), [])
        if any(
            None in (limit.numbers, other.numbers) or _overlap(limit.numbers, other.numbers)
            for other in limits
        ):
            row.error("numbers", "duplicate: these numbers already have a limit")
        elif limits and limits[0].rescue_exempt != limit.rescue_exempt:
            row.error("rescue_exempt", _UNLIKE_SERIES)
        elif limits and limits[0].rescued_dt != limit.rescued_dt:
            row.error("rescued_max_t", _UNLIKE_SERIES)
        limits.append(limit)
