"""What one vehicle counts with."""

import math
import re
from dataclasses import dataclass
from fractions import Fraction

from brakecore.rules.vehicle import Vehicle
from brakecore.text import fold
from brakemon.rulebook.model import Rulebook, SourceClass

TENTH = Fraction(1, 10)
TRACTION = ("locomotive", "tractor", "railcar", "work_vehicle")
PIPES = {"R": "air", "P": "air", "G": "air", "vacuum": "vacuum"}
_FITTED = {"none": (), "air": ("air",), "vacuum": ("vacuum",), "both": ("air", "vacuum")}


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
    pipes: frozenset[str] = frozenset()
    counts: bool = True  # False for a brake that this train does not work


def _tonnes(kilograms: int | None) -> Fraction:
    return Fraction(kilograms or 0, 1000)


def _up(value: Fraction) -> Fraction:
    return math.ceil(value / TENTH) * TENTH


def _down(value: Fraction) -> Fraction:
    return math.floor(value / TENTH) * TENTH


def _nearest(value: Fraction) -> Fraction:
    return Fraction(math.floor(value + Fraction(1, 2)))


def serial(vehicle: Vehicle) -> int | None:
    digits = re.sub("[ .-]", "", vehicle.number or "")
    digits = digits[4:11] if len(digits) == 12 else digits
    return int(digits) if re.fullmatch("[0-9]{1,9}", digits) else None


def in_series(vehicle: Vehicle, numbers: tuple[int, int] | None) -> bool:
    number = serial(vehicle)
    return number is not None and (numbers is None or numbers[0] <= number <= numbers[1])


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
            None in values
            and name
            not in ("light_kmh", "hauled_kmh", "one_driver_kmh", "reverse_kmh", "braked_axles")
        ):
            worst[name] = None
        else:
            worst[name] = known[-1] if name in ("length_dm", "weight_dt", "axles") else known[0]
    return worst


def _rounded(rules: dict[str, int], kind: str, tare: Fraction, load: Fraction) -> Fraction:
    if rules["weights_rounding"] == 1:
        return _up(tare + load)
    if rules["weights_rounding"] == 2 and kind == "wagon":
        return _nearest(tare) + _nearest(load)
    return _up(tare) + _up(load)


def _standard_load(rules: dict[str, int], raw: Vehicle) -> Fraction:
    return Fraction(rules[f"cargo_{raw.cargo}_t"] if raw.cargo else 0)


def _weight(rules: dict[str, int], raw: Vehicle, kind: str, listed_dt: int | None) -> Fraction:
    listed = (listed_dt or 0) * TENTH
    load = max(_tonnes(raw.load_kg), _standard_load(rules, raw))
    listed_is_tare = kind == "wagon" or (rules["coach_load_added"] and load > 0)
    if raw.tare_kg is None and not listed_is_tare:
        return listed
    tare = _tonnes(raw.tare_kg) or listed
    by_tare = rules["prescribed_dead_by_tare"] and raw.dead and kind in TRACTION
    if rules["prescribed_figures"] and not by_tare and _up(tare) < listed:
        if listed_is_tare:
            tare = listed
        elif _rounded(rules, kind, tare, load) < listed:
            return listed
    if kind == "foreign_coach":
        tare += rules["foreign_coach_extra_t"]
    return _rounded(rules, kind, tare, load)


def _gross(rules: dict[str, int], vehicle: NaiveVehicle) -> Fraction:
    raw = vehicle.raw
    tare = _tonnes(raw.tare_kg) or (vehicle.listed.get("weight_dt") or 0) * TENTH
    load = _standard_load(rules, raw) if raw.load_kg is None else _tonnes(raw.load_kg)
    return min(vehicle.weight_t, _rounded(rules, vehicle.kind, tare, load))


def _column(brake: str) -> str:
    return "hand_brake_dt" if brake == "screw" else f"brake_{brake.lower()}_dt"


