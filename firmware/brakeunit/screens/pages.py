"""Draws the speed page and the pages behind the INFO button."""

from brakecore.rules import findings
from brakecore.rules.speed import cause, lowest, rests_on_stand_in
from brakecore.rules.train import Train
from brakecore.text import whole
from brakeunit.cab import words
from brakeunit.cab.texts import Texts
from brakeunit.cab.view import View
from brakeunit.screens.canvas import COLUMNS, DIGIT_WIDTH, Canvas
from brakeunit.screens.layout import fit, footer, paragraph, turn

TYPE_CHECKING = False
if TYPE_CHECKING:
    from brakeunit.cab.words import Say

_SIDE_X = 73
_SIDE_COLUMNS = 9
_SHORT_REASONS = {"table_end": "table end", "temporary": "La limit"}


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
        return cause(image, journey.train, journey.decisions[view.index], texts)
    return words.state(view.reason, texts)


def draw_speed(canvas: Canvas, view: View, beat: int) -> None:
    allowed_kmh, reason, image, say = view.allowed_kmh, view.reason, view.image, canvas.texts.say
    why = _why(view, canvas.texts) if allowed_kmh is None else ""
    if image is None:
        draw_notice(canvas, say("TABLE FAULT"), why, beat)
        return
    edition = image.name + " " + (image.edition or image.checksum)
    journey = view.journey
    if journey is None:
        canvas.no_speed(2)
        paragraph(canvas, 4, 3, why, beat)
        footer(canvas, edition, beat)
        return
    train, leg = journey.train, journey.legs[view.index]
    canvas.text(0, fit(leg.origin, beat))
    canvas.text(1, "→" + fit(leg.destination, beat, COLUMNS - 1))
    if allowed_kmh is None:
        canvas.no_speed(2)
        paragraph(canvas, 4, 2, why, beat)
    else:
        digits = str(allowed_kmh)
        canvas.digits(2, digits, (3 - len(digits)) * DIGIT_WIDTH)
        canvas.text(2, "km/h", _SIDE_X)
        canvas.text(3, say(_SHORT_REASONS.get(reason, reason)), _SIDE_X)
        canvas.text(4, fit(words.brakes(train, say), beat, _SIDE_COLUMNS), _SIDE_X)
        if rests_on_stand_in(train, journey.decisions[view.index]):
            canvas.text(5, say("*STAND-IN"), _SIDE_X)
    if view.offered is not None:
        canvas.text(6, say("OK for {} km/h on").format(journey.decisions[view.offered].allowed_kmh))
        footer(canvas, words.leg_name(journey.legs[view.offered]), beat)
        return
    if view.held or (view.unchecked and not (view.ahead() and turn(beat, 2))):
        canvas.text(6, _summary(train, say, beat))
    else:
        canvas.text(6, _ahead(view, say, len(journey.legs)))
    warned = any(findings.severity(finding) != "note" for finding in train.findings)
    footer(canvas, edition, beat, warned)


def _summary(train: Train, say: "Say", beat: int) -> str:
    """A question mark asks for OK."""
    text = words.summary(train, say)
    return fit(text if len(text) == COLUMNS else text + "?", beat)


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
    if page in ("key_in", "new_section"):
        title, hint = say("SHEET"), say("OK: yes  INFO: no")
        paragraph(canvas, 2, 4, canvas.texts.of_code("offer_" + page), beat)
    elif page == "totals" and journey:
        title, hint = say("TRAIN"), say("INFO: more")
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
