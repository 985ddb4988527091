"""Reads a TAF-TSI TrainCompositionMessage: what it says of the train, and its wagons' rows."""

from dataclasses import dataclass, field
from pathlib import Path
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

from brakecore.rules.vehicle import Vehicle
from brakemon.consist.taf_elements import (
    POSITION_OF_BRAKE_TYPE,
    WITH_EXTRA_BRAKE,
    Part,
    check_unknown,
    name_of,
)
from brakemon.consist.taf_wagon import carries_livestock, carries_people, wagon_row
from brakemon.errors import Problems, UserError
from brakemon.files.cells import Row
from brakemon.language import say

_DELETION = "3"
_TOTALS = ("TrainWeight", "TrainLength", "BrakeWeight", "NumberOfVehicles", "NumberOfAxles")
_WITH_PASSENGERS = ("1", "6")  # TrainType
_IN_FRONT, _NOT_COUPLED = "1", "4"  # the first digit of TractionMode


@dataclass(frozen=True)
class Message:
    path: Path
    rows: list[Row]
    locomotives: int
    locomotives_behind: int  # those of them that are not at the front
    dangerous_goods: bool
    people: bool
    brake_mode: str | None
    totals: dict[str, int]  # the sender's own, by element name
    notes: list[str]
    wagons: list[Vehicle] = field(default_factory=list)  # the rows, once they have been read


def _root(path: Path, data: bytes) -> Element:
    try:
        root: Element = fromstring(data, forbid_dtd=True)
    except DefusedXmlException as error:
        raise UserError(f"{path}: XML with a document type or entities is refused") from error
    except (ParseError, LookupError, ValueError) as error:
        raise UserError(f"{path}: not well-formed XML: {error}") from error
    if name_of(root) != "TrainCompositionMessage":
        raise UserError(f"{path}: XML, but not a TAF-TSI TrainCompositionMessage")
    if (root.findtext("{*}MessageStatus") or "").strip().lstrip("0") == _DELETION:
        raise UserError(f"{path}: the message deletes a composition (MessageStatus 3)")
    return root


def _journey_section(path: Path, root: Element, number: int | None) -> Element:
    sections = root.findall("{*}TrainCompositionJourneySection")
    if not sections:
        raise UserError(f"{path}: the message has no TrainCompositionJourneySection")
    if (number is None and len(sections) > 1) or (number or 1) > len(sections):
        text = f"the message has {len(sections)} journey sections, each with its own consist"
        raise UserError(f"{path}: {text}; choose one with --journey-section")
    return sections[(number or 1) - 1]


def _brake_mode(train: Part) -> str | None:
    code = train.code("BrakeType")
    mode = POSITION_OF_BRAKE_TYPE.get(code) or WITH_EXTRA_BRAKE.get(code)
    if mode == "off":
        train.error("BrakeType", "the train's brake is out of order")
    elif code and not mode:
        train.error("BrakeType", f"'{code}' is not a brake type")
    return mode


def _is_behind(locomotive: Part) -> bool:
    role = locomotive.code("TractionMode")[:1]
    if role == _NOT_COUPLED:
        text = "a banking locomotive that is not coupled does not brake the train"
        locomotive.error("TractionMode", f"{text}, and the rules for banking are not covered")
    return role != _IN_FRONT if role else bool(locomotive.whole("TractionPositionInTrain"))


def _wagons(path: Path, section: Element, problems: Problems) -> dict[int, Part]:
    """By position, from the front."""
    wagons: dict[int, Part] = {}
    for number, element in enumerate(section.iterfind(".//{*}WagonData"), 1):
        wagon = Part(f"{path}: WagonData {number}", element, problems)
        position = wagon.whole("WagonTrainPosition", 1)
        if position is None or position in wagons:
            problems.error(wagon.where, "WagonTrainPosition is missing or repeated")
        else:
            wagon.where = f"{path}: wagon at position {position}"
            wagons[position] = wagon
    return dict(sorted(wagons.items()))


def _check_gaps(train: Part, positions: list[int], locomotives: int) -> None:
    """Some senders give the locomotives places too; their count of vehicles must bear it out."""
    free = max(positions, default=0) - len(positions)
    confirmed = train.whole("NumberOfVehicles") == len(positions) + locomotives
    if free and not (confirmed and free <= locomotives):
        first = next(place for place, taken in enumerate(positions, 1) if place != taken)
        text = f"WagonTrainPosition has a gap at {first}; {free} wagon(s) seem to be missing"
        train.problems.error(train.where, text)


def read_message(
    path: Path, data: bytes, problems: Problems, journey_section: int | None, assume_empty: bool
) -> Message:
    section = _journey_section(path, _root(path, data), journey_section)
    check_unknown(str(path), section, problems)
    whole_train = Element("train")
    whole_train.extend(each for each in section if name_of(each) not in ("WagonData", "LocoIdent"))
    train = Part(str(path), whole_train, problems)
    stated = {name: train.whole(name) for name in _TOTALS}
    stated["TrainMaxSpeed"] = train_kmh = train.whole("TrainMaxSpeed", 1)
    locomotives = [
        Part(f"{path}: LocoIdent {number}", element, problems)
        for number, element in enumerate(section.iterfind("{*}LocoIdent"), 1)
    ]
    faults = len(problems.errors)
    wagons = _wagons(path, section, problems)
    if len(problems.errors) == faults:
        _check_gaps(train, list(wagons), len(locomotives))
    if train.flag("ExceptionalGaugingInd"):
        problems.warn(
            str(path), say("the train has an exceptional gauge, whose terms are not known")
        )
    people = (
        train.code("TrainType") in _WITH_PASSENGERS
        or any(map(carries_people, wagons.values()))
        or (
            train.flag("LivestockOrPeopleIndicator")
            and not any(map(carries_livestock, wagons.values()))
        )
    )
    return Message(
        path,
        rows=[wagon_row(wagon, assume_empty, train_kmh) for wagon in wagons.values()],
        locomotives=len(locomotives),
        locomotives_behind=sum(map(_is_behind, locomotives)),
        dangerous_goods=train.flag("DangerousGoodsIndicator"),
        people=people,
        brake_mode=_brake_mode(train),
        totals={name: value for name, value in stated.items() if value is not None},
        notes=train.texts("Note") + train.texts("FreeTextField"),
    )
