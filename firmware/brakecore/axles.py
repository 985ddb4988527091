"""The braked-axle method for vacuum and screw brakes (RØHJ 6 b), in half axles."""

from brakecore.errors import Refusal
from brakecore.figures import Figures
from brakecore.image import Image
from brakecore.terms import AXLE_MODES
from brakecore.train import Train


class AxleCount:
    def __init__(self) -> None:
        self._own = 0
        self._own_braked = 0
        self._hauled = 0
        self._hauled_halves = 0
        self._hauled_braked_halves = 0
        self._first_unknown = 0
        self._first_air_braked = 0

    def add(self, figures: Figures, position: int) -> None:
        if figures.uncounted:
            return
        axles = figures.axles
        if axles is None:
            self._first_unknown = self._first_unknown or position
            return
        braked = 0 if figures.brake == "off" else axles
        if figures.spec and figures.spec.braked_axles is not None:
            braked = min(braked, figures.spec.braked_axles)
        if figures.working:
            self._own += axles
            self._own_braked += braked
            return
        halves_each = 1 if figures.empty else 2
        self._hauled += axles
        self._hauled_halves += axles * halves_each
        if figures.brake in AXLE_MODES:
            self._hauled_braked_halves += braked * halves_each
        elif braked:
            self._first_air_braked = self._first_air_braked or position

    def finish(self, image: Image, train: Train) -> None:
        if self._first_unknown:
            text = f"vehicle {self._first_unknown}: the number of axles is missing"
            raise Refusal("vehicle", text)
        if self._first_air_braked:
            train.note("air_not_counted", position=self._first_air_braked)
        train.half_axles = self._hauled_halves
        train.braked_half_axles = self._hauled_braked_halves
        rules = image.rules
        most = min(
            rules.axles_own_times * self._own, rules.axles_own_braked_times * self._own_braked
        )
        if self._hauled <= most:
            train.note("own_axles")
            train.half_axles += 2 * self._own
            train.braked_half_axles += 2 * self._own_braked


def axles_needed(half_axles: int, one_in: int) -> int:
    """The braked axles that a fraction asks for; any part of an axle counts as a whole."""
    return (half_axles + 2 * one_in - 1) // (2 * one_in)
