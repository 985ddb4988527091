"""Searches a network for the ways between two stations."""

import heapq
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations, count, pairwise

from brakecore.image.records import Section
from brakecore.rules.speed import Leg
from brakecore.text import fold
from brakemon.rulebook.image.contents import ClosedTracks

_MAX_WAYS = 4


@dataclass(frozen=True)
class Way:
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


class Ways:
    def __init__(self) -> None:
        self._legs_from: dict[str, list[Way]] = {}  # ways of one leg, without their origin

    def add(self, section: Section, stations: list[str], tracks: Sequence[ClosedTracks]) -> None:
        for first, last in combinations(range(len(stations)), 2):
            leg = Leg(section, stations[first], stations[last], None)
            passed = tuple(stations[first + 1 : last + 1])
            rules = frozenset(
                (section.line, rule) for rule in tracks if rule.first < last and first < rule.last
            )
            self._legs_from.setdefault(leg.origin, []).append(Way((leg,), passed, rules))

    def best(
        self,
        origin: str,
        destination: str,
        via: Sequence[str] = (),
        lines: Sequence[str] = (),
        only: set[str] | None = None,
        by_the_rules: bool = False,
    ) -> list[Way]:
        """The ways with the fewest changes of line, and of those the fewest sections.

        They pass via in order, use each of lines, and keep to the lines in only.
        """
        order = count()
        queue = [((0, 0), next(order), Way((), (origin,)))]
        visits: dict[object, list[tuple[int, int]]] = {}
        found: list[Way] = []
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
                    longer = Way(
                        way.legs + step.legs, way.stations + step.stations, way.rules | step.rules
                    )
                    heapq.heappush(
                        queue, ((longer.changes(), len(longer.legs)), next(order), longer)
                    )
        return found

    def on_open_tracks(self, ways: list[Way], lines: Sequence[str]) -> list[Way]:
        """A rule on tracks moves a train to the line beside, never round by other stations."""
        found = [way for way in ways if not way.closed(lines)]
        for way in [] if found else ways:
            origin, *between, destination = way.stations
            found += self.best(origin, destination, between, lines, by_the_rules=True)
        return found

    def other_lines(self, legs: list[Leg]) -> list[str]:
        origin, destination = legs[0].origin, legs[-1].destination
        leaving = {step.legs[0].section.line for step in self._legs_from[origin]}
        others = leaving - {leg.section.line for leg in legs}
        return sorted(line for line in others if self.best(origin, destination, only={line}))
