"""The rules that forbid a train, or put a ceiling on its speed."""

from fractions import Fraction

from brakecore.rules.train import Running
from brakemon.rulebook.model import Rulebook
from brakemon.rulebook.proof.naive.marshalling import breaks_an_order
from brakemon.rulebook.proof.naive.speed import NaiveTrain
from brakemon.rulebook.proof.naive.vehicle import PIPES, TENTH, NaiveVehicle


def _breaks_a_rule_for_trains(
    rules: dict[str, int], vehicles: list[NaiveVehicle], train: NaiveTrain
) -> bool:
    piped = [each for each in vehicles if not each.working and each.brake in PIPES]
    g_brake_t = sum(each.brake_t for each in piped if each.brake == "G")
    g_allowed_t = sum(each.p_brake_t for each in piped) * Fraction(
        rules["g_wagons_max_percent"], 100
    )
    long_or_heavy = (train.length_m or 0) > rules["traction_in_g_above_m"] or (
        train.weight_t or 0
    ) > rules["traction_in_g_above_t"]
    return any(
        (
            rules["g_wagons_max_kmh"] and g_brake_t > g_allowed_t,
            rules["traction_in_g_above_m"]
            and long_or_heavy
            and any(each.working and each.brake != "G" for each in vehicles),
            rules["hauled_max_t"] and (train.hauled_t or 0) > rules["hauled_max_t"],
        )
    )


def breaks_a_rule(
    rulebook: Rulebook, vehicles: list[NaiveVehicle], running: Running, passengers: bool
) -> bool:
    rules = rulebook.rules
    hauled = [each for each in vehicles if not each.working]
    workers = [each for each in vehicles if each.working and each.kind == "work_vehicle"]
    unbraked_end = any(
        (end.brake in ("off", "direct") or not end.counts)
        and not (end.working and end.kind == "work_vehicle")
        for end in (vehicles[0], vehicles[-1])
    )
    unapproved = "approved_wagons" not in running.declared and any(
        each.kind not in ("locomotive", "tractor", "tender", "work_vehicle") for each in vehicles
    )
    return any(
        (
            rules["dead_locomotive_in_p"]
            and any(each.kind == "locomotive" and each.brake != "P" for each in hauled),
            rules["dangerous_goods_without_passengers"]
            and passengers
            and any(each.raw.dangerous for each in vehicles),
            rules["work_vehicles_max_working"]
            and workers
            and (len(workers) > rules["work_vehicles_max_working"] or unbraked_end or unapproved),
            running.timetable_t is not None
            and sum(each.weight_t for each in hauled) > running.timetable_t
            and "load_permitted" not in running.declared,
            breaks_an_order(rulebook, vehicles, running.declared),
        )
    )


def vehicle_ceilings(
    rules: dict[str, int], vehicles: list[NaiveVehicle], running: Running
) -> list[int | None]:
    engines = [each for each in vehicles if each.kind in ("locomotive", "tractor", "tender")]
    ceilings = [running.max_kmh, *(each.max_kmh for each in vehicles)]
    if "two_drivers" not in running.declared:
        ceilings += [each.listed.get("one_driver_kmh") for each in vehicles]
    if len(engines) == len(vehicles):
        ceilings += [each.listed.get("light_kmh") for each in vehicles]
    if any(each.working for each in engines):
        ceilings += [each.listed.get("hauled_kmh") for each in vehicles]
    if any(each.brake == "direct" and not each.ignored for each in vehicles):
        ceilings.append(rules["direct_max_kmh"])
    return ceilings


def ends_unbraked(rules: dict[str, int], vehicles: list[NaiveVehicle], mode: str) -> bool:
    last = vehicles[-1]
    if len(vehicles) == 1 or (last.kind == "snowplough" and rules["snowplough_max_kmh"]):
        return False
    by_axles = last.brake in ("vacuum", "screw") and rules["axles_own_times"]
    has_brake = last.brake != "off" and (last.brake_t or by_axles or last.ignored)
    return not (has_brake and last.counts and (last.brake != "screw" or mode == "screw"))


def _length_ceiling(rulebook: Rulebook, train: NaiveTrain) -> int | None:
    limits = [each for each in rulebook.length_limits if each.mode == train.mode]
    fitting = [each for each in limits if (train.length_m or 0) <= each.max_dm * TENTH]
    train.forbidden |= bool(limits and not fitting)
    speed_kmh: int | None = min(fitting, key=lambda each: each.max_dm).max_kmh if fitting else None
    return speed_kmh


def as_a_train(
    rulebook: Rulebook,
    vehicles: list[NaiveVehicle],
    train: NaiveTrain,
    ceilings: list[int | None],
    r_elsewhere: bool,
) -> None:
    rules = rulebook.rules
    train.forbidden |= _breaks_a_rule_for_trains(rules, vehicles, train)
    if any(each.brake == "G" and each.counts and not each.working for each in vehicles):
        ceilings.append(rules["g_wagons_max_kmh"])
    if (train.weight_t or 0) > rules["heavy_above_t"]:
        ceilings.append(rules["heavy_max_kmh"])
    ceilings.append(_length_ceiling(rulebook, train))
    slow = any(ceiling and ceiling <= rules["r_train_above_kmh"] for ceiling in ceilings)
    if train.mode == "R" and slow and not r_elsewhere:
        train.mode = "P"
        ceilings.append(_length_ceiling(rulebook, train))
