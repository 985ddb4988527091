"""A route as a unit holds it. Its names stay in the image, so long ones take no more memory."""

from brakecore.image.reader import Image
from brakecore.rules.speed import Leg, missing_leg

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import TypeAlias

    Route: TypeAlias = "list[Leg] | Legs"
    # The section's row, the first and last of its stations, and the temporary limit. A section
    # that the image lacks has its names in place of the row.
    Entry = tuple[int | str, int, int, int | None]


class Legs:
    """Used like a list. The leg that was read last is kept, as the loop asks for it often."""

    def __init__(self, image: Image) -> None:
        self._image = image
        self._entries: list[Entry] = []
        self._last: tuple[Entry, Leg] | None = None

    def __len__(self) -> int:
        return len(self._entries)

    def __iter__(self) -> "Iterator[Leg]":
        return map(self._read, self._entries)

    def __getitem__(self, index: int) -> Leg:
        return self._read(self._entries[index])

    def __setitem__(self, index: int, leg: Leg) -> None:
        self._entries[index] = self._entry(leg)

    def append(self, leg: Leg) -> None:
        self._entries.append(self._entry(leg))

    def _entry(self, leg: Leg) -> "Entry":
        section, origin, destination, temporary_kmh = leg
        if section.line_kmh == 0:
            return "\n".join(section[:3]), 0, 0, temporary_kmh
        stations = self._image.stations(section)
        return section.row, stations.index(origin), stations.index(destination), temporary_kmh

    def _read(self, entry: "Entry") -> Leg:
        if not self._last or self._last[0] != entry:
            row, first, last, temporary_kmh = entry
            if isinstance(row, str):
                line, origin, destination = row.split("\n", 2)
                return missing_leg(line, origin, destination, temporary_kmh)
            section = self._image.section(row)
            stations = self._image.stations(section)
            self._last = entry, Leg(section, stations[first], stations[last], temporary_kmh)
        return self._last[1]
