"""One vehicle as painted or weighed, before any rulebook is applied."""

from brakecore.vocabulary import BRAKES, CARGOES, KINDS, LEVERS, PIPES

# Each figure's name for people, and the limits that no real vehicle reaches. They catch a
# lost decimal point, and kilograms or centimetres given for tonnes or metres.
FIGURES = {
    "length_mm": ("length", 1_000, 100_000),
    "tare_kg": ("tare", 100, 250_000),
    "load_kg": ("load", 0, 300_000),
    "axles": ("number of axles", 1, 40),
    "max_kmh": ("top speed", 1, 360),
    "brake_kg": ("brake weight", 0, 350_000),
    "brake_p_kg": ("P brake weight", 0, 350_000),
    "brake_loaded_kg": ("loaded brake weight", 0, 350_000),
    "changeover_kg": ("changeover weight", 100, 350_000),
}
WORDS = {"kind": KINDS, "brake": BRAKES, "cargo": CARGOES, "lever": LEVERS, "pipe": PIPES}
FLAGS = ("dead", "drive_off", "dangerous", "reversed")
TEXTS = ("litra", "number", "cut_out")


class Vehicle:
    """A figure that was not given is None, never zero."""

    litra: str | None = None  # the class; Python has taken that word
    number: str | None = None
    kind: str | None = None
    dead = False
    drive_off = False
    dangerous = False
    reversed = False
    pipe: str | None = None
    brake: str | None = None
    was: str | None = None  # the position from which its brake was cut out in the cab
    cut_out: str | None = None  # parts joined by "+"
    length_mm: int | None = None
    tare_kg: int | None = None
    load_kg: int | None = None
    axles: int | None = None
    max_kmh: int | None = None
    cargo: str | None = None
    brake_kg: int | None = None
    brake_p_kg: int | None = None
    brake_loaded_kg: int | None = None
    changeover_kg: int | None = None
    lever: str | None = None
