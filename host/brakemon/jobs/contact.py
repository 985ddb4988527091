"""Finds out which tables a unit holds, and holds what it shows against the host's own answer."""

from typing import NamedTuple

from brakecore.rules.speed import rank, reason_text
from brakemon.errors import UserError, adding_to_errors
from brakemon.jobs.rulebooks import Opened, open_rulebook
from brakemon.language import SPOKEN, say
from brakemon.link.reading import read_image
from brakemon.link.sender import Identity, Sender, Shown
from brakemon.paths import shipped_rulebooks
from brakemon.rulebook.image.railway_text import has_loads
from brakemon.rulebook.tables import image_tables
from brakemon.sheet.assessment import Assessment, Note
from brakemon.sheet.km_limits import has_track


class Contact(NamedTuple):
    """A unit that has answered, and the rulebook that it is taken to hold."""

    sender: Sender
    identity: Identity
    rulebook: Opened
    is_read_back: bool = False  # the tables are the unit's own image


def _holds(identity: Identity) -> str:
    return f"the unit holds {identity.rulebook} (checksum {identity.checksum})"


def with_tables(sender: Sender, identity: Identity, rulebook: str | None) -> Contact:
    """The named rulebook, or else the shipped one that the unit holds, or else its own image."""
    if rulebook is not None:
        return Contact(sender, identity, open_rulebook(rulebook))
    warnings = []
    if identity.rulebook in shipped_rulebooks():
        shipped = open_rulebook(identity.rulebook)
        if shipped.tables.image.checksum == identity.checksum:
            return Contact(sender, identity, shipped)
        warnings.append(f"{_holds(identity)}, which differs from the shipped one; it is used")
    mend = "no shipped rulebook has that checksum; name its source or image with --rulebook"
    with adding_to_errors(f"{_holds(identity)}, and {mend}"):
        tables = image_tables("the unit's image", read_image(sender, identity))
    return Contact(sender, identity, Opened(tables, warnings), is_read_back=True)


def check_tables(unit: Contact) -> None:
    image = unit.rulebook.tables.image
    if image.checksum != unit.identity.checksum:
        mend = "flash the unit, or leave --rulebook out to use what it holds"
        raise UserError(
            f"{_holds(unit.identity)}, not {image.name} (checksum {image.checksum}); {mend}"
        )


def _may_show(ours: Assessment, shown: Shown) -> bool:
    """With a track, the section's speed is only the ceiling for the place where the train is."""
    leg, decision = ours.sections()[shown.section - 1]
    if has_track(ours.image, leg):
        return rank(shown.allowed_kmh) <= rank(decision.allowed_kmh)
    return shown.allowed_kmh in (None, decision.allowed_kmh)


def check_speeds(ours: Assessment, shown: Shown) -> None:
    speeds = [decision.allowed_kmh for decision in ours.decisions]
    if (
        shown.route_kmh != speeds
        or not 1 <= shown.section <= len(speeds)
        or not _may_show(ours, shown)
    ):
        raise UserError(
            f"the unit works out other speeds ({shown.route_kmh}); "
            "do not rely on it until it is flashed again"
        )


def is_withheld(ours: Assessment, shown: Shown) -> bool:
    """Whether the unit shows no speed for a reason of its own, not of the tables."""
    return shown.allowed_kmh is None and shown.reason != ours.decisions[shown.section - 1].reason


def unit_notes(unit: Contact, ours: Assessment, shown: Shown) -> list[Note]:
    notes = []
    if is_withheld(ours, shown):
        text = say("the unit withholds its speed: {}", reason_text(shown.reason, SPOKEN))
        notes.append(Note("unit_withholds", "error", text))
    may_have_loads = ours.image.file.format == 1 or has_loads(ours.image)
    if unit.is_read_back and ours.figures and may_have_loads:
        text = say("any loads by category were not checked; that needs --rulebook")
        notes.append(Note("loads_unchecked", "note", text))
    return notes
