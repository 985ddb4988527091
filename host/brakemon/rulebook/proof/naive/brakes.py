"""Which of a train's brakes count, its mode, and its percentage or braked axles."""

import math
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from brakemon.rulebook.model import Rulebook, SourceSection
from brakemon.rulebook.proof.naive.speed import NaiveTrain, naive_speed
from brakemon.rulebook.proof.naive.vehicle import PIPES, TENTH, NaiveVehicle


def _idle(vehicle: NaiveVehicle) -> NaiveVehicle:
    return replace(vehicle, counts=False, brake_t=Fraction(0), p_brake_t=Fraction(0))


def _leader(vehicles: list[NaiveVehicle]) -> int | None:
    drivers = [at for at, each in enumerate(vehicles) if each.working and each.kind != "tender"]
    return drivers[0] if drivers else None


def train_system(vehicles: list[NaiveVehicle]) -> str | None:
    """The leading traction's, or else that of the nearest piped brake ahead of it, or behind."""
    leader = _leader(vehicles)
    if leader is None:
        leader = 0
    elif len(vehicles[leader].pipes) == 1:
        return min(vehicles[leader].pipes)
    elif vehicles[leader].brake == "direct" and vehicles[leader].raw.brake in PIPES:
        return PIPES[vehicles[leader].raw.brake or ""]
    outwards = [*vehicles[leader::-1], *vehicles[leader:]]
    return next(
        (PIPES[each.brake] for each in outwards if PIPES.get(each.brake) in each.pipes), None
    )


def with_one_pipe(vehicles: list[NaiveVehicle], multiple: bool) -> list[NaiveVehicle]:
    """A piped brake counts if all from the leading traction to it have the train's pipe."""
    system, leader = train_system(vehicles), _leader(vehicles)
    source = leader or 0
    result = []
    for at, each in enumerate(vehicles):
        between = vehicles[min(at, source) : max(at, source) + 1]
        reached = PIPES.get(each.brake) == system and all(system in one.pipes for one in between)
        unmanned = multiple and each.brake == "direct" and at != leader
        result.append(_idle(each) if unmanned or (each.brake in PIPES and not reached) else each)
    return result


def brake_mode(rules: dict[str, int], vehicles: list[NaiveVehicle]) -> str:
    cars = [each for each in vehicles for _ in range(each.listed.get("cars") or 1)]
    brakes = [
        each.brake for each in cars if not each.ignored and (each.counts or each.brake == "direct")
    ]
    for mode in ("screw", "vacuum"):
        if mode in brakes:
            return mode
    unpiped = not set(PIPES) & set(brakes)
    if unpiped and rules["direct_with_train_brake"] and train_system(vehicles) == "vacuum":
        return "vacuum"
    if rules["g_in_p_applies"] and "G" in brakes and {"R", "P"} & set(brakes):
        return "P"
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


def count_brakes(rules: dict[str, int], vehicles: list[NaiveVehicle], train: NaiveTrain) -> None:
    if train.mode in ("vacuum", "screw") and rules["axles_own_times"]:
        _count_axles(rules, vehicles, train)
        return
    train.brake_t = Fraction(0)
    for each in vehicles:
        if (train.mode, each.brake) == ("P", "G") and rules["g_in_p_applies"]:
            share = each.brake_t * Fraction(rules["g_in_p_percent"], 100)
            train.brake_t += math.floor(share / TENTH) * TENTH
        else:
            train.brake_t += each.brake_t if train.mode == "R" else each.p_brake_t
    train.percent = math.floor(100 * train.brake_t / train.weight_t) if train.weight_t else None


def with_or_without_screws(
    rulebook: Rulebook,
    vehicles: list[NaiveVehicle],
    train: NaiveTrain,
    sections: Sequence[SourceSection],
) -> list[NaiveVehicle]:
    def merit(choice: list[NaiveVehicle]) -> tuple[int, int]:
        trial = replace(train, mode=brake_mode(rulebook.rules, choice), no_table=False)
        count_brakes(rulebook.rules, choice, trial)
        answers = [naive_speed(rulebook, section, trial) for section in sections]
        speeds = [each if isinstance(each, int) else 0 for each in answers]
        return min(speeds, default=0), sum(speeds)

    if not any(each.brake in PIPES and each.counts and not each.ignored for each in vehicles):
        return vehicles
    without = [_idle(each) if each.brake == "screw" else each for each in vehicles]
    return max(vehicles, without, key=merit)
