"""Works a draft out: for the page, the printed sheet, a file and a unit."""

from collections.abc import Sequence
from typing import NamedTuple

from brakecore.changes.fleet import takes_load
from brakecore.errors import Refusal
from brakecore.image.reader import Image
from brakecore.rules import findings
from brakecore.rules.catalogue import Catalogue
from brakecore.rules.speed import stations_on
from brakemon.consist.writing import cells_of, workbook
from brakemon.errors import UserError
from brakemon.jobs.contact import Contact
from brakemon.jobs.drafts.dropping import Obstacles, obstacles
from brakemon.jobs.drafts.model import Car, Draft
from brakemon.jobs.drafts.offer import Outline, outlines
from brakemon.jobs.drafts.reading import Fault, Reading, doubts_brake_weight, faults_of, read
from brakemon.jobs.journey import route_for
from brakemon.jobs.rulebooks import Opened
from brakemon.jobs.sending import Sent, deliver
from brakemon.jobs.trains import TrainFault, assess_listed, heading_for, with_load_judged
from brakemon.language import SPOKEN, say, speaking
from brakemon.link.sender import Sender
from brakemon.rulebook.image import contents
from brakemon.rulebook.tables import Tables
from brakemon.sheet.advice import advise
from brakemon.sheet.assessment import Assessment, Note
from brakemon.sheet.report import report
from brakemon.sheet.report_types import Report


class Reviewed(NamedTuple):
    car: Car
    outline: Outline
    takes_load: bool
    doubts_brake_weight: bool
    faults: list[Fault]
    notes: list[Note]  # the rules' findings on it


class Review(NamedTuple):
    """There is a report only if nothing is at fault."""

    vehicles: list[Reviewed]
    report: Report | None = None
    route_error: str | None = None
    other_error: str | None = None
    obstacles: Obstacles | None = None
    stations: Sequence[str] = ()  # those that the route passes


def _stored_name(image: Image, draft: Draft) -> str | None:
    """A train that differs from the stored one does not go by its name."""
    stored = contents.trains(image).get(draft.stored_name, []) if draft.stored_name else []
    is_same = [car.cells for car in draft.cars] == [cells_of(each) for each in stored]
    return draft.stored_name if is_same else None


def _assess(tables: Tables, draft: Draft, reading: Reading, language: str) -> Assessment:
    if draft.dropped:
        raise TrainFault(say("a file is waiting to be read"))
    request = draft.request()
    assessment = assess_listed(tables.image, reading.sound(), request)
    if bool(draft.options.timetable_class) != bool(draft.options.timetable_t):
        raise UserError(say("the timetable needs both its traction and its load"))
    assessment.notes += [
        Note("input", "warning", text) for text in draft.warnings.get(language, [])
    ]
    assessment.train_name = _stored_name(tables.image, draft)
    return with_load_judged(tables, assessment, request.haulage)


def _vehicles(image: Image, draft: Draft, reading: Reading) -> list[Reviewed]:
    seen = outlines(Catalogue(image), [entry.vehicle for entry in reading.entries])
    return [
        Reviewed(
            car,
            outline,
            takes_load(image, entry.kind) or "load_t" in car.cells,
            doubts_brake_weight(car),
            faults_of(entry.row, reading.errors),
            [],
        )
        for car, entry, outline in zip(draft.cars, reading.entries, seen, strict=True)
    ]


def _review(tables: Tables, draft: Draft, language: str) -> Review:
    image = tables.image
    if draft.dropped:
        return Review([], obstacles=obstacles(image, draft))
    if not draft.cars:
        return Review([])
    reading = read(image, draft)
    vehicles = _vehicles(image, draft, reading)
    try:
        assessment = _assess(tables, draft, reading, language)
    except (UserError, Refusal) as error:
        try:
            route_for(image, draft.request().route)
        except UserError as route_error:
            return Review(vehicles, route_error=str(route_error))
        is_placed = any(each.faults for each in vehicles)
        return Review(vehicles, other_error=None if is_placed else str(error))
    for finding in assessment.train.findings:
        if finding.position:
            text = findings.wording(finding._replace(position=0), SPOKEN)
            note = Note(finding.code, findings.severity(finding), text)
            vehicles[finding.position - 1].notes.append(note)
    heading = heading_for(tables, language, draft.options.number or None)
    passed = [station for leg in assessment.route.legs for station in stations_on(image, leg)]
    worked_out = report(assessment, advise(assessment), heading)
    return Review(vehicles, worked_out, stations=list(dict.fromkeys(passed)))


def review(tables: Tables, draft: Draft, language: str) -> Review:
    with speaking(language):
        return _review(tables, draft, language)


def saved(image: Image, draft: Draft) -> bytes:
    """An .xlsx consist. A faulty train is refused, as its file could read as another train."""
    listed = read(image, draft).sound()
    return workbook(listed.vehicles, listed.max_kmh)


def send(tables: Tables, draft: Draft, sender: Sender, language: str) -> Sent:
    """A unit that holds other tables is refused."""
    unit = Contact(sender, sender.hello(asking=True), Opened(tables, []))
    heading = heading_for(tables, language, draft.options.number or None)
    return deliver(
        unit, lambda: _assess(tables, draft, read(tables.image, draft), language), heading
    )
