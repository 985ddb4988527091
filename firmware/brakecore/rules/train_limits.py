"""The rules that need only a train's totals, so they hold for a paper sheet too."""

from brakecore.errors import Refusal
from brakecore.image.reader import Image
from brakecore.rules.train import Running, Train


def limit_length(image: Image, train: Train) -> None:
    """Hillerød 1.3.11.1.2."""
    limits = [limit for limit in image.length_limits() if limit.mode == train.mode]
    if not limits or train.length_dm is None:
        return
    for limit in limits:
        if train.length_dm <= limit.max_dm:
            if limit.max_kmh:
                train.limit_by_rule("long", limit.max_kmh)
            return
    train.note("too_long", limits[-1].max_dm // 10)


def limit_weight(image: Image, train: Train) -> None:
    """Hillerød 1.3.11.1.3."""
    rules = image.rules
    if rules.hauled_max_t and train.hauls_over(rules.hauled_max_t):
        train.note("overloaded", rules.hauled_max_t)
    if rules.heavy_above_t and train.weighs_over(rules.heavy_above_t):
        train.limit_by_rule("heavy", rules.heavy_max_kmh)


def limit_snowplough(image: Image, train: Train, passengers: bool) -> None:
    """Hillerød 1.3.9.4.5.2."""
    if not image.rules.snowplough_max_kmh:
        raise Refusal("running", f"{image.name} has no rules for snowplough trains")
    train.limit_by_rule("snowplough", image.rules.snowplough_max_kmh)
    if passengers:
        train.note("snowplough_passengers")


def too_slow_for_r(image: Image, train: Train, running: Running) -> bool:
    """Hillerød 1.3.11.2.6: a slow train is an R train only if it is one on another section."""
    ceiling_kmh = train.ceiling_kmh()
    if train.mode != "R" or running.r_elsewhere or ceiling_kmh is None:
        return False
    return ceiling_kmh <= image.rules.r_train_above_kmh


def require_minimum(image: Image, train: Train, excused: bool) -> None:
    """Hillerød 1.3.11.2.7. What is excused from it must still be able to brake (1.3.11.2.1)."""
    minimum = image.rules.minimum_percent
    if not minimum or train.percent is None:
        return
    if train.percent < minimum and not excused:
        train.note("below_minimum", minimum)
    elif train.percent == 0:
        train.note("no_brakes")


def is_free_shunt(image: Image, running: Running) -> bool:
    """Hillerød 1.3.8.1 gives shunting a speed; the tables and section 1.3.11 are for trains."""
    return bool(running.movement == "shunting" and image.rules.shunting_without_table)


def limit_running(image: Image, train: Train, running: Running) -> None:
    """What is set for the train as a whole, before its mode is settled."""
    letter = running.gradient_letter
    if letter and (len(letter) != 1 or letter not in image.letters):
        raise Refusal("running", f"{image.name} has no gradient letter {letter}")
    if running.max_kmh and (train.vehicle_kmh is None or running.max_kmh < train.vehicle_kmh):
        train.limit_by_class("stated_max", running.max_kmh)
    over = running.timetable_t is not None and train.hauls_over(running.timetable_t)
    if over and "load_permitted" not in running.declared:  # DSB 2.1
        train.note("needs_load_permitted", running.timetable_t)


def limit_movement(image: Image, train: Train, running: Running) -> None:
    """Hillerød 1.3.8.1 and 1.3.3.6.8."""
    if running.movement == "train":
        return
    rules = image.rules
    speed_kmh = rules.shunting_max_kmh if running.movement == "shunting" else rules.on_sight_max_kmh
    if not speed_kmh:
        raise Refusal("running", f"{image.name} has no ceiling for {running.movement}")
    train.limit_by_rule(running.movement, speed_kmh)
    train.needs_no_table = is_free_shunt(image, running)
