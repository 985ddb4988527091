"""How the unit puts trains and reasons into words, on the display and the console alike.

say puts a text into the display's language. Without it the words are English.
"""

from brakecore.rules.speed import Leg, reason_text
from brakecore.rules.train import Train
from brakecore.text import tenths

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from brakecore.rules.findings import Words

    Say = Callable[[str], str]

# Why there is no speed although no table has refused one.
STATES = (
    "no_train",
    "receiving",
    "sender_silent",
    "restarted",
    "day_old",
    "sender_back",
    "half_changed",
    "place_lost",
    "keying_in",
    "changing",
    "no_display",
)


def state(reason: str, words: "Words") -> str:
    """The flash is left alone while a train arrives."""
    if reason == "receiving":
        return words.say("receiving a new train")
    return reason_text(reason, words)


def speed(allowed_kmh: int | None, say: "Say" = str) -> str:
    return say("NO SPEED") if allowed_kmh is None else f"{allowed_kmh} km/h"


def mode_name(mode: str, say: "Say") -> str:
    """R, P and G are the same in every language."""
    return mode if len(mode) == 1 else say(mode)


def brakes(train: Train, say: "Say" = str) -> str:
    if train.axles:
        return say("{}/{} ax").format(halves(train.axles.braked_halves), halves(train.axles.halves))
    if train.percent is None:
        return say("light")
    return f"{mode_name(train.mode, say)[:3]} {train.percent}%"


def halves(half_axles: int) -> str:
    return str(half_axles // 2) + (".5" if half_axles % 2 else "")


def summary(train: Train) -> str:
    """For the journal."""
    parts = ["Sheet" if train.vehicles is None else f"{train.vehicles}veh"]
    for value, unit in ((train.weight_dt, "t"), (train.length_dm, "m")):
        if value is not None:
            parts.append(tenths(value) + unit)
    return " ".join(parts)


def totals(train: Train, say: "Say" = str) -> list[str]:
    rows = (
        (say("Vehicles"), train.vehicles, ""),
        (say("Weight"), train.weight_dt and tenths(train.weight_dt), " t"),
        (say("Length"), train.length_dm and tenths(train.length_dm), " m"),
        (say("Brake wt"), train.brake_dt and tenths(train.brake_dt), " t"),
        (say("Brakes"), brakes(train, say), ""),
        (say("Top speed"), train.max_kmh(), " km/h"),
    )
    # MicroPython's format would pad by bytes, not by letters.
    return [
        f"{name}{' ' * (10 - len(name))}{value}{unit}"
        for name, value, unit in rows
        if value is not None
    ]


def leg_name(leg: Leg) -> str:
    return f"{leg.origin} - {leg.destination}"
