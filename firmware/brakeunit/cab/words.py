"""How the unit puts trains and reasons into words, on the display and the console alike."""

from brakecore.rules.speed import Leg
from brakecore.rules.train import Train
from brakecore.text import tenths

# Why there is no speed although no table has refused one.
STATES = {
    "no_train": "no train; send one, or press INFO to key in a sheet",
    "receiving": "receiving a new train",
    "sender_silent": "the sender has gone silent",
    "restarted": "restarted. Same train and section? Press OK",
    "day_old": "over 24 hours old. Same train? Press OK",
    "sender_back": "the sender is back. Same train? Press OK",
    "keying_in": "a sheet is being keyed in",
    "no_display": "the display does not answer",
}


def speed(allowed_kmh: int | None) -> str:
    return "NO SPEED" if allowed_kmh is None else f"{allowed_kmh} km/h"


def brakes(train: Train) -> str:
    if train.axles:
        return f"{halves(train.axles.braked_halves)}/{halves(train.axles.halves)} ax"
    return "light" if train.percent is None else f"{train.mode[:3]} {train.percent}%"


def halves(half_axles: int) -> str:
    return str(half_axles // 2) + (".5" if half_axles % 2 else "")


def summary(train: Train) -> str:
    """What the driver checks against the real train, in one line of the display."""
    parts = ["Sheet" if train.vehicles is None else f"{train.vehicles}veh"]
    for value, unit in ((train.weight_dt, "t"), (train.length_dm, "m")):
        if value is not None:
            parts.append(tenths(value) + unit)
    return " ".join(parts)


def totals(train: Train) -> list[str]:
    rows = (
        ("Vehicles", train.vehicles, ""),
        ("Weight", train.weight_dt and tenths(train.weight_dt), " t"),
        ("Length", train.length_dm and tenths(train.length_dm), " m"),
        ("Brake wt", train.brake_dt and tenths(train.brake_dt), " t"),
        ("Brakes", brakes(train), ""),
        ("Top speed", train.max_kmh(), " km/h"),
    )
    return [f"{name:<10}{value}{unit}" for name, value, unit in rows if value is not None]


def leg_name(leg: Leg) -> str:
    return f"{leg.origin} - {leg.destination}"
