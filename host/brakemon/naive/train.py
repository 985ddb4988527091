"""A train's totals, mode and ceilings."""

import math
from dataclasses import dataclass
from fractions import Fraction

from brakecore.text import fold
from brakecore.train import Running
from brakecore.vehicle import Vehicle
from brakemon.naive.vehicle import TENTH, NaiveVehicle, in_series, naive_vehicle
from brakemon.rulebook.model import Rulebook, SourceBehind


@dataclass
class NaiveTrain:
    mode: str
    length_m: Fraction | None = None
    percent: int | None = None
    axles: Fraction | None = None
    braked_axles: Fraction | None = None
    weight_t: Fraction | None = None
    hauled_t: Fraction | None = None
    brake_t: Fraction | None = None
    max_kmh: int | None = None
    forbidden: bool = False
    no_table: bool = False


def _mode(rules: dict[str, int], vehicles: list[NaiveVehicle]) -> str:
    brakes = [each.brake for each in vehicles if not each.ignored]
    for mode in ("screw", "vacuum"):
        if mode in brakes:
            return mode
    if not rules["r_train_p_one_in"]:
        return next((mode for mode in "GPR" if mode in brakes), "G")
    few_p = Fraction(brakes.count("P"), len(vehicles)) <= Fraction(1, rules["r_train_p_one_in"])
    return "R" if "R" in brakes and few_p and not {"G", "direct"} & set(brakes) else "P"


def _count_axles(rules: dict[str, int], vehicles: list[NaiveVehicle], train: NaiveTrain) -> None:
    def braked(vehicle: NaiveVehicle) -> int:
        limit = vehicle.listed.get("braked_axles")
        axles = vehicle.axles or 0
        return 0 if vehicle.brake == "off" else axles if limit is None else min(axles, limit)

    own = [each for each in vehicles if each.working and not each.ignored]
    hauled = [each for each in vehicles if not each.working]
    train.axles = train.braked_axles = Fraction(0)
    for each in hauled:
        is_empty = each.kind == "wagon" and not each.raw.load_kg and not each.raw.cargo
        share = Fraction(1, 2) if is_empty else Fraction(1)
        train.axles += (each.axles or 0) * share
        train.braked_axles += braked(each) * share if each.brake in ("vacuum", "screw") else 0
    rest = sum(each.axles or 0 for each in hauled)
    own_axles, own_braked = sum(each.axles or 0 for each in own), sum(map(braked, own))
    if (
        rest <= rules["axles_own_times"] * own_axles
        and rest <= rules["axles_own_braked_times"] * own_braked
    ):
        train.axles += own_axles
        train.braked_axles += own_braked


def _too_much_behind(rulebook: Rulebook, vehicles: list[NaiveVehicle]) -> bool:
    for index, vehicle in enumerate(vehicles):
        limits: list[SourceBehind] = rulebook.behind.get(fold(vehicle.raw.litra or ""), [])
        limits = [each for each in limits if in_series(vehicle.raw, each.numbers)] or limits
        if vehicle.kind == "service" and not vehicle.raw.litra:
            services = [
                key for key, series in rulebook.classes.items() if series[0].kind == "service"
            ]
            listed = [each for key in services for each in rulebook.behind.get(key, [])]
            limits = [each for each in listed if in_series(vehicle.raw, each.numbers)]
        rescued = any(
            each.working and each.kind in ("locomotive", "tractor") for each in vehicles[:index]
        )
        behind_t = sum(each.weight_t for each in vehicles[index + 1 :])
        for limit in [] if vehicle.working else limits:
            if (
                limit.max_dt is not None
                and behind_t > limit.max_dt * TENTH
                and not (limit.rescue_exempt and rescued)
            ):
                return True
    return False


