"""Routes as a crew picks them: along one line at a time, so that no way has to be guessed."""

from binascii import crc32

from brakecore.image.reader import Image
from brakecore.rules.speed import Leg, missing_leg, stations_on
from brakecore.text import fold
from brakecore.vocabulary import MAX_SECTIONS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator

    # For each station, the last step of the way there: a row of sections, and two of its stations.
    Steps = dict[int, tuple[int, int, int] | None]

MAX_LISTED = 250  # lines, and sections of one line; it bounds the memory


def station_key(name: str) -> int:
    """A small integer takes no memory of its own."""
    key: int = crc32(fold(name)) & 0x3FFFFFFF
    return key


def line_names(
    image: Image, breathe: "Callable[[], None]", leaving: int | None = None
) -> list[str]:
    """All, or those that lead away from a station. breathe is called while the work lasts."""
    names: list[str] = []
    for index in range(image.section_count):
        breathe()
        section = image.section(index)
        if section.line in names or len(names) == MAX_LISTED:
            continue
        if leaving is None or leaving in map(station_key, image.stations(section)[:-1]):
            names.append(section.line)
    return names


class Line:
    """Stations are given by station_key."""

    def __init__(self, image: Image, name: str, breathe: "Callable[[], None]") -> None:
        self.name = name
        self._image = image
        self._breathe = breathe
        self._rows: list[tuple[int, tuple[int, ...]]] = []  # a section's index, and its stations
        for index in range(image.section_count):
            breathe()
            section = image.section(index)
            if section.line == name and len(self._rows) < MAX_LISTED:
                self._rows.append((index, tuple(map(station_key, image.stations(section)))))

    def stations(self) -> list[int]:
        """In the order in which the rulebook first names them."""
        found: list[int] = []
        for _, keys in self._rows:
            found += [key for key in keys if key not in found]
        return found

    def name_of(self, station: int) -> str:
        index, keys = next(row for row in self._rows if station in row[1])
        return self._image.stations(self._image.section(index))[keys.index(station)]

    def _search(self, origin: int, within: "list[int] | None" = None) -> "Steps":
        """The ways with the fewest sections, which part only at stations within.

        A station with two such ways gets None, and nothing beyond it is reached.
        """
        steps: Steps = {origin: None}
        frontier = [origin]
        for _ in range(MAX_SECTIONS):
            self._breathe()
            found: Steps = {}
            for row, (_, keys) in enumerate(self._rows):
                for first in [at for at, key in enumerate(keys) if key in frontier]:
                    for last in range(first + 1, len(keys)):
                        if keys[last] in steps:
                            break
                        found[keys[last]] = None if keys[last] in found else (row, first, last)
            steps.update(found)
            frontier = [key for key in found if found[key] and (within is None or key in within)]
            if not frontier:
                break
        return steps

    def destinations(self, origin: int) -> list[int]:
        steps = self._search(origin)
        return [station for station in self.stations() if steps.get(station)]

    def legs(self, origin: int, destination: int, within: "list[int] | None" = None) -> list[Leg]:
        """Empty if there is no way, or more than one."""
        steps, legs = self._search(origin, within), []
        while step := steps.get(destination):
            row, first, last = step
            index, keys = self._rows[row]
            section = self._image.section(index)
            names = self._image.stations(section)
            legs.append(Leg(section, names[first], names[last], None))
            destination = keys[first]
        return legs[::-1]


def way_back(image: Image, legs: "Iterable[Leg]", breathe: "Callable[[], None]") -> "Iterator[Leg]":
    """Given a route's legs from the last to the first: the same line and stations the other way."""
    line = None
    for leg in legs:
        if line is None or line.name != leg.section.line:
            line = Line(image, leg.section.line, breathe)
        passed = [station_key(name) for name in stations_on(image, leg)]
        back = line.legs(passed[-1], passed[0], passed)
        yield from back or [missing_leg(line.name, leg.destination, leg.origin)]
