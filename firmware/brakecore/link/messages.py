"""What the frames of a transaction say. A field that is not understood is refused."""

from brakecore.errors import Refusal
from brakecore.image.reader import Image
from brakecore.image.records import Section
from brakecore.link.frames import Frame, check_fields
from brakecore.rules.places import KmLimit
from brakecore.rules.sheet_totals import TOTALS
from brakecore.rules.speed import Leg, missing_leg
from brakecore.rules.train import Running
from brakecore.rules.vehicle import FIGURES, FLAGS, TEXTS, WORDS, Vehicle
from brakecore.text import fold, meant, whole
from brakecore.vocabulary import BRAKES, CONDITIONS, MOVEMENTS

MAX_HEARTBEAT_S = 600
MAX_METRE = 9_999_999
MAX_SEARCHED_SECTIONS = 40
_MAX_TEXT_BYTES = 32
_YES_NO = ("yes", "no")
_MAX_TIMETABLE_T = 50_000
# A name made from a frame's bytes would be interned when it is set; these already are.
_FIELDS = {name.encode(): name for names in (FIGURES, WORDS, FLAGS, TEXTS) for name in names}
_KNOWN_WORDS = {word.encode(): word for words in [_YES_NO] + list(WORDS.values()) for word in words}


def _refuse(name: str, value: str) -> Refusal:
    return Refusal("field", f"{name[:24]}={value[:24]} is not understood")


def _number(name: str, value: str) -> int:
    number = whole(value.encode())
    if number is None:
        raise _refuse(name, value)
    return number


def _take_limit(fields: dict[str, str], name: str, highest: int, lowest: int = 1) -> int | None:
    if name not in fields:
        return None
    value = fields.pop(name)
    number = _number(name, value)
    if not lowest <= number <= highest:
        raise _refuse(name, value)
    return number


def _take_word(fields: dict[str, str], name: str, words: tuple[str, ...]) -> str | None:
    value = fields.pop(name, None)
    if value is not None and value not in words:
        raise _refuse(name, value)
    return value


def _take_conditions(fields: dict[str, str]) -> tuple[str, ...]:
    declared = fields.pop("declared").split("+") if "declared" in fields else []
    for condition in declared:
        if condition not in CONDITIONS:
            raise _refuse("declared", condition)
    return tuple(condition for condition in CONDITIONS if condition in declared)


def _refuse_the_rest(fields: dict[str, str]) -> None:
    for name, value in fields.items():
        raise _refuse(name, value)


def read_begin(image: Image, fields: dict[str, str]) -> tuple[Running, int | None, str]:
    """How the train is run, the sender's heartbeat period, and the sender's clock."""
    rulebook = fields.pop("rulebook", "no rulebook")
    if rulebook != image.name:
        raise Refusal("rulebook", f"the train is for {rulebook[:32]}; the unit has {image.name}")
    passengers = _take_word(fields, "passengers", _YES_NO)
    running = Running(
        _take_word(fields, "movement", MOVEMENTS) or "train",
        None if passengers is None else passengers == "yes",
        _take_word(fields, "snow_clearing", _YES_NO) == "yes",
        _take_word(fields, "r_elsewhere", _YES_NO) == "yes",
        _take_conditions(fields),
        fields.pop("gradient_letter", "")[:4] or None,
        _take_word(fields, "multiple", _YES_NO) == "yes",
        _take_limit(fields, "max_kmh", FIGURES["max_kmh"][2]),
        _take_limit(fields, "timetable_t", _MAX_TIMETABLE_T, lowest=0),
    )
    heartbeat_s = _take_limit(fields, "heartbeat_s", MAX_HEARTBEAT_S)
    sent_at = fields.pop("time", "")[:25]
    _refuse_the_rest(fields)
    return running, heartbeat_s, sent_at


def running_fields(running: Running) -> list[tuple[str, object]]:
    return [
        ("movement", None if running.movement == "train" else running.movement),
        ("passengers", "no" if running.passengers is False else running.passengers),
        ("snow_clearing", running.snow_clearing),
        ("r_elsewhere", running.r_elsewhere),
        ("declared", "+".join(running.declared) or None),
        ("gradient_letter", running.gradient_letter),
        ("multiple", running.multiple),
        ("max_kmh", running.max_kmh),
        ("timetable_t", running.timetable_t),
    ]


def _respelt(image: Image, origin: str, destination: str) -> list[Section]:
    """For a sender that leaves the accents out. No index helps, so only a small image is read."""
    names: set[str] = set()
    if image.section_count <= MAX_SEARCHED_SECTIONS:
        for index in range(image.section_count):
            names.update(image.stations(image.section(index)))
    start, end = meant(origin, names), meant(destination, names)
    return image.sections_between(start, end) if start and end else []


