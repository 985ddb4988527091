"""The speed at which the traction may haul a train."""

import math
from collections.abc import Sequence
from fractions import Fraction
from itertools import groupby

from brakecore.rules.train import Running
from brakecore.text import fold
from brakemon.rulebook.model import Haulage, HaulageRow, Hop
from brakemon.rulebook.proof.naive.vehicle import NaiveVehicle

Unit = tuple[bytes, list[HaulageRow]]  # the class that exceptions go by, and its table


def _sets(haulage: Haulage, vehicles: list[NaiveVehicle]) -> list[Unit]:
    def motors(vehicle: NaiveVehicle) -> int:
        return haulage.set_motors.get(fold(vehicle.raw.litra or ""), 0)

    rows = haulage.rows.get(fold(haulage.set_class), [])
    per_set = max((row.motors or 1 for row in rows), default=1)
    sets: list[list[NaiveVehicle]] = []
    for _, run in groupby(vehicles, key=lambda each: bool(motors(each))):
        sets.append([])
        for car in run:
            if sum(map(motors, sets[-1])) + motors(car) > per_set:
                sets.append([])
            sets[-1].append(car)
    working = [sum(motors(car) for car in cars if car.working) for cars in sets]
    counted = sorted(filter(None, working), reverse=True)[: haulage.max_sets]
    return [(b"", [row for row in rows if row.motors == count]) for count in counted]


def _load(
    haulage: Haulage, unit: Unit, hop: Hop | None, running: Running, speed_kmh: float
) -> int | None:
    key, rows = unit
    fixed = [
        each.max_t
        for each in haulage.exceptions.get(key, [])
        if hop in each.hops and each.condition in (None, *running.declared)
    ]
    if fixed or not rows:
        return min(fixed, default=None)
    letters = running.gradient_letter or haulage.letters
    fast_enough = [row for row in rows if row.max_kmh is None or row.max_kmh >= speed_kmh]
    return max((row.max_t.get(each, 0) for row in fast_enough for each in letters), default=0)


def haulage_kmh(
    haulage: Haulage, vehicles: list[NaiveVehicle], running: Running, hops: Sequence[Hop]
) -> float:
    """Zero if the load is too much at any speed; infinity if it sets no limit."""
    drivers = [each for each in vehicles if each.working and each.kind != "tender"]
    keys = [fold(each.raw.litra or "") for each in drivers]
    units = [(key, haulage.rows.get(key, [])) for key in keys if key not in haulage.set_motors]
    units += _sets(haulage, vehicles)
    hauled_t = sum(each.weight_t for each in vehicles if not each.working)
    speeds = {math.inf} | {int(row.max_kmh) for _, rows in units for row in rows if row.max_kmh}

    def manages(hop: Hop | None, speed_kmh: float) -> bool:
        loads = [_load(haulage, unit, hop, running, speed_kmh) for unit in units]
        rated = [load for load in loads if load is not None]
        if not rated or (None in loads and "load_permitted" in running.declared):
            return True
        loss = 0 if running.multiple or len(rated) == 1 else haulage.unconnected_loss_percent
        return hauled_t <= sum(rated) * Fraction(100 - loss, 100)

    places: Sequence[Hop | None] = hops or [None]
    return min(max((kmh for kmh in speeds if manages(hop, kmh)), default=0) for hop in places)
