"""A picture in the display's byte order, drawn with page-aligned copies from the font."""

from brakeunit import font
from brakeunit.ssd1306 import PAGES, WIDTH

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

GLYPH_WIDTH = 6
COLUMNS = WIDTH // GLYPH_WIDTH
DIGIT_WIDTH = 24
DIGIT_PAGES = 4

_ASCII_GLYPHS = 95
_BLANK = bytes(WIDTH * PAGES)


def _glyph_index(char: str) -> int:
    index = ord(char) - 32
    if 0 <= index < _ASCII_GLYPHS:
        return index
    return _ASCII_GLYPHS + font.BEYOND_ASCII.find(char if char in font.BEYOND_ASCII else "□")


class Canvas:
    def __init__(self) -> None:
        self.picture = bytearray(_BLANK)

    def clear(self) -> None:
        self.picture[:] = _BLANK

    def text(self, page: int, text: str, x: int = 0) -> None:
        """Text that runs past the right edge is cut there."""
        starts = [_glyph_index(char) * GLYPH_WIDTH for char in text[: (WIDTH - x) // GLYPH_WIDTH]]
        drawn = b"".join([font.SMALL[start : start + GLYPH_WIDTH] for start in starts])
        self.picture[page * WIDTH + x : page * WIDTH + x + len(drawn)] = drawn

    def digits(self, top_page: int, digits: str, x: int) -> None:
        for digit in digits:
            for row in range(DIGIT_PAGES):
                start = (int(digit) * DIGIT_PAGES + row) * DIGIT_WIDTH
                at = (top_page + row) * WIDTH + x
                self.picture[at : at + DIGIT_WIDTH] = font.DIGITS[start : start + DIGIT_WIDTH]
            x += DIGIT_WIDTH

    def no_speed(self, top_page: int) -> None:
        self.picture[top_page * WIDTH : (top_page + 2) * WIDTH] = font.NO_SPEED


def as_text(picture: bytes) -> "Iterator[str]":
    """A picture as 32 lines of half-block characters."""
    for y in range(0, PAGES * 8, 2):
        page = picture[y // 8 * WIDTH : (y // 8 + 1) * WIDTH]
        yield "".join(" ▀▄█"[column >> y % 8 & 3] for column in page)
