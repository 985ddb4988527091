"""Reads a picture back as a speed and as text, by matching the font's glyphs."""

from brakeunit.screens import font

_CHARACTERS = [chr(code) for code in range(32, 127)] + list(font.BEYOND_ASCII)
_GLYPHS = {font.SMALL[6 * at : 6 * at + 6]: char for at, char in enumerate(_CHARACTERS)}
_LIT = {bytes(~(each << 1) & 0xFF for each in glyph): char for glyph, char in _GLYPHS.items()}
_GLYPHS |= _LIT | {b"\xff" * 6: " "}  # a lit underscore is no different
_DIGITS = {font.DIGITS[96 * digit : 96 * digit + 96]: str(digit) for digit in range(10)}
_BANNERS = {
    font.NO_SPEED: "NO SPEED",
    font.NO_SPEED_DA: "INGEN FART",
    font.NO_SPEED_DE: "KEINE FAHRT",
}
_WARNING_AT = 7 * 128 + 116


def speed(picture: bytes) -> int | None:
    """The large digits, or None."""
    cells = [
        b"".join(picture[page * 128 + x : page * 128 + x + 24] for page in range(2, 6))
        for x in (0, 24, 48)
    ]
    digits = "".join(_DIGITS.get(cell, "") for cell in cells)
    return int(digits) if digits else None


def _lines(picture: bytes) -> list[str]:
    lines = []
    for page in range(8):
        start = 73 if 2 <= page <= 5 and speed(picture) else 0
        row = picture[page * 128 : (page + 1) * 128]
        lines.append("".join(_GLYPHS.get(row[x : x + 6], " ") for x in range(start, 123, 6)))
    if banner := _BANNERS.get(bytes(picture[256:512])):
        lines[2:4] = [banner]
    return [" ".join(line.split()) for line in lines]


def text(picture: bytes) -> str:
    return " ".join(line for line in _lines(picture) if line)


def description(picture: bytes) -> str:
    """For someone who cannot see it: the speed first, then the lines from the top."""
    lines = _lines(picture)
    if _GLYPHS.get(picture[_WARNING_AT : _WARNING_AT + 6]) == "!":
        lines.append("!")
    if kmh := speed(picture):
        lines = [f"{kmh} km/h", *(line for line in lines if line != "km/h")]
    return "\n".join(line for line in lines if line)
