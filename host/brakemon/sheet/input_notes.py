"""Findings about the input itself: what a file held that was not used, or does not add up.

Raises UserError where a message's own totals show that the train is worse than its vehicles say.
"""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from brakecore.rules.catalogue import Catalogue
from brakecore.rules.figures import Figures
from brakecore.text import tenths
from brakecore.vocabulary import MODES, TRACTION
from brakemon.consist.read import VehicleList
from brakemon.errors import Problems
from brakemon.language import say
from brakemon.sheet.assessment import Assessment, Note, assess

if TYPE_CHECKING:
    from brakemon.consist.taf import Message

_SOURCE = "TAF-TSI TrainRunningTechData"
_TOLERANCE_PERCENT = 2  # the sender's figures for a locomotive are seldom the rulebook's
_MAX_TRACTION_AXLES = 8


def _slack(vehicles: int) -> int:
    """In tenths. A message has whole tonnes and metres; we round each vehicle a tenth or two."""
    return 10 + 2 * vehicles


def _differences(message: "Message", assessment: Assessment, count: int) -> Iterator[str]:
    train, totals = assessment.train, message.totals
    for name, value, unit in (
        ("TrainWeight", train.weight_dt, "t"),
        ("TrainLength", train.length_dm, "m"),
        ("BrakeWeight", train.brake_dt, "t"),
    ):
        if name in totals and value is not None and abs(totals[name] * 10 - value) > _slack(count):
            stated = f"{name} {totals[name]} {unit}"
            yield say("{}; the vehicles give {}", stated, f"{tenths(value)} {unit}")
    if totals.get("NumberOfVehicles", count) != count:
        yield say("{}; there are {}", f"NumberOfVehicles {totals['NumberOfVehicles']}", count)
    if message.brake_mode not in (None, train.mode):
        yield say("{}; the vehicles give {}", f"BrakeType {message.brake_mode}", train.mode)


def _shortfalls(message: "Message", figures: list[Figures]) -> Iterator[str]:
    """Held against the message's wagons and the traction, not against other files' wagons."""
    totals = message.totals
    wagons = [each for each in figures if each.vehicle in message.wagons]
    own = wagons + [each for each in figures if each.kind in TRACTION]

    def margin(value: int) -> int:
        return _slack(len(own)) + value * _TOLERANCE_PERCENT // 100

    for name, values, unit in (
        ("TrainWeight", [each.weight_dt for each in own], "t"),
        ("TrainLength", [each.length_dm for each in own], "m"),
    ):
        value = sum(each or 0 for each in values)
        if all(values) and totals.get(name, 0) * 10 > value + margin(value):
            yield f"{name} {totals[name]} {unit}; the vehicles give {tenths(value)} {unit}"
    if totals.get("NumberOfVehicles", 0) > len(own):
        yield f"NumberOfVehicles {totals['NumberOfVehicles']}; there are {len(own)}"
    axles = sum(each.axles or _MAX_TRACTION_AXLES for each in own)
    if totals.get("NumberOfAxles", 0) > axles:
        yield f"NumberOfAxles {totals['NumberOfAxles']}; the vehicles have {axles} at most"
    if "BrakeWeight" in totals:
        stated = totals["BrakeWeight"] * 10
        wagons_dt, own_dt = (sum(each.brake_dt for each in part) for part in (wagons, own))
        # Some senders leave the locomotives out, and some trains have more than the message.
        expected_dt = own_dt if len(own) - len(wagons) == message.locomotives else wagons_dt
        if stated < expected_dt - margin(expected_dt) and abs(stated - wagons_dt) > margin(0):
            yield f"BrakeWeight {totals['BrakeWeight']} t; the vehicles give {tenths(own_dt)} t"


def _passengers_matter(listed: VehicleList, assessment: Assessment) -> bool:
    def outcome(passengers: bool | None) -> tuple[bool, int | None, int | None]:
        running = assessment.running._replace(passengers=passengers)
        other = assess(assessment.image, listed.vehicles, assessment.route, running)
        return other.may_run, other.max_kmh, other.allowed_kmh

    return outcome(True) != outcome(assessment.running.passengers)


def _refuse_contradictions(listed: VehicleList, assessment: Assessment) -> None:
    problems, catalogue, mode = Problems(), Catalogue(assessment.image), assessment.train.mode
    figures = [Figures(catalogue, vehicle) for vehicle in listed.vehicles]
    for message in listed.messages:
        where = str(message.path)
        for text in _shortfalls(message, figures):
            problems.error(where, f"it states {text}. A vehicle is missing, or a figure is wrong")
        if message.brake_mode and MODES.index(message.brake_mode) > MODES.index(mode):
            text = f"the train's BrakeType is {message.brake_mode}, but its vehicles make it {mode}"
            problems.error(where, text)
        if message.people and _passengers_matter(listed, assessment):
            problems.error(where, "it says that the train carries people; add --passengers")
    problems.raise_errors()


def input_notes(listed: VehicleList, assessment: Assessment) -> list[Note]:
    if listed.messages:
        _refuse_contradictions(listed, assessment)
    notes = [Note("input", "warning", text) for text in listed.warnings]
    for message in listed.messages:
        notes += [
            Note("message_totals", "warning", say("{} states {}", message.path.name, text), _SOURCE)
            for text in _differences(message, assessment, len(listed.vehicles))
        ]
    return notes
