"""Sends a train to a unit, and holds the unit's answer against the host's own."""

import time
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from brakecore.errors import Refusal
from brakemon.errors import UserError, adding_to_errors
from brakemon.jobs.choices import TrainRequest
from brakemon.jobs.rulebooks import Opened, open_rulebook
from brakemon.jobs.trains import TrainFault, assess_train, heading_for
from brakemon.language import speaking
from brakemon.link.sender import Contents, Identity, Sender, Shown, train_contents
from brakemon.paths import shipped_rulebooks
from brakemon.rulebook.tables import Tables
from brakemon.sheet.assessment import Assessment
from brakemon.sheet.report import report
from brakemon.sheet.report_types import Report

_NOTHING_SENT = "nothing was sent: any speed on the unit is the earlier train's"


class Contact(NamedTuple):
    """A unit that has answered, and the rulebook that it is taken to hold."""

    sender: Sender
    identity: Identity
    rulebook: Opened


class SendRequest(NamedTuple):
    train: TrainRequest
    heartbeat_s: int | None = None
    language: str | None = None  # of the report; the unit keeps its railway's
    train_number: str | None = None


class Sent(NamedTuple):
    report: Report  # its may_run is false too if the unit shows no speed
    shown: Shown


def _holds(identity: Identity) -> str:
    return f"the unit holds {identity.rulebook} (checksum {identity.checksum})"


def contact(sender: Sender, rulebook: str | None = None) -> Contact:
    """The rulebook needs naming only if it is not shipped."""
    identity = sender.hello()
    with adding_to_errors(_NOTHING_SENT):
        if rulebook is None and identity.rulebook not in shipped_rulebooks():
            mend = "name its source with --rulebook"
            raise UserError(f"{_holds(identity)}, which is not shipped; {mend}")
        return Contact(sender, identity, open_rulebook(rulebook or identity.rulebook))


def prepare(tables: Tables, request: SendRequest) -> tuple[Assessment, Contents]:
    """The host's own answer, and what goes on the line."""
    ours = assess_train(tables, request.train)
    if not ours.route.legs:
        raise UserError("the unit needs a route: give --from and --to")
    vehicles = [figures.vehicle for figures in ours.figures]
    return ours, train_contents(
        tables.image.name, vehicles, ours.route.legs, ours.running, request.heartbeat_s
    )


def _check_tables(unit: Contact) -> None:
    image = unit.rulebook.tables.image
    if image.checksum != unit.identity.checksum:
        mend = "flash the unit, or name what it holds with --rulebook"
        raise UserError(
            f"{_holds(unit.identity)}, not {image.name} (checksum {image.checksum}); {mend}"
        )


def _withdraw(unit: Contact) -> str:
    """A train that is at fault has evidently changed, so the unit must drop the one before."""
    with suppress(UserError):
        if unit.sender.withdraw(unit.identity.rulebook):
            return "the unit has withdrawn the earlier train's speed, and shows none"
    return "the unit could not be told: do not rely on its speed"


def send(unit: Contact, request: SendRequest) -> Sent:
    tables = unit.rulebook.tables
    heading = heading_for(tables, request.language, request.train_number)
    try:
        _check_tables(unit)
        with speaking(heading.language):
            ours, contents = prepare(tables, request)
    except (UserError, Refusal) as error:
        outcome = _withdraw(unit) if isinstance(error, TrainFault) else _NOTHING_SENT
        raise UserError(f"{error}\n {outcome}") from error
    shown = unit.sender.send(contents, tables.image.checksum)
    if shown.route_kmh != [decision.allowed_kmh for decision in ours.decisions]:
        raise UserError(
            f"the unit works out other speeds ({shown.route_kmh}); "
            "do not rely on it until it is flashed again"
        )
    result = report(ours, heading=heading)
    result["may_run"] = ours.may_run and shown.allowed_kmh is not None
    return Sent(result, shown)


def heartbeat(unit: Contact, sent: Sent, period_s: int) -> Iterator[Shown | None]:
    """Beats for as long as it is iterated. Each beat gives what the unit shows, if it answers."""
    while True:
        started = time.monotonic()
        yield unit.sender.beat(sent.shown.train_id, period_s)
        time.sleep(max(0, started + period_s - time.monotonic()))
