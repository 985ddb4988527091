"""The two kinds of question. Their figures are small, so that none looks like a speed."""

from brakeunit.screens.canvas import GLYPH_WIDTH, Canvas
from brakeunit.screens.layout import footer, listing

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

_FIGURE_X = 36


def _draw_keys(canvas: Canvas, beat: int) -> None:
    canvas.text(6, canvas.texts.say("NEXT: change"))
    footer(canvas, canvas.texts.say("OK: on  INFO: back"), beat)


class Choice:
    """One of a list. Started at -1, it has no answer until the driver has picked one."""

    def __init__(
        self, title: str, size: int, label: "Callable[[int], str]", value: int = 0
    ) -> None:
        self._title = title
        self._size = size
        self._label = label
        self._shown: dict[int, str] = {}
        self.value = value

    def change(self) -> None:
        self.value = (self.value + 1) % self._size

    def go_on(self) -> bool:
        return self.value >= 0

    def go_back(self) -> bool:
        return True

    def draw(self, canvas: Canvas, beat: int) -> None:
        """Vehicles' labels take a Pico so long that it would miss presses, so they are kept."""
        before, self._shown = self._shown, {}

        def label(index: int) -> str:
            self._shown[index] = before.get(index) or self._label(index)
            return self._shown[index]

        canvas.text(0, self._title)
        listing(canvas, self._size, label, self.value, beat)
        _draw_keys(canvas, beat)


def one_of(title: str, labels: list[str], value: int = 0) -> Choice:
    return Choice(title, len(labels), lambda index: labels[index], value)


class Digits:
    """A figure, a digit at a time."""

    def __init__(self, title: str, digits: int, unit: str, value: int) -> None:
        self._title = title
        self._digits = max(digits, len(str(value)))
        self._unit = unit
        self._at = 0
        self.value = value

    def change(self) -> None:
        place = 10 ** (self._digits - 1 - self._at)
        self.value += -9 * place if self.value // place % 10 == 9 else place

    def go_on(self) -> bool:
        self._at += 1
        return self._at == self._digits

    def go_back(self) -> bool:
        self._at -= 1
        return self._at < 0

    def draw(self, canvas: Canvas, beat: int) -> None:
        canvas.text(0, self._title)
        digits = ("0" * self._digits + str(self.value))[-self._digits :]
        canvas.text(3, digits + " " + self._unit, _FIGURE_X)
        canvas.text(4, "^", _FIGURE_X + self._at * GLYPH_WIDTH)
        _draw_keys(canvas, beat)
