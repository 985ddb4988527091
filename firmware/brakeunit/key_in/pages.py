"""Draws the steps of keying in a sheet. Its figures are small, so none looks like a speed."""

from brakecore.image.reader import Image
from brakeunit.key_in.entry import FIGURES, ORDER, Entry
from brakeunit.screens.canvas import COLUMNS, GLYPH_WIDTH, Canvas
from brakeunit.screens.layout import fit, footer, paragraph

_FIGURE_X = 36


def draw_entry(canvas: Canvas, image: Image, entry: Entry, beat: int) -> None:
    field = entry.field()
    section = image.section(entry.section_index)
    if entry.problem:
        canvas.text(0, "CANNOT BE USED")
        paragraph(canvas, 2, 4, entry.problem, beat)
        footer(canvas, "INFO: back", beat)
        return
    if field in ("line", "section", "check"):
        canvas.text(2 if field == "check" else 3, fit(section.origin, beat))
        canvas.text(3 if field == "check" else 4, "→" + fit(section.destination, beat, COLUMNS - 1))
    if field == "check":
        canvas.text(0, "IS THIS THE SHEET?")
        totals = entry.totals()
        given = [name for name in ORDER if name in totals]
        figures = [f"{totals[name] // FIGURES[name][3]}{FIGURES[name][2]}" for name in given]
        paragraph(canvas, 4, 3, " ".join([entry.mode] + figures), beat)
        footer(canvas, "OK: yes  INFO: back", beat)
        return
    if field in FIGURES:
        title, count, unit, _ = FIGURES[field]
        digits = ("0" * count + str(entry.values[field]))[-count:]
        canvas.text(3, digits + " " + unit, _FIGURE_X)
        canvas.text(4, "^", _FIGURE_X + entry.digit * GLYPH_WIDTH)
    elif field == "mode":
        title = "Brake mode"
        canvas.text(3, entry.mode, _FIGURE_X)
    else:
        title = "Pick the " + field
        canvas.text(2, "Line " + section.line if section.line else "")
    canvas.text(0, title.upper())
    canvas.text(6, "NEXT: change")
    footer(canvas, "OK: on  INFO: back", beat)
