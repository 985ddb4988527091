"""Keying in a paper brake sheet a step at a time."""

from brakecore.image.reader import Image
from brakecore.link.messages import leg_fields
from brakecore.rules.sheet_totals import needed_totals
from brakecore.rules.speed import whole_section
from brakecore.rules.vehicle_faults import allows_brake
from brakecore.vocabulary import MODES

# total: title, digits, unit, what one unit is in the frame
FIGURES = {
    "length_dm": ("LENGTH, ROUND UP", 3, "m", 10),
    "weight_dt": ("WEIGHT, ROUND UP", 4, "t", 10),
    "percent": ("BRAKE PERCENTAGE", 3, "%", 1),
    "half_axles": ("AXLES, ROUND UP", 3, "ax", 2),
    "braked_half_axles": ("BRAKED, ROUND DOWN", 3, "ax", 2),
    "max_kmh": ("STOCK'S TOP SPEED", 3, "km/h", 1),
}
ORDER = ("length_dm", "weight_dt", "percent", "half_axles", "braked_half_axles", "max_kmh")


class Entry:
    """Given the totals of a sheet already in force, it asks only for the section."""

    def __init__(self, image: Image, paper: tuple[str, dict[str, int]] | None = None) -> None:
        self._image = image
        self._paper = paper
        self._modes = [mode for mode in MODES if allows_brake(image, mode)] or list(MODES)
        self.mode = paper[0] if paper else "P" if "P" in self._modes else self._modes[0]
        self.section_index = 0
        self.values = dict.fromkeys(FIGURES, 0)
        self.step = 0
        self.digit = 0
        self.problem = ""

    def _figures(self) -> list[str]:
        needed = needed_totals(self._image, self.mode) + ["weight_dt", "max_kmh"]
        return [name for name in ORDER if name in needed]

    def field(self) -> str:
        fields = ["section"] + ([] if self._paper else ["mode"] + self._figures()) + ["check"]
        image = self._image
        if image.section(0).line != image.section(image.section_count - 1).line:
            fields.insert(0, "line")
        return fields[self.step]

    def totals(self) -> dict[str, int]:
        if self._paper:
            return self._paper[1]
        totals = {name: self.values[name] * FIGURES[name][3] for name in self._figures()}
        if not totals["max_kmh"] and not self._image.rules.figures_needs_speed:
            del totals["max_kmh"]
        return totals

    def change(self) -> None:
        field, image = self.field(), self._image
        if field == "line":
            line = image.section(self.section_index).line
            while image.section(self.section_index).line == line:
                self.section_index = (self.section_index + 1) % image.section_count
        elif field == "section":
            self.section_index = (self.section_index + 1) % image.section_count
        elif field == "mode":
            self.mode = self._modes[(self._modes.index(self.mode) + 1) % len(self._modes)]
        elif field in FIGURES:
            place = 10 ** (FIGURES[field][1] - 1 - self.digit)
            self.values[field] += -9 * place if self.values[field] // place % 10 == 9 else place

    def go_on(self) -> None:
        field = self.field()
        if field in FIGURES and self.digit + 1 < FIGURES[field][1]:
            self.digit += 1
        else:
            self.step, self.digit = self.step + 1, 0

    def go_back(self) -> bool:
        """False when there is nothing to go back to, which cancels the entry."""
        self.problem = ""
        if self.digit:
            self.digit -= 1
        elif self.step:
            self.step -= 1
        else:
            return False
        return True

    def contents(self) -> list[tuple[str, list[tuple[str, object]]]]:
        """The sheet as the frames that a sender would have used."""
        totals: list[tuple[str, object]] = [("mode", self.mode)]
        totals.extend(sorted(self.totals().items()))
        leg = whole_section(self._image.section(self.section_index))
        return [
            ("BEGIN", [("rulebook", self._image.name)]),
            ("SECTION", leg_fields(leg)),
            ("TOTALS", totals),
        ]
