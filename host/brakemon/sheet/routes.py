"""Resolves a journey between two stations into the sections that it runs over."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from brakecore.image.reader import Image
from brakecore.image.records import Section
from brakecore.rules.places import KmLimit
from brakecore.rules.speed import Leg, stations_on
from brakecore.text import fold, meant
from brakecore.vocabulary import MAX_SECTIONS
from brakemon.errors import UserError, suggestion
from brakemon.rulebook.image.contents import closed_tracks
from brakemon.sheet.ways import Ways


@dataclass(frozen=True)
class Route:
    legs: list[Leg]
    other_lines: list[str]  # that also join the two stations
    closed: list[tuple[str, str]] = field(default_factory=list)  # lines used against a rule; why
    km_limits: list[KmLimit] = field(default_factory=list)  # not yet in the legs


def describe(legs: Sequence[Leg]) -> str:
    steps = [
        leg.destination + (f" (line {leg.section.line})" if leg.section.line else "")
        for leg in legs
    ]
    return " > ".join([legs[0].origin, *steps])


class Network:
    def __init__(self, image: Image) -> None:
        self._image = image
        self._names: dict[bytes, str] = {}
        self._ways = Ways()
        self.lines: set[str] = set()
        for index in range(image.section_count):
            self._add(image.section(index))

    def _add(self, section: Section) -> None:
        self.lines.add(section.line)
        stations = [
            self._names.setdefault(fold(each), each) for each in self._image.stations(section)
        ]
        self._ways.add(section, stations, closed_tracks(self._image, section))

    def stations(self) -> list[str]:
        """In the order in which the rulebook first names them."""
        return list(self._names.values())

    def station(self, typed: str) -> str:
        # The documents write "Århus H/Rbg" for Århus H and its marshalling yard.
        for name in (typed, typed.partition("/")[0]):
            if fold(name) in self._names:
                return self._names[fold(name)]
            if found := meant(name, self._names.values()):
                return found
        hint = suggestion(typed, self._names.values())
        raise UserError(f"{self._image.name} has no station '{typed}'{hint}")

    def route(
        self, origin: str, destination: str, via: Sequence[str] = (), lines: Sequence[str] = ()
    ) -> Route:
        origin, destination = self.station(origin), self.station(destination)
        via = [self.station(each) for each in via]
        lines = [each if each in self.lines else meant(each, self.lines) or each for each in lines]
        for line in lines:
            if line not in self.lines:
                raise UserError(f"{self._image.name} has no line '{line}'")
        if origin == destination:
            raise UserError("--from and --to are the same station")
        ways = self._ways.best(origin, destination, via, lines)
        if lines and any(way.closed() for way in ways):
            # A line that tells open ways apart is not meant to open a closed one.
            open_ways = self._ways.on_open_tracks(self._ways.best(origin, destination, via), ())
            ways = [way for way in open_ways if way.lines() >= set(lines)] or ways
        usable = self._ways.on_open_tracks(ways, lines)
        if ways and not usable:
            line, source = ways[0].closed(lines)[0]
            raise UserError(
                f"this train is to keep off line {line} there ({source}); "
                f"if its announcement says otherwise, add --line {line}"
            )
        ways = usable
        ways = [way for way in ways if len(way.legs) == 1 and _is_whole(way.legs[0])] or ways
        # Ways that run over the same figures between the same stations are one way.
        ways = list({tuple(map(_figures, way.legs)): way for way in reversed(ways)}.values())[::-1]
        if not ways:
            asked = " that way" if via or lines else ""
            raise UserError(
                f"{self._image.name} has no sections from {origin} to {destination}{asked}"
            )
        if len(ways) > 1:
            listed = "".join(f"\n  {describe(way.legs)}" for way in ways)
            raise UserError(f"there are several ways; choose with --via or --line:{listed}")
        legs = list(ways[0].legs)
        if len(legs) > MAX_SECTIONS:
            raise UserError(f"a route has {MAX_SECTIONS} sections at most; divide the journey")
        return Route(legs, [] if via or lines else self._ways.other_lines(legs), ways[0].closed())

    def with_temporary_limit(
        self, legs: list[Leg], one: str, other: str, speed_kmh: int
    ) -> list[Leg]:
        """A limit (La) between two stations holds for each section that it touches."""
        ends = {fold(self.station(one)), fold(self.station(other))}
        hops = [
            (index, fold(start), fold(end))
            for index, leg in enumerate(legs)
            for start, end in pairwise(stations_on(self._image, leg))
        ]
        first = [at for at, (_, start, _) in enumerate(hops) if start in ends]
        last = [at for at, (_, _, end) in enumerate(hops) if end in ends]
        passed = {station for _, *stations in hops for station in stations}
        if len(ends) != 2 or not ends <= passed:
            raise UserError(f"--la: {one} - {other} is not a stretch of the route {describe(legs)}")
        touched = {index for index, _, _ in hops[first[0] : last[-1] + 1]}
        return [
            leg._replace(temporary_kmh=min(speed_kmh, leg.temporary_kmh or speed_kmh))
            if index in touched
            else leg
            for index, leg in enumerate(legs)
        ]


def _is_whole(leg: Leg) -> bool:
    section = leg.section
    return (fold(leg.origin), fold(leg.destination)) == (
        fold(section.origin),
        fold(section.destination),
    )


def _figures(leg: Leg) -> tuple[object, ...]:
    section = leg.section
    return (
        leg.origin,
        leg.destination,
        section.line_kmh,
        section.bands_ref,
        section.inside_ref,
        section.exceptions_ref,
    )


def gradient_leg(image: Image, table: str, gradient: int) -> Leg:
    """A row of a gradient table, as a section with no line speed."""
    rows = image.gradient_rows()
    gradients = [row.destination for row in rows if row.origin == table]
    if not gradients:
        names = ", ".join(dict.fromkeys(row.origin for row in rows)) or "none"
        raise UserError(f"{image.name} has no gradient table '{table}'; it has {names}")
    for row in rows:
        if (row.origin, row.destination) == (table, str(gradient)):
            return Leg(row, row.origin, row.destination, None)
    raise UserError(
        f"table {table} has no row for gradient {gradient}, only {', '.join(gradients)}"
    )