def _breaks_a_rule(
    rulebook: Rulebook, vehicles: list[NaiveVehicle], train: NaiveTrain, passengers: bool
) -> bool:
    rules = rulebook.rules
    working = [each for each in vehicles if each.working]
    hauled = [each for each in vehicles if not each.working]
    workers = [each for each in working if each.kind == "work_vehicle"]
    g_brake_t = sum(each.brake_t for each in hauled if each.brake == "G")
    g_allowed_t = sum(each.p_brake_t for each in hauled) * Fraction(
        rules["g_wagons_max_percent"], 100
    )
    long_or_heavy = (train.length_m or 0) > rules["traction_in_g_above_m"] or (
        train.weight_t or 0
    ) > rules["traction_in_g_above_t"]
    unbraked_end = any(
        end.brake in ("off", "direct") and not (end.working and end.kind == "work_vehicle")
        for end in (vehicles[0], vehicles[-1])
    )
    return any(
        (
            rules["dead_locomotive_in_p"]
            and any(each.kind == "locomotive" and each.brake != "P" for each in hauled),
            rules["g_wagons_max_kmh"] and g_brake_t > g_allowed_t,
            rules["traction_in_g_above_m"]
            and long_or_heavy
            and any(each.brake != "G" for each in working),
            rules["hauled_max_t"] and (train.hauled_t or 0) > rules["hauled_max_t"],
            rules["dangerous_goods_without_passengers"]
            and passengers
            and any(each.raw.dangerous for each in vehicles),
            rules["work_vehicles_max_working"]
            and workers
            and (len(workers) > rules["work_vehicles_max_working"] or unbraked_end),
            _too_much_behind(rulebook, vehicles),
        )
    )


def _ceilings(
    rules: dict[str, int], vehicles: list[NaiveVehicle], train: NaiveTrain
) -> list[int | None]:
    engines = [each for each in vehicles if each.kind in ("locomotive", "tractor")]
    ceilings = [each.max_kmh for each in vehicles]
    if len(engines) == len(vehicles):
        ceilings += [each.listed.get("light_kmh") for each in vehicles]
    if any(each.working for each in engines):
        ceilings += [each.listed.get("hauled_kmh") for each in vehicles]
    if any(each.brake == "direct" and not each.ignored for each in vehicles):
        ceilings.append(rules["direct_max_kmh"])
    if any(each.brake == "G" and not each.working for each in vehicles):
        ceilings.append(rules["g_wagons_max_kmh"])
    if (train.weight_t or 0) > rules["heavy_above_t"]:
        ceilings.append(rules["heavy_max_kmh"])
    return ceilings


def _length_ceiling(rulebook: Rulebook, train: NaiveTrain) -> int | None:
    limits = [each for each in rulebook.length_limits if each.mode == train.mode]
    fitting = [each for each in limits if (train.length_m or 0) <= each.max_dm * TENTH]
    train.forbidden |= bool(limits and not fitting)
    speed_kmh: int | None = min(fitting, key=lambda each: each.max_dm).max_kmh if fitting else None
    return speed_kmh


def naive_train(rulebook: Rulebook, raw: list[Vehicle], running: Running) -> NaiveTrain:
    rules = rulebook.rules
    vehicles = [naive_vehicle(rulebook, each) for each in raw]
    lengths = [each.length_m for each in vehicles]
    train = NaiveTrain(
        mode=_mode(rules, vehicles),
        length_m=None if None in lengths else Fraction(sum(each or 0 for each in lengths)),
        weight_t=Fraction(sum(each.weight_t for each in vehicles)),
        hauled_t=Fraction(sum(each.weight_t for each in vehicles if not each.working)),
        no_table=any(each.no_table for each in vehicles),
    )
    passengers = running.passengers
    if passengers is None:
        passengers = any(
            each.kind in ("coach", "railcar", "foreign_coach", "foreign_diner") for each in vehicles
        )
    ploughing = running.snow_clearing or "snowplough" in (vehicles[0].kind, vehicles[-1].kind)
    ploughing = bool(ploughing and rules["snowplough_max_kmh"])
    train.forbidden = _breaks_a_rule(rulebook, vehicles, train, passengers) or (
        ploughing and passengers
    )
    ceilings = [*_ceilings(rules, vehicles, train), _length_ceiling(rulebook, train)]
    ceilings.append(rules["snowplough_max_kmh"] if ploughing else None)
    slow = any(ceiling and ceiling <= rules["r_train_above_kmh"] for ceiling in ceilings)
    if train.mode == "R" and slow and not running.r_elsewhere:
        train.mode = "P"
        ceilings.append(_length_ceiling(rulebook, train))
    ceilings.append(rules.get(f"{running.movement}_max_kmh"))
    if train.mode in ("vacuum", "screw") and rules["axles_own_times"]:
        _count_axles(rules, vehicles, train)
    else:
        train.brake_t = Fraction(
            sum(each.brake_t if train.mode == "R" else each.p_brake_t for each in vehicles)
        )
        train.percent = math.floor(100 * train.brake_t / train.weight_t) if train.weight_t else 0
        if rules["minimum_percent"] and train.percent < (
            1 if ploughing else rules["minimum_percent"]
        ):
            train.forbidden = True
    train.max_kmh = None if train.forbidden else min(filter(None, ceilings), default=None)
    return train
