"""The brake sheet of the train that a unit now has, with whatever was changed in the cab."""

from typing import NamedTuple

from brakecore.errors import Refusal
from brakecore.link import frames
from brakecore.link.frame_store import FrameStore
from brakecore.link.messages import read_km_limit
from brakecore.link.transaction import figures_of, replay
from brakecore.rules.speed import reason_text
from brakemon.errors import UserError
from brakemon.jobs.contact import (
    Contact,
    check_speeds,
    check_tables,
    is_withheld,
    unit_notes,
    with_tables,
)
from brakemon.jobs.trains import heading_for
from brakemon.language import SPOKEN, speaking
from brakemon.link.reading import read_train
from brakemon.link.sender import Sender
from brakemon.rulebook.tables import Tables
from brakemon.sheet.advice import advise
from brakemon.sheet.assessment import Assessment, assess_figures
from brakemon.sheet.haulage.judge import judge
from brakemon.sheet.haulage.question import Question
from brakemon.sheet.report import report
from brakemon.sheet.report_types import Report
from brakemon.sheet.routes import Route


class UnitSheetRequest(NamedTuple):
    rulebook: str | None = None  # needed only for what an image lacks
    language: str | None = None
    train_number: str | None = None
    category: str | None = None  # in the timetable, of which the unit knows nothing


class UnitSheet(NamedTuple):
    report: Report  # with "unit"
    warnings: list[str]  # about the rulebook


def _assess(tables: Tables, lines: list[bytes], category: str | None) -> Assessment:
    image = tables.image
    try:
        journey = replay(image, lines, FrameStore())
    except Refusal as refusal:
        raise UserError(f"the unit's train cannot be worked out here: {refusal}") from refusal
    limits = [frames.named(frame) for frame in filter(None, map(frames.decode, lines))]
    km_limits = [read_km_limit(fields) for fields in limits if "from_m" in fields]
    route, running = Route(list(journey.legs), [], km_limits=km_limits), journey.running
    if journey.paper:
        return Assessment(image, journey.train, running, route)
    ours = assess_figures(image, list(figures_of(image, journey)), route, running)
    by_letter = image.letters and (
        running.gradient_letter or running.multiple or running.timetable_t is not None
    )
    if category or by_letter or (tables.source and tables.source.haulage.loads):
        ours, _ = judge(tables, ours, Question((category or "G").upper(), None))
    return ours


def _report(unit: Contact, request: UnitSheetRequest) -> Report:
    tables = unit.rulebook.tables
    heading = heading_for(tables, request.language, request.train_number)
    lines, shown = read_train(unit.sender, unit.identity)
    with speaking(heading.language):
        ours = _assess(tables, lines, request.category)
        check_speeds(ours, shown)
        ours.notes += unit_notes(unit, ours, shown)
        result = report(ours, advise(ours), heading)
        text = result["sections"][shown.section - 1]["text"]
        if is_withheld(ours, shown):
            result["may_run"], result["allowed_kmh"] = False, None
        if shown.reason != result["sections"][shown.section - 1]["reason"]:
            text = reason_text(shown.reason, SPOKEN)
    result["unit"] = {
        "allowed_kmh": shown.allowed_kmh,
        "reason": shown.reason,
        "attempts": shown.attempts,
        "section": shown.section,
        "text": text,
    }
    return result


def unit_sheet(sender: Sender, request: UnitSheetRequest) -> UnitSheet:
    """It changes nothing on the unit."""
    unit = with_tables(sender, sender.hello(asking=True), request.rulebook)
    check_tables(unit)
    return UnitSheet(_report(unit, request), unit.rulebook.warnings)
