"""Draws the speed page and the pages behind the INFO button."""

from brakecore.rules import findings
from brakecore.rules.speed import cause, lowest, rank, rests_on_stand_in
from brakecore.rules.train import Train
from brakecore.text import tenths, whole
from brakeunit.cab import words
from brakeunit.cab.texts import Texts
from brakeunit.cab.view import View
from brakeunit.screens.canvas import COLUMNS, DIGIT_WIDTH, Canvas
from brakeunit.screens.layout import fit, footer, listing, paragraph, turn

TYPE_CHECKING = False
if TYPE_CHECKING:
    from brakeunit.cab.words import Say

SIDE_X = 73
_SIDE_COLUMNS = 9
_SHORT_REASONS = {"table_end": "table end", "temporary": "La limit", "restriction": "limit"}


def draw_notice(canvas: Canvas, title: str, text: str, beat: int | None = None) -> None:
    """No speed, for a reason that lies with the unit. Without a beat, nothing is running."""
    canvas.text(0, title)
    canvas.no_speed(2)
    if beat is None:
        paragraph(canvas, 4, 4, text, 0)
    else:
        paragraph(canvas, 4, 3, text, beat)
        footer(canvas, "", beat)


def _why(view: View, texts: Texts) -> str:
    """Why there is no speed. A fault's own text is English, so other languages go by its code."""
    image, journey, refusal = view.image, view.journey, view.refusal
    if texts.language == "en":
        return view.why
    if image is None:
        return texts.of_code("fault_bad_tables")
    if refusal:
        text = texts.of_code("fault_" + refusal.code)
        position = whole(refusal.text.encode().split(b":")[0].replace(b"vehicle ", b""))
        return texts.say("vehicle {}: {}").format(position, text) if position else text
    if journey and view.reason not in words.STATES:
        return cause(image, journey.train, view.decision, texts)
    return words.state(view.reason, texts)


def has_warning(view: View) -> bool:
    found = view.journey.train.findings if view.journey else []
    return any(findings.severity(finding) != "note" for finding in found)


def _is_stand_in(view: View) -> bool:
    journey = view.journey
    return bool(journey and rests_on_stand_in(journey.train, journey.decisions[view.index]))


def reason_word(view: View, say: "Say", beat: int = 0) -> str:
    """Given the beat, a stand-in is named in turn with it."""
    if _is_stand_in(view) and turn(beat, 2):
        return say("*STAND-IN")
    return say(_SHORT_REASONS.get(view.reason, view.reason))


def draw_limit(canvas: Canvas, view: View, beat: int) -> None:
    """The section and its speed, or why it has none."""
    assert view.journey
    leg = view.journey.legs[view.index]
    canvas.text(0, fit(leg.origin, beat))
    canvas.text(1, "→" + fit(leg.destination, beat, COLUMNS - 1))
    if view.allowed_kmh is None:
        canvas.no_speed(2)
        paragraph(canvas, 4, 2, _why(view, canvas.texts), beat)
    else:
        digits = str(view.allowed_kmh)
        canvas.digits(2, digits, (3 - len(digits)) * DIGIT_WIDTH)
        canvas.text(2, "km/h", SIDE_X)


def _side(view: View, train: Train, say: "Say", beat: int) -> list[str]:
    side = _measures(train) if view.unchecked else [reason_word(view, say)]
    remarks = [say("*STAND-IN")] if _is_stand_in(view) else []
    restriction_kmh = view.restriction_kmh
    if restriction_kmh and restriction_kmh < rank(view.allowed_kmh):
        remarks.append(say("Limit {}").format(restriction_kmh))
    side.append(words.brakes(train, say))
    return side[:2] + [remarks[turn(beat, len(remarks))]] if remarks else side


def draw_speed(canvas: Canvas, view: View, beat: int) -> None:
    image, journey, say = view.image, view.journey, canvas.texts.say
    if image is None:
        draw_notice(canvas, say("TABLE FAULT"), _why(view, canvas.texts), beat)
        return
    edition = image.name + " " + (image.edition or image.checksum)
    if journey is None:
        canvas.text(0, say("Nothing has changed") if view.unchanged else "")
        canvas.no_speed(2)
        paragraph(canvas, 4, 3, _why(view, canvas.texts), beat)
        footer(canvas, edition, beat)
        return
    train = journey.train
    draw_limit(canvas, view, beat)
    for offset, text in enumerate(_side(view, train, say, beat) if view.allowed_kmh else ()):
        canvas.text(3 + offset, fit(text, beat, _SIDE_COLUMNS), SIDE_X)
    if view.offered is not None:
        speed = words.speed(journey.by_hand[view.offered].allowed_kmh, say)
        canvas.text(
            6, fit(say("OK: by hand, {}" if view.ride else "OK for {} on").format(speed), beat)
        )
        footer(canvas, words.leg_name(journey.legs[view.offered]), beat)
        return
    row = _ahead(view, say, len(journey.legs))
    last_row = say("Stepped by hand") if view.could_follow else edition
    asks = view.unchecked and not view.is_moving
    if view.held or asks:
        row, last_row = _vehicles(train, say), "  ".join(_measures(train))
    if asks and view.allowed_kmh:
        row, last_row = say("Check: {}").format(row), say("OK if all is right")
    canvas.text(6, say("Nothing has changed") if view.unchanged else fit(row, beat))
    footer(canvas, last_row, beat, has_warning(view))


def _vehicles(train: Train, say: "Say") -> str:
    if train.vehicles is None:
        return say("Sheet")
    return say("1 vehicle") if train.vehicles == 1 else say("{} vehicles").format(train.vehicles)


def _measures(train: Train) -> list[str]:
    figures = ((train.weight_dt, " t"), (train.length_dm, " m"))
    return [tenths(value) + unit for value, unit in figures if value is not None]


def _ahead(view: View, say: "Say", sections: int) -> str:
    ahead_kmh = lowest(view.ahead())
    if not view.ahead():
        text = say("Last section")
    elif ahead_kmh is None:
        text = say("Ahead NO SPEED")
    else:
        text = say("Ahead {} km/h").format(ahead_kmh)
    position = f"{view.index + 1}/{sections}"
    return text + " " * (COLUMNS - len(text) - len(position)) + position


def draw_page(canvas: Canvas, view: View, page: str, index: int, beat: int) -> None:
    """These pages keep the speed in their top line."""
    journey, say = view.journey, canvas.texts.say
    title = hint = ""
    if page == "menu":
        title, hint = say("CHANGE"), say("OK: yes  INFO: no")
        jobs, of_code = view.jobs, canvas.texts.of_code
        listing(canvas, len(jobs), lambda at: of_code("job_" + jobs[at]), index, beat)
        canvas.text(6, say("Stop to change more" if view.is_moving else "NEXT: down"))
    elif page == "totals" and journey:
        title, hint = say("TRAIN"), say("OK:change INFO:more")
        for offset, line in enumerate(words.totals(journey.train, say)):
            canvas.text(1 + offset, line)
    elif journey:
        found = findings.gravest_first(journey.train.findings)
        title = say(findings.severity(found[index]).upper())
        hint = say("INFO: more") + f"  {index + 1}/{len(found)}"
        paragraph(canvas, 2, 5, findings.wording(found[index], canvas.texts), beat)
    speed = words.speed(view.allowed_kmh, say)
    canvas.text(0, title + " " * (COLUMNS - len(title) - len(speed)) + speed)
    footer(canvas, hint, beat)
