"""Turns a posted form into an edit of the draft. A field that is left out stays as it is."""

from dataclasses import replace

from flask import request
from werkzeug.exceptions import BadRequest

from brakecore.image.reader import Image
from brakecore.rules.vehicle import FIGURES
from brakecore.vocabulary import CONDITIONS, MOVEMENTS
from brakemon.desk.texts import t
from brakemon.errors import UserError
from brakemon.jobs.drafts import dropping, edits, journeys
from brakemon.jobs.drafts.edits import typed
from brakemon.jobs.drafts.model import Draft, Dropped, Journey, Options
from brakemon.sheet.km_limits import metre

MAX_TRAIN_NUMBER = 24
WAYS_BACK = ("run_round", "turned", "propelled")
_MAX_WAYPOINTS = 8
_MAX_WHOLE = 99_999


def _text(name: str, was: str = "") -> str:
    """A ticked box follows a hidden field of its name, so the last value counts."""
    values = request.form.getlist(name)
    return typed(values[-1]) if values else was


def _texts(name: str, was: tuple[str, ...]) -> tuple[str, ...]:
    if name not in request.form:
        return was
    return tuple(dict.fromkeys(filter(None, map(typed, request.form.getlist(name)))))[
        :_MAX_WAYPOINTS
    ]


def _flag(name: str, was: bool) -> bool:
    return _text(name, "yes" if was else "") == "yes"


def _whole(name: str, was: int | None = None, highest: int = _MAX_WHOLE) -> int | None:
    text = _text(name, str(was or ""))
    if text and not (text.isascii() and text.isdigit() and 1 <= int(text) <= highest):
        raise UserError(t("Give a whole number from 1 to {}.", highest))
    return int(text) if text else None


def _cells() -> dict[str, str]:
    return {name: _text(name) for name in request.form}


def _speed_kmh() -> int:
    highest = FIGURES["max_kmh"][2]
    speed_kmh = _whole("kmh", highest=highest)
    if speed_kmh is None:
        raise UserError(t("Give a whole number from 1 to {}.", highest))
    return speed_kmh


def _limit() -> journeys.Limit:
    return _text("one"), _text("other"), _speed_kmh()


def _km_limit() -> journeys.KmLimit:
    try:
        low_m, high_m = sorted(metre(_text(name)) for name in ("from_km", "to_km"))
    except ValueError as error:
        raise UserError(str(error)) from None
    return low_m, high_m, _speed_kmh()


def _journey(was: Journey) -> Journey:
    return replace(
        was,
        origin=_text("origin", was.origin),
        destination=_text("destination", was.destination),
        via=_texts("via", was.via),
        lines=_texts("lines", was.lines),
    )


def _options(was: Options) -> Options:
    movement = _text("movement", was.movement)
    if movement not in MOVEMENTS:
        raise BadRequest
    passengers = was.passengers
    if "passengers" in request.form:
        passengers = {"yes": True, "no": False}.get(_text("passengers"))
    return Options(
        number=_text("number", was.number)[:MAX_TRAIN_NUMBER],
        movement=movement,
        passengers=passengers,
        snow_clearing=_flag("snow_clearing", was.snow_clearing),
        r_elsewhere=_flag("r_elsewhere", was.r_elsewhere),
        unlisted=_flag("unlisted", was.unlisted),
        declared=tuple(each for each in CONDITIONS if _flag(each, each in was.declared)),
        gradient_letter=_text("gradient_letter", was.gradient_letter),
        category=_text("category", was.category),
        multiple=_flag("multiple", was.multiple),
        timetable_class=_text("timetable_class", was.timetable_class),
        timetable_t=_whole("timetable_t", was.timetable_t),
    )


def _reading(action: str, was: Dropped) -> Dropped:
    match action:
        case "mend":
            return dropping.mended(was, request.form.get("where", ""), _cells())
        case "locomotive":
            return replace(
                was, locomotives=(*was.locomotives, f"{_text('class')}:{_text('brake')}")
            )
        case "no_locomotives":
            return replace(was, locomotives=())
    return replace(
        was,
        unlisted=_flag("unlisted", was.unlisted),
        assume_empty=_flag("assume_empty", was.assume_empty),
        journey_section=_whole("journey_section", was.journey_section),
    )


def _files() -> list[tuple[str, bytes]]:
    uploads = [each for each in request.files.getlist("files") if each.filename]
    return [(each.filename or "", each.read(dropping.MAX_FILE_BYTES + 1)) for each in uploads]


def edited(image: Image, draft: Draft, action: str) -> Draft:
    key = _text("key")
    match action:
        case "stored":
            return edits.start_stored(image, draft, request.form.get("name", ""))
        case "attach":
            return edits.attach(image, draft, _text("name"))
        case "clear":
            return edits.cleared(draft)
        case "remove":
            return edits.remove(draft, key)
        case "forward" | "back":
            return edits.move(draft, key, 1 if action == "back" else -1)
        case "set" | "confirm":
            return edits.set_cells(draft, key, _cells(), confirm=action == "confirm")
        case _ if action in WAYS_BACK:
            return journeys.reverse(edits.turn_back(image, draft, action))
        case "journey":
            return journeys.reroute(draft, _journey(draft.journey))
        case "reverse":
            return journeys.reverse(draft)
        case "add_limit":
            return journeys.add_limit(draft, _limit())
        case "remove_limit":
            return journeys.remove_limit(draft, _limit())
        case "add_km_limit":
            return journeys.add_km_limit(draft, _km_limit())
        case "remove_km_limit":
            return journeys.remove_km_limit(draft, _km_limit())
        case "options":
            return edits.set_options(draft, _options(draft.options))
        case "drop" | "couple":
            return dropping.drop(image, draft, _files(), couples=action == "couple")
        case "reading" | "mend" | "locomotive" | "no_locomotives" if draft.dropped:
            return dropping.retry(image, draft, _reading(action, draft.dropped))
        case "discard":
            return replace(draft, dropped=None)
    raise BadRequest
