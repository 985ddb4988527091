"""The rules on where in a train a vehicle may run."""

import re

from brakecore.text import fold
from brakemon.rulebook.model import Rulebook, SourceBehind
from brakemon.rulebook.proof.naive.vehicle import TENTH, NaiveVehicle, in_series


def _known_by_number(kind: str, limit: SourceBehind, vehicle: NaiveVehicle) -> bool:
    raw = vehicle.raw
    digits = re.sub("[^0-9]", "", raw.number or "")
    digits = digits[4:11] if len(digits) in (11, 12) else digits[:7]
    if not digits or (limit.numbers and not limit.numbers[0] <= int(digits) <= limit.numbers[1]):
        return False
    if limit.numbers and int(digits) >= 100_000:
        return True
    if raw.litra:
        return False
    if kind == "service":
        like_a_van = raw.kind in (None, "van", "coach") and not raw.load_kg and not raw.cargo
        return raw.kind == kind or (bool(limit.numbers) and like_a_van)
    return bool(limit.numbers) and raw.kind == kind


def _limits(rulebook: Rulebook, vehicle: NaiveVehicle) -> list[SourceBehind]:
    if vehicle.working:
        return []
    of_class = rulebook.behind.get(fold(vehicle.raw.litra or ""), [])
    by_number = [
        limit
        for key, limits in rulebook.behind.items()
        for limit in limits
        if _known_by_number(rulebook.classes[key][0].kind, limit, vehicle)
    ]
    in_its_series = [each for each in of_class if in_series(vehicle.raw, each.numbers)]
    return in_its_series or of_class or by_number


def breaks_an_order(
    rulebook: Rulebook, vehicles: list[NaiveVehicle], declared: tuple[str, ...]
) -> bool:
    for index, vehicle in enumerate(vehicles):
        ahead, behind = vehicles[:index], vehicles[index + 1 :]
        behind_engine = any(
            each.working and each.kind in ("locomotive", "tractor") for each in ahead
        )
        before_load = any(not each.working and each.kind != "railcar" for each in behind[:1])
        for limit in _limits(rulebook, vehicle):
            max_dt, counted = limit.max_dt, behind
            if limit.rescue_exempt and behind_engine:
                max_dt = limit.rescued_dt
                counted = [
                    each
                    for each in behind
                    if not any(other.rescue_exempt for other in _limits(rulebook, each))
                ]
            elif limit.nearest_station and before_load and "nearest_station" not in declared:
                return True
            if max_dt is not None and sum(each.weight_t for each in counted) > max_dt * TENTH:
                return True
        top_kmh, drive_off_kmh = vehicle.listed.get("max_kmh"), vehicle.listed.get("drive_off_kmh")
        dead_engine = vehicle.kind in ("locomotive", "tractor") and not vehicle.working
        should_be_off = dead_engine and top_kmh and (drive_off_kmh or 0) > top_kmh
        if should_be_off and not vehicle.raw.drive_off and "short_haul" not in declared:
            return True
    return False
