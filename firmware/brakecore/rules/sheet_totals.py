"""A train known only by the totals on its brake sheet."""

from brakecore.errors import Refusal
from brakecore.image.reader import Image
from brakecore.rules import train_limits
from brakecore.rules.train import Axles, Running, Train
from brakecore.rules.vehicle_faults import counts_axles
from brakecore.vocabulary import MODES

# name: what people call it, lowest, highest
TOTALS = {
    "length_dm": ("length", 1, 65_000),
    "weight_dt": ("weight", 1, 500_000),
    "hauled_dt": ("hauled load", 0, 500_000),
    "percent": ("brake percentage", 0, 999),
    "max_kmh": ("top speed", 1, 360),
    "half_axles": ("number of axles", 1, 4_000),
    "braked_half_axles": ("number of braked axles", 0, 4_000),
}


def needed_totals(image: Image, mode: str) -> list[str]:
    needed = ["half_axles", "braked_half_axles"] if counts_axles(image, mode) else ["percent"]
    return ["length_dm"] + needed if image.rules.figures_needs_length else needed


def _check(image: Image, mode: str, totals: dict[str, int]) -> None:
    if mode not in MODES:
        raise Refusal("totals", f"there is no brake mode {mode}")
    for field in needed_totals(image, mode):
        if field not in totals:
            raise Refusal("totals", f"the train's {TOTALS[field][0]} is missing")
    for field, value in totals.items():
        name, lowest, highest = TOTALS[field]
        if not lowest <= value <= highest:
            raise Refusal("totals", f"no real train has such a {name}")
    for part, total in (("braked_half_axles", "half_axles"), ("hauled_dt", "weight_dt")):
        if part in totals and total in totals and totals[part] > totals[total]:
            raise Refusal("totals", f"the {TOTALS[part][0]} exceeds the {TOTALS[total][0]}")


def _unchecked(image: Image, train: Train) -> list[str]:
    rules = image.rules
    unweighed = train.weight_dt is None
    checks = (
        (train.vehicle_kmh is None and rules.figures_needs_speed, "the vehicles' top speed"),
        (unweighed and rules.heavy_above_t, "the speed limit by weight"),
        (unweighed and train.hauled_dt is None and rules.hauled_max_t, "the largest load"),
        (rules.g_wagons_max_kmh and train.mode == "P", "the limits on wagons in G"),
        (rules.traction_in_g_above_m, "traction in G"),
        (rules.last_vehicle_applies, "an unbraked last vehicle"),
        (image.letters, "haulage"),
        (True, "the rules on single vehicles and their order"),
    )
    return [name for applies, name in checks if applies]


def paper_train(image: Image, mode: str, totals: dict[str, int], running: Running) -> Train:
    _check(image, mode, totals)
    train = Train(findings_per_code=1)
    train.mode = mode
    train.length_dm = totals.get("length_dm")
    train.weight_dt = totals.get("weight_dt")
    train.hauled_dt = totals.get("hauled_dt")
    train.vehicle_kmh = totals.get("max_kmh")
    if counts_axles(image, mode):
        train.axles = Axles(totals["half_axles"], totals["braked_half_axles"])
    else:
        train.percent = totals["percent"]
    if running.snow_clearing:
        train_limits.limit_snowplough(image, train, bool(running.passengers))
    train_limits.limit_running(image, train, running)
    free_shunt = train_limits.is_free_shunt(image, running)
    if not free_shunt:
        train_limits.limit_weight(image, train)
        train_limits.limit_length(image, train)
        if train_limits.too_slow_for_r(image, train, running):
            train.note("not_r", image.rules.r_train_above_kmh)
    train_limits.require_minimum(image, train, running.snow_clearing or free_shunt)
    train_limits.limit_movement(image, train, running)
    train.note("unchecked", ", ".join(_unchecked(image, train)))
    return train
