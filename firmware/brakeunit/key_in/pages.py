"""Draws the steps of keying in a sheet. Its figures are small, so none looks like a speed."""

from brakecore.image.reader import Image
from brakeunit.cab.words import mode_name
from brakeunit.key_in.entry import FIGURES, ORDER, Entry
from brakeunit.screens.canvas import COLUMNS, GLYPH_WIDTH, Canvas
from brakeunit.screens.layout import fit, footer, paragraph

TYPE_CHECKING = False
if TYPE_CHECKING:
    from brakeunit.cab.words import Say

_FIGURE_X = 36


def _unit(figure: str, say: "Say") -> str:
    unit = FIGURES[figure][2]
    return say("ax") if unit == "ax" else unit


def draw_entry(canvas: Canvas, image: Image, entry: Entry, beat: int) -> None:
    field, say = entry.field(), canvas.texts.say
    section = image.section(entry.section_index)
    if entry.problem:
        canvas.text(0, say("CANNOT BE USED"))
        paragraph(canvas, 2, 4, say(entry.problem), beat)
        footer(canvas, say("INFO: back"), beat)
        return
    if field in ("line", "section", "check"):
        canvas.text(2 if field == "check" else 3, fit(section.origin, beat))
        canvas.text(3 if field == "check" else 4, "→" + fit(section.destination, beat, COLUMNS - 1))
    if field == "check":
        canvas.text(0, say("IS THIS THE SHEET?"))
        totals = entry.totals()
        given = [name for name in ORDER if name in totals]
        figures = [f"{totals[name] // FIGURES[name][3]}{_unit(name, say)}" for name in given]
        paragraph(canvas, 4, 3, " ".join([mode_name(entry.mode, say)] + figures), beat)
        footer(canvas, say("OK: yes  INFO: back"), beat)
        return
    if field in FIGURES:
        title, count = FIGURES[field][:2]
        digits = ("0" * count + str(entry.values[field]))[-count:]
        canvas.text(3, digits + " " + _unit(field, say), _FIGURE_X)
        canvas.text(4, "^", _FIGURE_X + entry.digit * GLYPH_WIDTH)
    elif field == "mode":
        title = "BRAKE MODE"
        canvas.text(3, mode_name(entry.mode, say), _FIGURE_X)
    else:
        title = "PICK THE LINE" if field == "line" else "PICK THE SECTION"
        canvas.text(2, say("Line {}").format(section.line) if section.line else "")
    canvas.text(0, say(title))
    canvas.text(6, say("NEXT: change"))
    footer(canvas, say("OK: on  INFO: back"), beat)
