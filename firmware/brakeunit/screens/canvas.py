"""A picture in the display's byte order, drawn with page-aligned copies from the font."""

from brakecore.text import bare_letter, continues_character
from brakeunit.cab.texts import BANNER_BYTES, Texts
from brakeunit.drivers.ssd1306 import PAGES, WIDTH
from brakeunit.screens import font

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

GLYPH_WIDTH = 6
COLUMNS = WIDTH // GLYPH_WIDTH
DIGIT_WIDTH = 24
DIGIT_PAGES = 4

_ASCII_GLYPHS = 95
_ZERO = 48
_BLANK_PAGE = bytes(WIDTH)
_HALF_BLOCKS = (" ", "▀", "▄", "█")


def _beyond_ascii(char: str, data: bytes) -> int:
    """A letter that the font lacks is drawn without its accent, and anything else as a box."""
    if char in font.BEYOND_ASCII:
        return _ASCII_GLYPHS + font.BEYOND_ASCII.find(char)
    letter = bare_letter(data[0], data[-1])
    return letter - 32 if letter else _ASCII_GLYPHS + font.BEYOND_ASCII.find("□")


def _glyphs(text: str) -> list[bytes]:
    """By way of its bytes, because iterating over a str would intern its characters."""
    data, small = text.encode(), font.SMALL
    if data and min(data) >= 32 and max(data) < 127:
        return [small[(byte - 32) * GLYPH_WIDTH : (byte - 31) * GLYPH_WIDTH] for byte in data]
    glyphs: list[bytes] = []
    for at, byte in enumerate(data):
        index = byte - 32
        if not 0 <= index < _ASCII_GLYPHS:
            if continues_character(byte):
                continue
            char = text[len(glyphs) : len(glyphs) + 1]
            index = _beyond_ascii("ß" if char == "ẞ" else char, data[at : at + 2])
        glyphs.append(small[index * GLYPH_WIDTH : (index + 1) * GLYPH_WIDTH])
    return glyphs


class Canvas:
    def __init__(self, texts: Texts) -> None:
        self.texts = texts  # in the language of the display
        self.picture = bytearray(WIDTH * PAGES)

    def clear(self) -> None:
        view = memoryview(self.picture)
        for at in range(0, WIDTH * PAGES, WIDTH):
            view[at : at + WIDTH] = _BLANK_PAGE

    def text(self, page: int, text: str, x: int = 0) -> None:
        """Text that runs past the right edge is cut there."""
        room = (WIDTH - x) // GLYPH_WIDTH
        drawn = b"".join(_glyphs(text if len(text) <= room else text[:room]))
        self.picture[page * WIDTH + x : page * WIDTH + x + len(drawn)] = drawn

    def digits(self, top_page: int, digits: str, x: int) -> None:
        for digit in digits.encode():
            for row in range(DIGIT_PAGES):
                start = ((digit - _ZERO) * DIGIT_PAGES + row) * DIGIT_WIDTH
                at = (top_page + row) * WIDTH + x
                self.picture[at : at + DIGIT_WIDTH] = font.DIGITS[start : start + DIGIT_WIDTH]
            x += DIGIT_WIDTH

    def no_speed(self, top_page: int) -> None:
        banner = self.texts.held[:BANNER_BYTES] or font.NO_SPEED
        self.picture[top_page * WIDTH : (top_page + 2) * WIDTH] = banner


def as_text(picture: bytes) -> "Iterator[str]":
    """A picture as 32 lines of half-block characters."""
    for y in range(0, PAGES * 8, 2):
        page = picture[y // 8 * WIDTH : (y // 8 + 1) * WIDTH]
        yield "".join(_HALF_BLOCKS[column >> y % 8 & 3] for column in page)
