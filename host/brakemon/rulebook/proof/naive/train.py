"""A train's totals, mode and ceilings."""

import math
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from brakecore.rules.train import Running
from brakecore.rules.vehicle import Vehicle
from brakemon.rulebook.geography import section_hops
from brakemon.rulebook.model import Rulebook, SourceSection
from brakemon.rulebook.proof.naive.haulage import haulage_kmh
from brakemon.rulebook.proof.naive.marshalling import breaks_an_order
from brakemon.rulebook.proof.naive.speed import NaiveTrain, naive_speed
from brakemon.rulebook.proof.naive.vehicle import TENTH, NaiveVehicle, naive_vehicle

_PIPES = {"R": "air", "P": "air", "G": "air", "vacuum": "vacuum"}


def _idle(vehicle: NaiveVehicle) -> NaiveVehicle:
    return replace(vehicle, counts=False, brake_t=Fraction(0), p_brake_t=Fraction(0))


def _with_one_pipe(vehicles: list[NaiveVehicle], multiple: bool) -> list[NaiveVehicle]:
    """Outwards from the leading traction, as far as the first vehicle of the other system."""
    leader = next((at for at, each in enumerate(vehicles) if each.working), len(vehicles) - 1)
    backwards, onwards = range(leader, -1, -1), range(leader, len(vehicles))
    pipes = [_PIPES.get(each.brake) for each in vehicles]
    system = next(filter(None, (pipes[at] for at in (*backwards, *onwards))), None)
    result = list(vehicles)
    for places in (backwards, onwards):
        broken = False
        for at in places:
            broken = broken or pipes[at] not in (None, system)
            unmanned = multiple and vehicles[at].brake == "direct" and at != leader
            if (broken and pipes[at]) or unmanned:
                result[at] = _idle(vehicles[at])
    return result


def _mode(rules: dict[str, int], vehicles: list[NaiveVehicle]) -> str:
    cars = [each for each in vehicles for _ in range(each.listed.get("cars") or 1)]
    brakes = [
        each.brake for each in cars if not each.ignored and (each.counts or each.brake == "direct")
    ]
    for mode in ("screw", "vacuum"):
        if mode in brakes:
            return mode
    if not rules["r_train_p_one_in"]:
        return next((mode for mode in "GPR" if mode in brakes), "G")
    few_p = Fraction(brakes.count("P"), len(cars)) <= Fraction(1, rules["r_train_p_one_in"])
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
        by_axles = each.counts and each.brake in ("vacuum", "screw")
        share = Fraction(1, 2) if is_empty else Fraction(1)
        train.axles += (each.axles or 0) * share
        train.braked_axles += braked(each) * share if by_axles else 0
    rest = sum(each.axles or 0 for each in hauled)
    own_axles, own_braked = sum(each.axles or 0 for each in own), sum(map(braked, own))
    if (
        rest <= rules["axles_own_times"] * own_axles
        and rest <= rules["axles_own_braked_times"] * own_braked
    ):
        train.axles += own_axles
        train.braked_axles += own_braked


def _count_brakes(rules: dict[str, int], vehicles: list[NaiveVehicle], train: NaiveTrain) -> None:
    if train.mode in ("vacuum", "screw") and rules["axles_own_times"]:
        _count_axles(rules, vehicles, train)
        return
    train.brake_t = Fraction(
        sum(each.brake_t if train.mode == "R" else each.p_brake_t for each in vehicles)
    )
    train.percent = math.floor(100 * train.brake_t / train.weight_t) if train.weight_t else None


