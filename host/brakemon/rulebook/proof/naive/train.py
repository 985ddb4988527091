"""A train's totals, mode and ceilings."""

import math
from collections.abc import Sequence
from fractions import Fraction

from brakecore.rules.train import Running
from brakecore.rules.vehicle import Vehicle
from brakemon.rulebook.geography import section_hops
from brakemon.rulebook.model import Rulebook, SourceSection
from brakemon.rulebook.proof.naive.brakes import (
    brake_mode,
    count_brakes,
    with_one_pipe,
    with_or_without_screws,
)
from brakemon.rulebook.proof.naive.haulage import haulage_kmh
from brakemon.rulebook.proof.naive.limits import (
    as_a_train,
    breaks_a_rule,
    ends_unbraked,
    vehicle_ceilings,
)
from brakemon.rulebook.proof.naive.speed import NaiveTrain
from brakemon.rulebook.proof.naive.tenders import reverse_ceilings, with_tenders
from brakemon.rulebook.proof.naive.vehicle import naive_vehicle


def naive_train(
    rulebook: Rulebook, raw: list[Vehicle], running: Running, sections: Sequence[SourceSection]
) -> NaiveTrain:
    """On a route of whole sections."""
    rules = rulebook.rules
    vehicles = with_tenders(rulebook, [naive_vehicle(rulebook, each) for each in raw])
    vehicles = with_one_pipe(vehicles, running.multiple)
    lengths = [each.length_m for each in vehicles]
    train = NaiveTrain(
        mode="",
        length_m=None if None in lengths else Fraction(sum(each or 0 for each in lengths)),
        weight_t=Fraction(sum(each.weight_t for each in vehicles)),
        hauled_t=Fraction(sum(each.weight_t for each in vehicles if not each.working)),
        no_table=any(each.no_table for each in vehicles),
    )
    vehicles = with_or_without_screws(rulebook, vehicles, train, sections)
    train.mode = brake_mode(rules, vehicles)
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
        breaks_a_rule(rulebook, vehicles, running, passengers)
        or (ploughing and passengers)
        or hauling_kmh == 0
    )
    ceilings = vehicle_ceilings(rules, vehicles, running) + reverse_ceilings(vehicles)
    if rules["last_vehicle_applies"] and ends_unbraked(rules, vehicles, train.mode):
        ceilings.append(rules["last_vehicle_max_kmh"])
        train.forbidden |= not rules["last_vehicle_max_kmh"]
    ceilings.append(None if hauling_kmh == math.inf else int(hauling_kmh))
    ceilings.append(rules["snowplough_max_kmh"] if ploughing else None)
    if not train.needs_no_table:
        as_a_train(rulebook, vehicles, train, ceilings, running.r_elsewhere)
    ceilings.append(rules.get(f"{running.movement}_max_kmh"))
    count_brakes(rules, vehicles, train)
    if rules["minimum_percent"] and train.percent is not None:
        excused = ploughing or train.needs_no_table
        train.forbidden |= train.percent < (1 if excused else rules["minimum_percent"])
    train.max_kmh = None if train.forbidden else min(filter(None, ceilings), default=None)
    return train
