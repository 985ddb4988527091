"""Draws the speed page and the pages behind the INFO button."""

from brakecore.rules import findings
from brakecore.rules.speed import lowest, rests_on_stand_in
from brakecore.rules.train import Train
from brakeunit.cab import words
from brakeunit.cab.view import View
from brakeunit.screens.canvas import COLUMNS, DIGIT_WIDTH, Canvas
from brakeunit.screens.layout import fit, footer, paragraph, turn

_SIDE_X = 73
_SIDE_COLUMNS = 9
_SHORT_REASONS = {"table_end": "table end", "temporary": "La limit"}
_OFFERS = {
    "key_in": "Key in a train from its paper brake sheet?",
    "new_section": "Pick another section for this sheet?",
}


def draw_notice(canvas: Canvas, title: str, text: str, beat: int | None = None) -> None:
    """No speed, for a reason that lies with the unit. Without a beat, nothing is running."""
    canvas.text(0, title)
    canvas.no_speed(2)
    if beat is None:
        paragraph(canvas, 4, 4, text, 0)
    else:
        paragraph(canvas, 4, 3, text, beat)
        footer(canvas, "", beat)


def draw_speed(canvas: Canvas, view: View, beat: int) -> None:
    allowed_kmh, reason, why, image = view.allowed_kmh, view.reason, view.why, view.image
    if image is None:
        draw_notice(canvas, "TABLE FAULT", why, beat)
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
        canvas.text(3, _SHORT_REASONS.get(reason, reason), _SIDE_X)
        canvas.text(4, fit(words.brakes(train), beat, _SIDE_COLUMNS), _SIDE_X)
        if rests_on_stand_in(train, journey.decisions[view.index]):
            canvas.text(5, "*STAND-IN", _SIDE_X)
    if view.offered is not None:
        canvas.text(6, f"OK for {journey.decisions[view.offered].allowed_kmh} km/h on")
        footer(canvas, words.leg_name(journey.legs[view.offered]), beat)
        return
    if view.held or (view.unchecked and not (view.ahead() and turn(beat, 2))):
        canvas.text(6, _summary(train, beat))
    else:
        canvas.text(6, _ahead(view, len(journey.legs)))
    warned = any(findings.severity(finding) != "note" for finding in train.findings)
    footer(canvas, edition, beat, warned)


def _summary(train: Train, beat: int) -> str:
    """A question mark asks for OK."""
    text = words.summary(train)
    return fit(text if len(text) == COLUMNS else text + "?", beat)


def _ahead(view: View, sections: int) -> str:
    ahead_kmh = lowest(view.ahead())
    if not view.ahead():
        text = "Last section"
    elif ahead_kmh is None:
        text = "Ahead NO SPEED"
    else:
        text = f"Ahead {ahead_kmh} km/h"
    position = f"{view.index + 1}/{sections}"
    return text + " " * (COLUMNS - len(text) - len(position)) + position


def draw_page(canvas: Canvas, view: View, page: str, index: int, beat: int) -> None:
    """These pages keep the speed in their top line."""
    journey = view.journey
    title, hint = "Sheet", "OK: yes  INFO: no"
    if page in _OFFERS:
        paragraph(canvas, 2, 4, _OFFERS[page], beat)
    elif page == "totals" and journey:
        title, hint = "Train", "INFO: more"
        for offset, line in enumerate(words.totals(journey.train)):
            canvas.text(1 + offset, line)
    elif journey:
        found = findings.gravest_first(journey.train.findings)
        level = findings.severity(found[index])
        title, hint = level, f"INFO: more  {index + 1}/{len(found)}"
        paragraph(canvas, 2, 5, findings.wording(found[index]), beat)
    speed = words.speed(view.allowed_kmh)
    canvas.text(0, title.upper() + " " * (COLUMNS - len(title) - len(speed)) + speed)
    footer(canvas, hint, beat)
