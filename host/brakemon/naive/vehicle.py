"""What one vehicle counts with."""

import math
import re
from dataclasses import dataclass
from fractions import Fraction

from brakecore.text import fold
from brakecore.vehicle import Vehicle
from brakemon.rulebook.model import Rulebook, SourceClass

TENTH = Fraction(1, 10)


@dataclass
class NaiveVehicle:
    raw: Vehicle
    kind: str
    working: bool
    ignored: bool
    listed: dict[str, int | None]
    no_table: bool
    brake: str
    weight_t: Fraction
    length_m: Fraction | None
    max_kmh: int | None
    axles: int | None
    brake_t: Fraction = Fraction(0)
    p_brake_t: Fraction = Fraction(0)


def _tonnes(kilograms: int | None) -> Fraction:
    return Fraction(kilograms or 0, 1000)


def _up(value: Fraction) -> Fraction:
    return math.ceil(value / TENTH) * TENTH


def _down(value: Fraction) -> Fraction:
    return math.floor(value / TENTH) * TENTH


def _nearest(value: Fraction) -> Fraction:
    return Fraction(math.floor(value + Fraction(1, 2)))


def in_series(vehicle: Vehicle, numbers: tuple[int, int] | None) -> bool:
    digits = re.sub("[ .-]", "", vehicle.number or "")
    digits = digits[4:11] if len(digits) == 12 else digits
    if not re.fullmatch("[0-9]{1,9}", digits):
        return False
    return numbers is None or numbers[0] <= int(digits) <= numbers[1]


def _possible_series(rulebook: Rulebook, vehicle: Vehicle) -> list[SourceClass]:
    series = rulebook.classes.get(fold(vehicle.litra or ""), [])
    matching = [each for each in series if in_series(vehicle, each.numbers)]
    return [each for each in matching if each.numbers] or matching or series


def _worst_figures(series: list[SourceClass]) -> dict[str, int | None]:
    worst: dict[str, int | None] = {}
    for name in series[0].figures if series else ():
        values = [each.figures[name] for each in series]
        known = sorted(value for value in values if value is not None)
        if not known or (
            None in values and name not in ("light_kmh", "hauled_kmh", "braked_axles")
        ):
            worst[name] = None
        else:
            worst[name] = known[-1] if name in ("length_dm", "weight_dt", "axles") else known[0]
    return worst


def _weight(rules: dict[str, int], raw: Vehicle, kind: str, listed_dt: int | None) -> Fraction:
    tare = _tonnes(raw.tare_kg) if raw.tare_kg else (listed_dt or 0) * TENTH
    if raw.tare_kg is None and kind != "wagon":
        return tare
    load = max(_tonnes(raw.load_kg), Fraction(rules[f"cargo_{raw.cargo}_t"] if raw.cargo else 0))
    if kind == "foreign_coach":
        tare += rules["foreign_coach_extra_t"]
    if rules["weights_rounding"] == 1:
        return _up(tare + load)
    if rules["weights_rounding"] == 2 and kind == "wagon":
        return _nearest(tare) + _nearest(load)
    return _up(tare) + _up(load)


def _brake_weights(rulebook: Rulebook, vehicle: NaiveVehicle) -> None:
    rules, raw, listed = rulebook.rules, vehicle.raw, vehicle.listed
    column = f"brake_{vehicle.brake.lower()}_dt"
    tare = _tonnes(raw.tare_kg)
    p_figure: Fraction | None = None
    if raw.cut_out:
        cut = [token.lower() for token in raw.cut_out.split("+")]
        parts = rulebook.parts[fold(raw.litra or "")]
        left = [
            each
            for each in parts
            if not {each.name.lower(), each.name.lower().split()[0]} & set(cut)
        ]
        vehicle.brake_t = sum(each.figures[column] or 0 for each in left) * TENTH
        p_figure = sum(each.figures["brake_p_dt"] or 0 for each in left) * TENTH
        vehicle.brake = vehicle.brake if left else "off"
    else:
        loaded = None if raw.brake_loaded_kg is None else _down(_tonnes(raw.brake_loaded_kg))
        is_diner = vehicle.kind == "foreign_diner" and rules["foreign_diner_brakes_tare"]
        if raw.brake_kg is not None:
            empty = _down(_tonnes(raw.brake_kg))
            empty = min(empty, _down(tare)) if is_diner and vehicle.brake == "P" else empty
        elif listed.get(column) is not None:
            empty = (listed[column] or 0) * TENTH
        elif vehicle.kind == "foreign_diner":
            empty = _down(tare)
        else:
            empty = _nearest(tare) if rules["weights_rounding"] == 2 else _down(tare)
            loaded = (
                empty + rules["unmarked_loaded_extra_t"] if raw.lever or raw.changeover_kg else None
            )
        if raw.changeover_kg:
            heavy = vehicle.weight_t >= _tonnes(raw.changeover_kg)
        else:
            heavy = bool(raw.load_kg or raw.cargo)
        vehicle.brake_t = loaded if loaded is not None and heavy and raw.lever != "empty" else empty
        if raw.lever == "auto":
            vehicle.brake_t = min(empty, vehicle.weight_t)
        if raw.brake_p_kg is not None:
            p_figure = _down(_tonnes(raw.brake_p_kg))
            p_figure = min(p_figure, _down(tare)) if is_diner else p_figure
        elif is_diner:
            p_figure = _down(tare)
        elif listed.get("brake_p_dt") is not None:
            shortfall = max(Fraction(0), (listed["brake_r_dt"] or 0) * TENTH - vehicle.brake_t)
            p_figure = max(Fraction(0), (listed["brake_p_dt"] or 0) * TENTH - shortfall)
    vehicle.p_brake_t = vehicle.brake_t
    if vehicle.brake == "R" and p_figure is not None:
        vehicle.p_brake_t = min(p_figure, vehicle.brake_t)


def naive_vehicle(rulebook: Rulebook, raw: Vehicle) -> NaiveVehicle:
    series = _possible_series(rulebook, raw)
    listed = _worst_figures(series)
    kind = series[0].kind if series else raw.kind or "wagon"
    ignored = listed.get("weight_dt") == 0 and not raw.dead
    length_m = _up(Fraction(raw.length_mm, 1000)) if raw.length_mm else None
    max_kmh = raw.max_kmh or listed.get("max_kmh")
    if raw.drive_off and series:
        max_kmh = min(speed for speed in (raw.max_kmh, listed["drive_off_kmh"]) if speed)
    vehicle = NaiveVehicle(
        raw=raw,
        kind=kind,
        working=kind in ("locomotive", "tractor", "railcar", "work_vehicle") and not raw.dead,
        ignored=ignored,
        listed=listed,
        no_table=any(each.no_table for each in series),
        brake=raw.brake or "off",
        weight_t=Fraction(0)
        if ignored
        else _weight(rulebook.rules, raw, kind, listed.get("weight_dt")),
        length_m=length_m or (listed.get("length_dm") or 0) * TENTH or None,
        max_kmh=max_kmh,
        axles=raw.axles or listed.get("axles"),
    )
    by_axles = vehicle.brake in ("vacuum", "screw") and rulebook.rules["axles_own_times"]
    if vehicle.brake != "off" and not ignored and not by_axles:
        _brake_weights(rulebook, vehicle)
    return vehicle
