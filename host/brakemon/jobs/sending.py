"""Sends a train to a unit, and holds the unit's answer against the host's own."""

import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from brakecore.errors import Refusal
from brakemon.errors import UserError, adding_to_errors
from brakemon.jobs.choices import TrainRequest
from brakemon.jobs.contact import Contact, check_speeds, check_tables, unit_notes, with_tables
from brakemon.jobs.trains import TrainFault, assess_train, heading_for
from brakemon.language import speaking
from brakemon.link.sender import Contents, Sender, Shown, train_contents
from brakemon.rulebook.tables import Tables
from brakemon.sheet.assessment import Assessment
from brakemon.sheet.km_limits import NoKilometres
from brakemon.sheet.report import Heading, report
from brakemon.sheet.report_types import Report

_FINDING_S = 6
_NOTHING_SENT = "nothing was sent: any speed on the unit is the earlier train's"


class SendRequest(NamedTuple):
    train: TrainRequest
    heartbeat_s: int | None = None
    language: str | None = None  # of the report; the unit keeps its railway's
    train_number: str | None = None


class Sent(NamedTuple):
    report: Report  # its may_run is false too if the unit shows no speed
    shown: Shown


def contact(sender: Sender, rulebook: str | None = None) -> Contact:
    identity = sender.hello(asking=True)
    with adding_to_errors(_NOTHING_SENT):
        return with_tables(sender, identity, rulebook)


def prepare(tables: Tables, request: SendRequest) -> tuple[Assessment, Contents]:
    """The host's own answer, and what goes on the line."""
    ours = assess_train(tables, request.train)
    return ours, _contents(ours, request.heartbeat_s)


def _contents(ours: Assessment, heartbeat_s: int | None) -> Contents:
    if not ours.route.legs:
        raise UserError("the unit needs a route: give --from and --to")
    vehicles = [figures.vehicle for figures in ours.figures]
    legs, km_limits = ours.route.legs, ours.route.km_limits
    return train_contents(ours.image.name, vehicles, legs, ours.running, heartbeat_s, km_limits)


def _withdraw(unit: Contact) -> str:
    """A train that is at fault has changed, and a limit that cannot be placed still holds."""
    with suppress(UserError):
        if unit.sender.withdraw(unit.identity.rulebook):
            return "the unit has withdrawn the earlier train's speed, and shows none"
    return "the unit could not be told: do not rely on its speed"


def _once_found(sender: Sender, shown: Shown) -> Shown:
    """A unit that is under way has no speed until it has found the new train on its route."""
    for _ in range(_FINDING_S):
        if shown.reason != "place_lost":
            break
        sender.wait(1)
        shown = replace(sender.beat(shown.train_id, 2) or shown, attempts=shown.attempts)
    return shown


def send(unit: Contact, request: SendRequest) -> Sent:
    tables = unit.rulebook.tables
    heading = heading_for(tables, request.language, request.train_number)
    return deliver(unit, lambda: assess_train(tables, request.train), heading, request.heartbeat_s)


def deliver(
    unit: Contact,
    work_out: Callable[[], Assessment],
    heading: Heading,
    heartbeat_s: int | None = None,
) -> Sent:
    """Sends the train that work_out gives. If that raises TrainFault, the unit drops its speed."""
    try:
        check_tables(unit)
        with speaking(heading.language):
            ours = work_out()
            contents = _contents(ours, heartbeat_s)
    except (UserError, Refusal) as error:
        outdated = isinstance(error, TrainFault | NoKilometres)
        outcome = _withdraw(unit) if outdated else _NOTHING_SENT
        raise UserError(f"{error}\n {outcome}") from error
    shown = _once_found(unit.sender, unit.sender.send(contents, ours.image.checksum))
    check_speeds(ours, shown)
    with speaking(heading.language):
        ours.notes += unit_notes(unit, ours, shown)
    result = report(ours, heading=heading)
    result["may_run"] = ours.may_run and shown.allowed_kmh is not None
    return Sent(result, shown)


def heartbeat(unit: Contact, sent: Sent, period_s: int) -> Iterator[Shown | None]:
    """Beats for as long as it is iterated. Each beat gives what the unit shows, if it answers."""
    while True:
        started = time.monotonic()
        yield unit.sender.beat(sent.shown.train_id, period_s)
        time.sleep(max(0, started + period_s - time.monotonic()))