def _pipes(rules: dict[str, int], vehicle: NaiveVehicle) -> frozenset[str]:
    stated = [vehicle.raw.pipe] if vehicle.raw.pipe else []
    if (listed := vehicle.listed.get("pipe")) is not None:
        stated.append(list(_FITTED)[listed])
    by_brake = "both" if vehicle.brake == "off" else PIPES.get(vehicle.raw.brake or "", "both")
    systems = {system for brake, system in PIPES.items() if vehicle.listed.get(_column(brake))}
    if vehicle.raw.brake == vehicle.brake == "direct" and rules["direct_with_train_brake"]:
        by_brake = min(systems) if len(systems) == 1 else "both"
    return frozenset.intersection(*(frozenset(_FITTED[each]) for each in stated or [by_brake]))


def _prescribed_brake(rules: dict[str, int], vehicle: NaiveVehicle, brake_t: Fraction) -> Fraction:
    listed = vehicle.listed
    has_figures = any(listed.get(_column(brake)) for brake in (*PIPES, "direct", "screw"))
    if not (rules["prescribed_figures"] and (listed.get("weight_dt") or has_figures)):
        return brake_t
    columns = [_column(vehicle.brake), "brake_p_dt", "brake_r_dt"]
    if vehicle.brake == "R":
        columns.insert(0, "brake_r_most_dt")
    return min(brake_t, next(filter(None, map(listed.get, columns)), 0) * TENTH)


def _brake_weights(rulebook: Rulebook, vehicle: NaiveVehicle) -> None:
    rules, raw, listed = rulebook.rules, vehicle.raw, vehicle.listed
    column = _column(vehicle.brake)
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
        gross = _gross(rules, vehicle)
        if raw.changeover_kg:
            heavy = gross >= _tonnes(raw.changeover_kg)
        else:
            heavy = bool(raw.cargo if raw.load_kg is None else raw.load_kg)
        vehicle.brake_t = loaded if loaded is not None and heavy and raw.lever != "empty" else empty
        one_figure = raw.brake_kg is not None and loaded is None and vehicle.brake != "R"
        lever_left_out = vehicle.kind == "wagon" and one_figure and empty > gross * Fraction(3, 2)
        if raw.lever == "auto" or lever_left_out:
            vehicle.brake_t = min(empty, gross)
        vehicle.brake_t = _prescribed_brake(rules, vehicle, vehicle.brake_t)
        if raw.brake_p_kg is not None:
            p_figure = _down(_tonnes(raw.brake_p_kg))
            p_figure = min(p_figure, _down(tare)) if is_diner else p_figure
            if rules["prescribed_figures"] and listed.get("brake_p_dt"):
                p_figure = min(p_figure, (listed["brake_p_dt"] or 0) * TENTH)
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
    if rulebook.rules["prescribed_figures"] and series:
        length_m = max(length_m or Fraction(0), (listed["length_dm"] or 0) * TENTH)
        max_kmh = min(filter(None, (max_kmh, listed["max_kmh"])), default=None)
    if raw.drive_off and series:
        max_kmh = min(speed for speed in (raw.max_kmh, listed["drive_off_kmh"]) if speed)
    vehicle = NaiveVehicle(
        raw=raw,
        kind=kind,
        working=kind in (*TRACTION, "tender") and not raw.dead,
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
    has_figure = raw.brake_kg is not None or listed.get(_column(vehicle.brake)) is not None
    has_only_direct = not (has_figure or raw.cut_out or by_axles) and listed.get("brake_direct_dt")
    steam_braked = vehicle.working and vehicle.brake in PIPES and has_only_direct
    if steam_braked and rulebook.rules["direct_with_train_brake"]:
        vehicle.brake = "direct"
    if vehicle.brake != "off" and not ignored and not by_axles:
        _brake_weights(rulebook, vehicle)
    vehicle.pipes = _pipes(rulebook.rules, vehicle)
    return vehicle
