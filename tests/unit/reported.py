"""The train that a unit reports, taken apart here, and what the naive model gives it."""

import base64
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache

from brakecore.rules.train import Running
from brakecore.rules.vehicle import Vehicle
from brakecore.text import fold
from brakemon.link.sender import Sender
from brakemon.rulebook.geography import stations_inside
from brakemon.rulebook.model import SourceSection, section_key
from brakemon.rulebook.proof.naive.limits import as_a_train
from brakemon.rulebook.proof.naive.speed import NaiveTrain, naive_speed
from brakemon.rulebook.proof.naive.train import naive_train
from tests.support import tables

_TOKEN = 1_234_567


@dataclass(frozen=True)
class Report:
    frames: tuple  # each one's kind and fields, without its numbers
    index: int

    def of_kind(self, wanted):
        return [dict(fields) for kind, fields in self.frames if kind == wanted]


def report(unit):
    """None if the unit has no train. Read over USB, which loses nothing in a flash write."""
    reader, data, more = Sender(unit.usb_port, "USB", patience_s=60), b"", True
    while more:
        accepted, fields = reader.read("train", _TOKEN, len(data))
        if not accepted:
            assert fields["code"] == "no_train", fields
            return None
        text, more = fields.get("base64", ""), "more" in fields
        data += base64.b64decode(text + "=" * (-len(text) % 4))
    frames = []
    for line in data.decode().splitlines():
        kind, _, _, *fields = line[1:].rpartition("*")[0].split("|")
        frames.append((kind, tuple(tuple(field.split("=")) for field in fields)))
    *train, (end, _), (_, shows) = frames
    assert end == "END"
    return Report(tuple(train), int(dict(shows)["section"]) - 1)


def _figure(fields, name, parts=None):
    if name not in fields:
        return None
    return Fraction(int(fields[name]), parts) if parts else int(fields[name])


def _running(begin):
    return Running(
        movement=begin.get("movement", "train"),
        passengers={"yes": True, "no": False}.get(begin.get("passengers")),
        snow_clearing="snow_clearing" in begin,
        r_elsewhere="r_elsewhere" in begin,
        declared=tuple(filter(None, begin.get("declared", "").split("+"))),
        gradient_letter=begin.get("gradient_letter"),
        multiple="multiple" in begin,
        max_kmh=_figure(begin, "max_kmh"),
        timetable_t=_figure(begin, "timetable_t"),
    )


def _vehicle(fields):
    vehicle = Vehicle()
    for name, text in fields.items():
        is_figure = name.endswith(("_mm", "_kg", "_kmh", "axles"))
        setattr(vehicle, name, int(text) if is_figure else text == "yes" or text)
    return vehicle


def _paper_train(source, totals):
    """Of an ordinary run. A sheet's mode is taken as it is written."""
    weight_t = _figure(totals, "weight_dt", 10)
    train = NaiveTrain(totals["mode"], _figure(totals, "length_dm", 10), weight_t=weight_t)
    train.hauled_t = _figure(totals, "hauled_dt", 10) or weight_t
    if train.mode in ("vacuum", "screw") and source.rules["axles_own_times"]:
        train.axles = _figure(totals, "half_axles", 2)
        train.braked_axles = _figure(totals, "braked_half_axles", 2)
    else:
        train.percent = _figure(totals, "percent")
        train.forbidden = train.percent < source.rules["minimum_percent"]
    ceilings = [_figure(totals, "max_kmh")]
    as_a_train(source, [], train, ceilings, r_elsewhere=True)
    train.max_kmh = min(filter(None, ceilings), default=None)
    return train


def _section(source, leg):
    names = (leg.get("line", ""), leg["from"], leg["to"])
    return SourceSection(*names, 0) if "missing" in leg else source.sections[section_key(*names)]


def _part(source, leg):
    """What the train runs over."""
    origin, destination = leg.get("enter", leg["from"]), leg.get("leave", leg["to"])
    return replace(_section(source, leg), origin=origin, destination=destination)


def _stations(source, leg):
    whole, part = _section(source, leg), _part(source, leg)
    inside = [] if "missing" in leg else stations_inside(source, whole)
    names = [fold(name) for name in (whole.origin, *inside, whole.destination)]
    return set(names[names.index(fold(part.origin)) : names.index(fold(part.destination)) + 1])


def _lies_on(source, limit, leg):
    """With no receiver, a limit by kilometre holds for each section that it touches."""
    if "from_m" not in limit:
        return len(_stations(source, limit) & _stations(source, leg)) > 1
    section = _section(source, leg)
    if "missing" in leg or limit.get("line", section.line) != section.line:
        return False
    ends_m = sorted((section.from_m, section.to_m))
    return int(limit["from_m"]) <= ends_m[1] and ends_m[0] <= int(limit["to_m"])


@cache
def naive_speeds(rulebook, reported):
    """For each section of the route: km/h, or None."""
    source, legs = tables(rulebook).source, reported.of_kind("SECTION")
    if totals := reported.of_kind("TOTALS"):
        train = _paper_train(source, totals[0])
    else:
        vehicles = [_vehicle(fields) for fields in reported.of_kind("VEHICLE")]
        running = _running(reported.of_kind("BEGIN")[0])
        train = naive_train(source, vehicles, running, [_part(source, leg) for leg in legs])
    speeds = []
    for leg in legs:
        speed = "missing" in leg or naive_speed(source, _section(source, leg), train)
        limits = [leg] + [
            limit for limit in reported.of_kind("LIMIT") if _lies_on(source, limit, leg)
        ]
        ceilings = [int(limit["la_kmh"]) for limit in limits if "la_kmh" in limit]
        speeds.append(min([speed, *ceilings]) if type(speed) is int else None)
    return speeds
