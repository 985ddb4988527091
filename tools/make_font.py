"""Writes the firmware's font.py from the drawings in glyphs.txt. Run it after editing them."""

from pathlib import Path

TOOLS = Path(__file__).resolve().parent
FONT_PY = TOOLS.parent / "firmware" / "brakeunit" / "screens" / "font.py"
_SMALL_ROWS = 8
_BYTES_PER_LINE = 22

Drawing = list[str]


def _drawings() -> tuple[dict[str, Drawing], dict[str, Drawing]]:
    small: dict[str, Drawing] = {" ": ["....."] * _SMALL_ROWS}
    large: dict[str, Drawing] = {}
    for block in (TOOLS / "glyphs.txt").read_text(encoding="utf-8").strip().split("\n\n"):
        names, *rows = (line.split() for line in block.splitlines())
        for index, name in enumerate(names):
            (small if len(rows) == _SMALL_ROWS else large)[name] = [row[index] for row in rows]
    return small, large


def _doubled(drawing: Drawing) -> Drawing:
    return ["".join(pixel * 2 for pixel in row) for row in drawing for _ in range(2)]


def _pages(drawing: Drawing, width: int) -> bytes:
    """The display's order: a byte is eight pixels of a column, with the top one in bit 0."""
    rows = [row.ljust(width, ".") for row in drawing]
    return bytes(
        sum(1 << bit for bit, row in enumerate(rows[top : top + 8]) if row[x] == "#")
        for top in range(0, len(rows), 8)
        for x in range(width)
    )


def _constant(name: str, data: bytes) -> str:
    starts = range(0, len(data), _BYTES_PER_LINE)
    lines = ["".join(f"\\x{byte:02x}" for byte in data[at : at + _BYTES_PER_LINE]) for at in starts]
    return f"{name} = (\n" + "".join(f'    b"{line}"\n' for line in lines) + ")\n"


def _banner(small: dict[str, Drawing], text: str) -> bytes:
    glyphs = small if len(text) <= 10 else small | {" ": [".."] * _SMALL_ROWS}  # eleven just fit
    words = [".".join(glyphs[letter][y] for letter in text) for y in range(7)]
    letters = [row.center(128, ".") for y, row in enumerate(_doubled(words)) if y % 4 != 3]
    band = ["#" * 128, "", *letters, "", "#" * 128, "#" * 128]  # as drawn before it is inverted
    return bytes(byte ^ 0xFF for byte in _pages(band, 128))


def font_source() -> str:
    small, large = _drawings()
    beyond_ascii = "".join(name for name in small if not name.isascii())
    return "\n".join(
        [
            '"""Glyphs in display order. Written by tools/make_font.py; do not edit."""',
            "",
            "# SMALL holds the printable ASCII characters and then these, six columns each.",
            f'BEYOND_ASCII = "{beyond_ascii}"',
            _constant("SMALL", b"".join(_pages(drawing, 6) for drawing in small.values())),
            "# Ten digits, each four pages of 24 columns.",
            _constant(
                "DIGITS", b"".join(_pages(["", *_doubled(each), ""], 24) for each in large.values())
            ),
            "# Two pages of 128 columns, dark on light.",
            _constant("NO_SPEED", _banner(small, "NO SPEED")),
            "# These reach the unit in their language's file, and are left out of its code.",
            _constant("NO_SPEED_DA", _banner(small, "INGEN FART")),
            _constant("NO_SPEED_DE", _banner(small, "KEINE FAHRT")),
        ]
    )


if __name__ == "__main__":
    FONT_PY.write_text(font_source(), encoding="utf-8")
