"""An SSD1306 as seen from outside: I2C bytes and a reset line go in, a picture comes out."""

from brakeunit.drivers.ssd1306 import PAGES, WIDTH
from brakeunit.screens.canvas import as_text

ADDRESS = 0x3C
WAKE_MS = 100  # after its reset, a module can be deaf for this long
_WITH_ONE_ARGUMENT = (0x20, 0x81, 0x8D, 0xA8, 0xD3, 0xD5, 0xD9, 0xDA, 0xDB)
_WITHOUT_EFFECT_HERE = (0x2E, 0x40, 0xA4, 0xA6)
# What must have been set for the memory to appear whole and upright.
_UPRIGHT = {0x8D: 0x14, 0xA0: 1, 0xC0: 8, 0xAE: 1}
_PAGE_ADDRESSING = 2


class Oled:
    def __init__(self) -> None:
        self._memory = bytearray(b"\x55" * (WIDTH * PAGES))  # undefined at power-up
        self._settings: dict[int, int] = {}
        self._page = self._column = 0
        self.in_reset = True

    def set_reset(self, held: bool) -> None:
        """A reset turns the panel off, but leaves the memory as it was."""
        self.in_reset = held
        if held:
            self._settings.clear()
            self._page = self._column = 0

    def write(self, data: bytes) -> None:
        if self.in_reset:
            return
        if data[0] == 0x40:
            for byte in data[1:]:
                self._memory[self._page * WIDTH + self._column] = byte
                self._column = (self._column + 1) % WIDTH
        elif data[0] == 0x00:
            self._commands(data[1:])
        else:
            raise ValueError(f"control byte {data[0]:#x} is not modelled")

    def _commands(self, data: bytes) -> None:
        stream = iter(data)
        for command in stream:
            if command in _WITH_ONE_ARGUMENT:
                self._settings[command] = next(stream)
            elif command < 0x10:
                self._column = self._column & 0xF0 | command
            elif command < 0x18:
                self._column = self._column & 0x0F | (command & 0x07) << 4
            elif 0xB0 <= command <= 0xB7:
                self._page = command & 0x07
            elif command in (0xA0, 0xA1, 0xAE, 0xAF):
                self._settings[command & 0xFE] = command & 1
            elif command in (0xC0, 0xC8):
                self._settings[0xC0] = command & 8
            elif command not in _WITHOUT_EFFECT_HERE:
                raise ValueError(f"command {command:#x} is not modelled")
        if self._settings.get(0x20, _PAGE_ADDRESSING) != _PAGE_ADDRESSING:
            raise ValueError("only page addressing is modelled")

    def picture(self) -> bytes:
        """In the controller's byte order. All dark unless it is set up and on."""
        lit = all(self._settings.get(command) == value for command, value in _UPRIGHT.items())
        return bytes(self._memory) if lit else bytes(WIDTH * PAGES)


def _as_braille(picture: bytes) -> list[str]:
    left, right = (0x01, 0x02, 0x04, 0x40), (0x08, 0x10, 0x20, 0x80)

    def dots(x: int, y: int, weights: tuple[int, ...]) -> int:
        column = picture[y // 8 * WIDTH + x] >> y % 8
        return sum(weight for row, weight in enumerate(weights) if column >> row & 1)

    return [
        "".join(chr(0x2800 + dots(x, y, left) + dots(x + 1, y, right)) for x in range(0, WIDTH, 2))
        for y in range(0, PAGES * 8, 4)
    ]


def framed(picture: bytes, small: bool = False) -> list[str]:
    """For a terminal of 130 by 34 characters, or if small, of 66 by 18."""
    lines = _as_braille(picture) if small else list(as_text(picture))
    edge = "─" * len(lines[0])
    return [f"┌{edge}┐", *(f"│{line}│" for line in lines), f"└{edge}┘"]
