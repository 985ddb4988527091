"""Resolves a journey between two stations into the sections that it runs over."""

import heapq
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import combinations, count, pairwise

from brakecore.image.reader import Image
from brakecore.image.records import Section
from brakecore.rules.speed import Leg
from brakecore.text import fold
from brakecore.vocabulary import MAX_SECTIONS
from brakemon.errors import UserError, suggestion
from brakemon.rulebook.image.contents import ClosedTracks, closed_tracks

_MAX_WAYS = 4


@dataclass(frozen=True)
class Route:
    legs: list[Leg]
    other_lines: list[str]  # that also join the two stations
    closed: list[tuple[str, str]] = field(default_factory=list)  # lines used against a rule; why


@dataclass(frozen=True)
class _Way:
    legs: tuple[Leg, ...]
    stations: tuple[str, ...]
    rules: frozenset[tuple[str, ClosedTracks]] = frozenset()  # on the lines that it has used

    def closed(self, chosen: Sequence[str] = ()) -> list[tuple[str, str]]:
        """DSB 6: the lines, but for those chosen, that this train is to keep off, and why."""
        passed = set(map(fold, self.stations))
        binding = [(line, rule) for line, rule in self.rules if passed & set(map(fold, rule.via))]
        return sorted({(line, rule.source) for line, rule in binding if line not in chosen})

    def lines(self) -> frozenset[str]:
        return frozenset(leg.section.line for leg in self.legs)

    def changes(self) -> int:
        return sum(one.section.line != two.section.line for one, two in pairwise(self.legs))


def describe(legs: Sequence[Leg]) -> str:
    steps = [
        leg.destination + (f" (line {leg.section.line})" if leg.section.line else "")
        for leg in legs
    ]
    return " > ".join([legs[0].origin, *steps])


def stations_on(image: Image, leg: Leg) -> list[str]:
    stations = image.stations(leg.section)
    keys = [fold(station) for station in stations]
    return stations[keys.index(fold(leg.origin)) : keys.index(fold(leg.destination)) + 1]


class Network:
    def __init__(self, image: Image) -> None:
        self._image = image
        self._names: dict[bytes, str] = {}
        self._legs_from: dict[str, list[_Way]] = {}  # ways of one leg, without their origin
        self.lines: set[str] = set()
        for index in range(image.section_count):
            self._add(image.section(index))

    def _add(self, section: Section) -> None:
        self.lines.add(section.line)
        stations = [
            self._names.setdefault(fold(each), each) for each in self._image.stations(section)
        ]
        tracks = closed_tracks(self._image, section)
        for first, last in combinations(range(len(stations)), 2):
            leg = Leg(section, stations[first], stations[last], None)
            passed = tuple(stations[first + 1 : last + 1])
            rules = frozenset(
                (section.line, rule) for rule in tracks if rule.first < last and first < rule.last
            )
            self._legs_from.setdefault(leg.origin, []).append(_Way((leg,), passed, rules))

    def station(self, typed: str) -> str:
        # The documents write "Århus H/Rbg" for Århus H and its marshalling yard.
        for name in (typed, typed.partition("/")[0]):
            if fold(name) in self._names:
                return self._names[fold(name)]
        hint = suggestion(typed, self._names.values())
        raise UserError(f"{self._image.name} has no station '{typed}'{hint}")

    def _ways(
        self,
        origin: str,
        destination: str,
        via: Sequence[str] = (),
        lines: Sequence[str] = (),
        only: set[str] | None = None,
        by_the_rules: bool = False,
    ) -> list[_Way]:
        """The ways with the fewest changes of line, and of those the fewest sections.

        They pass via in order, use each of lines, and keep to the lines in only.
        """
        order = count()
        queue = [((0, 0), next(order), _Way((), (origin,)))]
        visits: dict[object, list[tuple[int, int]]] = {}
        found: list[_Way] = []
        best = None
        while queue and (best is None or queue[0][0] == best):
            cost, _, way = heapq.heappop(queue)
            passed_via = [station for station in way.stations if station in via]
            used = way.lines() & set(lines)
            if passed_via != list(via[: len(passed_via)]):
                continue
            if by_the_rules and way.closed(lines):
                continue
            if way.stations[-1] == destination:
                if len(passed_via) == len(via) and used == set(lines):
                    found.append(way)
                    best = cost
                continue
            line = way.legs[-1].section.line if way.legs else None
            state = (way.stations[-1], line, len(passed_via), used, way.rules)
            costs = visits.setdefault(state, [])
            if len(costs) == _MAX_WAYS:
                continue
            costs.append(cost)
            for step in self._legs_from.get(way.stations[-1], []):
                on_line = only is None or step.legs[0].section.line in only
                if on_line and not set(step.stations) & set(way.stations):
                    longer = _Way(
                        way.legs + step.legs, way.stations + step.stations, way.rules | step.rules
                    )
                    heapq.heappush(
                        queue, ((longer.changes(), len(longer.legs)), next(order), longer)
                    )
        return found

    def _on_open_tracks(self, ways: list[_Way], lines: Sequence[str]) -> list[_Way]:
        """A rule on tracks moves a train to the line beside, never round by other stations."""
        found = [way for way in ways if not way.closed(lines)]
        for way in [] if found else ways:
            origin, *between, destination = way.stations
            found += self._ways(origin, destination, between, lines, by_the_rules=True)
        return found

    def route(
        self, origin: str, destination: str, via: Sequence[str] = (), lines: Sequence[str] = ()
    ) -> Route:
        origin, destination = self.station(origin), self.station(destination)
        via = [self.station(each) for each in via]
        for line in lines:
            if line not in self.lines:
                raise UserError(f"{self._image.name} has no line '{line}'")
        if origin == destination:
            raise UserError("--from and --to are the same station")
        ways = self._ways(origin, destination, via, lines)
        if lines and any(way.closed() for way in ways):
            # A line that tells open ways apart is not meant to open a closed one.
            open_ways = self._on_open_tracks(self._ways(origin, destination, via), ())
            ways = [way for way in open_ways if way.lines() >= set(lines)] or ways
        usable = self._on_open_tracks(ways, lines)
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
        return Route(legs, [] if via or lines else self._other_lines(legs), ways[0].closed())

    def _other_lines(self, legs: list[Leg]) -> list[str]:
        origin, destination = legs[0].origin, legs[-1].destination
        leaving = {step.legs[0].section.line for step in self._legs_from[origin]}
        others = leaving - {leg.section.line for leg in legs}
        return sorted(line for line in others if self._ways(origin, destination, only={line}))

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