def read_leg(image: Image, fields: dict[str, str]) -> Leg:
    origin, destination = fields.pop("from", "")[:48], fields.pop("to", "")[:48]
    line = fields.pop("line", None)
    enter, leave = fields.pop("enter", origin), fields.pop("leave", destination)
    temporary_kmh = _take_limit(fields, "la_kmh", FIGURES["max_kmh"][2])
    is_missing = _take_word(fields, "missing", ("yes",))
    _refuse_the_rest(fields)
    if is_missing:
        return missing_leg(line or "", origin, destination, temporary_kmh)
    sections = image.sections_between(origin, destination) or _respelt(image, origin, destination)
    if line is not None:
        sections = [each for each in sections if fold(each.line) == fold(line)]
    if len(sections) != 1:
        count = "several sections" if sections else "no section"
        raise Refusal("section", f"{image.name} has {count} {origin} - {destination}")
    if (enter, leave) == (origin, destination):
        return Leg(sections[0], sections[0].origin, sections[0].destination, temporary_kmh)
    stations = image.stations(sections[0])
    keys = [fold(station) for station in stations]
    if fold(enter) not in keys or fold(leave) not in keys[keys.index(fold(enter)) + 1 :]:
        raise Refusal("section", f"that is not a part of {origin} - {destination}")
    first, last = keys.index(fold(enter)), keys.index(fold(leave))
    return Leg(sections[0], stations[first], stations[last], temporary_kmh)


def leg_fields(leg: Leg) -> list[tuple[str, object]]:
    section = leg.section
    return [
        ("from", section.origin),
        ("to", section.destination),
        ("line", section.line or None),
        ("enter", leg.origin if leg.origin != section.origin else None),
        ("leave", leg.destination if leg.destination != section.destination else None),
        ("la_kmh", leg.temporary_kmh),
        ("missing", section.line_kmh == 0),
    ]


def _take_metre(fields: dict[str, str], name: str) -> int:
    value = fields.pop(name, "")
    metre = -_number(name, value[1:]) if value.startswith("-") else _number(name, value)
    if abs(metre) > MAX_METRE:
        raise _refuse(name, value)
    return metre


def read_km_limit(fields: dict[str, str]) -> KmLimit:
    ends_m = sorted((_take_metre(fields, "from_m"), _take_metre(fields, "to_m")))
    line, speed_kmh = fields.pop("line", ""), _take_limit(fields, "la_kmh", FIGURES["max_kmh"][2])
    _refuse_the_rest(fields)
    return KmLimit(line, ends_m[0], ends_m[1], speed_kmh)


def km_limit_fields(limit: KmLimit) -> list[tuple[str, object]]:
    ends: list[tuple[str, object]] = [("from_m", limit.from_m), ("to_m", limit.to_m)]
    return ends + [("line", limit.line or None), ("la_kmh", limit.speed_kmh)]


def read_text(name: str, data: bytes) -> str:
    if not 0 < len(data) <= _MAX_TEXT_BYTES:
        raise _refuse(name, data.decode())
    return data.decode()


def read_vehicle(frame: Frame) -> Vehicle:
    check_fields(frame)
    vehicle = Vehicle()
    for key, data in zip(frame.names, frame.values):
        name = _FIELDS.get(key, "")
        figure = whole(data) if name in FIGURES else None
        if figure is not None:
            setattr(vehicle, name, figure)
            continue
        if name in TEXTS:
            setattr(vehicle, name, read_text(name, data))
            continue
        value = _KNOWN_WORDS.get(data, "")
        if name in WORDS and value in WORDS[name]:
            setattr(vehicle, name, value)
        elif name in FLAGS and value in _YES_NO:
            setattr(vehicle, name, value == "yes")
        elif key == b"was" and value in BRAKES:
            vehicle.was = value
        else:
            raise _refuse(key.decode(), data.decode())
    return vehicle


def vehicle_fields(vehicle: Vehicle) -> list[tuple[str, object]]:
    names = list(TEXTS) + sorted(WORDS) + list(FLAGS) + sorted(FIGURES) + ["was"]
    return [(name, getattr(vehicle, name)) for name in names]


def read_totals(fields: dict[str, str]) -> tuple[str, dict[str, int]]:
    mode = fields.pop("mode", "")[:24]
    totals = {name: _number(name, fields.pop(name)) for name in TOTALS if name in fields}
    _refuse_the_rest(fields)
    return mode, totals
