"""The braked-axle method for vacuum and screw brakes (RØHJ 6 b), in half axles."""

from brakecore.errors import Refusal
from brakecore.image.reader import Image
from brakecore.rules.figures import Figures
from brakecore.rules.train import Axles, Train


def _braked_axles(figures: Figures, axles: int) -> int:
    if figures.brake == "off":
        return 0
    listed = figures.spec.braked_axles if figures.spec else None
    return axles if listed is None else min(axles, listed)


def _halves_each(figures: Figures) -> int:
    return 1 if figures.empty else 2


def braked_halves(figures: Figures) -> int:
    """What a hauled vehicle adds. Without its axles, the count is refused at the end."""
    if figures.axles is None:
        return 0
    return _braked_axles(figures, figures.axles) * _halves_each(figures)


class AxleCount:
    """All the axles, and the traction's own. Which wagons' brakes count is decided elsewhere."""

    def __init__(self) -> None:
        self._own = 0
        self._own_braked = 0
        self._hauled = 0
        self._hauled_halves = 0
        self.first_unknown = 0

    def add(self, figures: Figures, position: int) -> None:
        axles = figures.axles
        if axles is None:
            self.first_unknown = self.first_unknown or position
        elif figures.working:
            self._own += axles
            self._own_braked += _braked_axles(figures, axles)
        else:
            self._hauled += axles
            self._hauled_halves += axles * _halves_each(figures)

    def finish(self, image: Image, train: Train, hauled_braked_halves: int) -> None:
        if self.first_unknown:
            text = f"vehicle {self.first_unknown}: the number of axles is missing"
            raise Refusal("vehicle", text)
        train.axles = Axles(self._hauled_halves, hauled_braked_halves)
        rules = image.rules
        most = min(
            rules.axles_own_times * self._own, rules.axles_own_braked_times * self._own_braked
        )
        if self._hauled <= most:
            train.note("own_axles")
            train.axles = Axles(
                self._hauled_halves + 2 * self._own, hauled_braked_halves + 2 * self._own_braked
            )