def _with_or_without_screws(
    rulebook: Rulebook,
    vehicles: list[NaiveVehicle],
    train: NaiveTrain,
    sections: Sequence[SourceSection],
) -> list[NaiveVehicle]:
    def merit(choice: list[NaiveVehicle]) -> tuple[int, int]:
        trial = replace(train, mode=_mode(rulebook.rules, choice), no_table=False)
        _count_brakes(rulebook.rules, choice, trial)
        answers = [naive_speed(rulebook, section, trial) for section in sections]
        speeds = [each if isinstance(each, int) else 0 for each in answers]
        return min(speeds, default=0), sum(speeds)

    if not any(each.brake in _PIPES and each.counts and not each.ignored for each in vehicles):
        return vehicles
    without = [_idle(each) if each.brake == "screw" else each for each in vehicles]
    return max(vehicles, without, key=merit)


def _breaks_a_rule_for_trains(
    rules: dict[str, int], vehicles: list[NaiveVehicle], train: NaiveTrain
) -> bool:
    piped = [each for each in vehicles if not each.working and each.brake in _PIPES]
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


def _breaks_a_rule(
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
        each.kind not in ("locomotive", "tractor", "work_vehicle") for each in vehicles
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


def _ceilings(
    rules: dict[str, int], vehicles: list[NaiveVehicle], running: Running
) -> list[int | None]:
    engines = [each for each in vehicles if each.kind in ("locomotive", "tractor")]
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


def _length_ceiling(rulebook: Rulebook, train: NaiveTrain) -> int | None:
    limits = [each for each in rulebook.length_limits if each.mode == train.mode]
    fitting = [each for each in limits if (train.length_m or 0) <= each.max_dm * TENTH]
    train.forbidden |= bool(limits and not fitting)
    speed_kmh: int | None = min(fitting, key=lambda each: each.max_dm).max_kmh if fitting else None
    return speed_kmh


def _as_a_train(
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


def naive_train(
    rulebook: Rulebook, raw: list[Vehicle], running: Running, sections: Sequence[SourceSection]
) -> NaiveTrain:
    """On a route of whole sections."""
    rules = rulebook.rules
    vehicles = _with_one_pipe([naive_vehicle(rulebook, each) for each in raw], running.multiple)
    lengths = [each.length_m for each in vehicles]
    train = NaiveTrain(
        mode="",
        length_m=None if None in lengths else Fraction(sum(each or 0 for each in lengths)),
        weight_t=Fraction(sum(each.weight_t for each in vehicles)),
        hauled_t=Fraction(sum(each.weight_t for each in vehicles if not each.working)),
        no_table=any(each.no_table for each in vehicles),
    )
    vehicles = _with_or_without_screws(rulebook, vehicles, train, sections)
    train.mode = _mode(rules, vehicles)
    train.needs_no_table = running.movement == "shunting" and bool(rules["shunting_without_table"])
    passengers = running.passengers
    if passengers is None:
        passengers = any(
            each.kind in ("coach", "railcar", "foreign_coach", "foreign_diner") for each in vehicles
        )
    ploughing = running.snow_clearing or "snowplough" in (vehicles[0].kind, vehicles[-1].kind)
    ploughing = bool(ploughing and rules["snowplough_max_kmh"])
    hops = [hop for section in sections for hop in section_hops(rulebook, section)]
    hauling_kmh = haulage_kmh(rulebook.haulage, vehicles, running, hops)
    train.forbidden = (
        _breaks_a_rule(rulebook, vehicles, running, passengers)
        or (ploughing and passengers)
        or hauling_kmh == 0
    )
    ceilings = _ceilings(rules, vehicles, running)
    ceilings.append(None if hauling_kmh == math.inf else int(hauling_kmh))
    ceilings.append(rules["snowplough_max_kmh"] if ploughing else None)
    if not train.needs_no_table:
        _as_a_train(rulebook, vehicles, train, ceilings, running.r_elsewhere)
    ceilings.append(rules.get(f"{running.movement}_max_kmh"))
    _count_brakes(rules, vehicles, train)
    if rules["minimum_percent"] and train.percent is not None:
        excused = ploughing or train.needs_no_table
        train.forbidden |= train.percent < (1 if excused else rules["minimum_percent"])
    train.max_kmh = None if train.forbidden else min(filter(None, ceilings), default=None)
    return train
