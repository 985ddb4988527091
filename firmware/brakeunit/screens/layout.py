"""Fits text to the display. What is too long is shown in turns, never just cut off."""

from brakeunit.screens.canvas import COLUMNS, GLYPH_WIDTH, Canvas

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

MARKS_X = 116
BEAT_MS = 500
BEATS_PER_TURN = 4
_LIST_ROWS = 4
_ALIVE = ("|", "/", "-", "\\")


def turn(beat: int, count: int) -> int:
    return beat // BEATS_PER_TURN % count


def wrap(text: str, columns: int) -> list[str]:
    lines = [""]
    for word in text.split():
        if lines[-1] and len(lines[-1]) + 1 + len(word) <= columns:
            lines[-1] += " " + word
        else:
            lines += [word[at : at + columns] for at in range(0, len(word), columns)]
    return lines[1:]


def fit(text: str, beat: int, columns: int = COLUMNS) -> str:
    if len(text) <= columns:
        return text
    pieces = wrap(text, columns - 2)
    index = turn(beat, len(pieces))
    return ("…" if index else "") + pieces[index] + ("…" if index + 1 < len(pieces) else "")


def paragraph(canvas: Canvas, top_page: int, pages: int, text: str, beat: int) -> None:
    text = text[:1].upper() + text[1:]
    lines = wrap(text, COLUMNS)
    if len(lines) > pages:
        lines = wrap(text, COLUMNS - 1)
        first = turn(beat, (len(lines) + pages - 1) // pages) * pages
        more = "…" if first + pages < len(lines) else ""
        lines = lines[first : first + pages]
        lines[-1] += more
    for offset, line in enumerate(lines):
        canvas.text(top_page + offset, line)


def listing(canvas: Canvas, size: int, label: "Callable[[int], str]", at: int, beat: int) -> None:
    """A few rows around the pointer. Only the one that it points to is shown whole."""
    first = max(0, min(at - 1, size - _LIST_ROWS))
    for page, has_more in ((1, first > 0), (6, first + _LIST_ROWS < size)):
        canvas.text(page, "…" if has_more else "", (COLUMNS - 1) * GLYPH_WIDTH)
    for row, index in enumerate(range(first, min(size, first + _LIST_ROWS))):
        text = fit(label(index), beat if index == at else 0, COLUMNS - 1)
        canvas.text(2 + row, ("→" if index == at else " ") + text)


def footer(canvas: Canvas, text: str, beat: int, warning: bool = False) -> None:
    """The last line ends in a turning mark: a stopped program leaves its picture lit."""
    marks = ("!" if warning else " ") + _ALIVE[beat % len(_ALIVE)]
    canvas.text(7, fit(text, beat, COLUMNS - 2))
    canvas.text(7, marks, MARKS_X)
