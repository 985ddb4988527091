"""A file's pieces of line, joined where they meet, whichever way each is drawn."""

import heapq
import math
from collections.abc import Iterable, Iterator
from itertools import islice, pairwise, product

from brakemon.errors import UserError
from brakemon.rulebook.track import ride
from brakemon.rulebook.track.shapes import Vertex
from brakemon.rulebook.track.space import Place, between, place_at, turn

STEP_M = 25  # the most between a piece's nodes
MAX_GAP_M = 2_000
_LEAST_STEP_M = 4
_JOIN_M = 20
_MAX_NODES = 400_000
_GAP_COST = 3  # so that a way which is drawn comes before one which is guessed


def _drawn(line: list[Vertex]) -> Iterator[Place]:
    """GeoJSON's lines are straight in degrees."""
    yield place_at(*line[0][:2])
    for a, b in pairwise(line):
        end = place_at(*b[:2])
        count = math.ceil(math.dist(place_at(*a[:2]), end) / 1000)
        east = (b.longitude - a.longitude + 180) % 360 - 180
        for share in (index / count for index in range(1, count)):
            north = (b.latitude - a.latitude) * share
            yield place_at(a.latitude + north, a.longitude + east * share)
        yield end


class _Grid:
    """Finds the nodes within its size of a place."""

    def __init__(self, places: list[Place], nodes: Iterable[int], size_m: float) -> None:
        self._places, self._size_m = places, size_m
        self._cells: dict[tuple[int, ...], list[int]] = {}
        for node in nodes:
            cell = tuple(int(each // (2 * size_m)) for each in places[node])
            self._cells.setdefault(cell, []).append(node)

    def near(self, place: Place) -> list[tuple[float, int]]:
        """Nearest first, each with its distance."""
        lows = (int((each - self._size_m) // (2 * self._size_m)) for each in place)
        cells = product(*((low, low + 1) for low in lows))
        nodes = (node for cell in cells for node in self._cells.get(cell, ()))
        found = ((math.dist(place, self._places[node]), node) for node in nodes)
        return sorted(each for each in found if each[0] <= self._size_m)


class Network:
    def __init__(self, lines: list[list[Vertex]], reach_m: float) -> None:
        self.places: list[Place] = []
        self.links: list[list[int]] = []
        self.is_recorded = False
        self._piece: list[int] = []
        ends: list[tuple[int, int]] = []  # each with a node some way in from it
        for piece in (piece for line in lines for piece in self._pieces(line)):
            first = len(self.places)
            self._add(piece)
            last = len(self.places) - 1
            ends += [(first, min(last, first + 3)), (last, max(first, last - 3))]
        self.near = _Grid(self.places, range(len(self.places)), reach_m).near
        self._bridge({end: inner for end, inner in ends if not self._join(end, inner)})

    def _pieces(self, line: list[Vertex]) -> list[list[Place]]:
        places = [place_at(*vertex[:2]) for vertex in line]
        times_s = [vertex.time_s for vertex in line if vertex.time_s is not None]
        is_timed = len(times_s) == len(line) and times_s[0] < times_s[-1]
        if not (is_timed or ride.is_recorded(places)):
            return [[*islice(_drawn(line), len(line) + _MAX_NODES)]]  # more is refused anyway
        self.is_recorded = True
        return ride.cleaned(places, times_s if is_timed else [*map(float, range(len(line)))])

    def _add(self, piece: list[Place]) -> None:
        first, nodes = len(self.places), piece[:1]
        for place in piece[1:]:
            start = nodes[-1]
            length_m = math.dist(start, place)
            if length_m >= _LEAST_STEP_M or place is piece[-1]:
                count = math.ceil(length_m / STEP_M)
                nodes += [between(start, place, index / count) for index in range(1, count + 1)]
            if first + len(nodes) > _MAX_NODES:
                raise UserError("there is too much track in the file; keep the railway's own")
        self.places += nodes
        self._piece += [first] * len(nodes)
        self.links += [[] for _ in nodes]
        for node in range(first + 1, len(self.places)):
            self._link(node - 1, node)

    def _link(self, a: int, b: int) -> None:
        if b not in self.links[a]:
            self.links[a].append(b)
            self.links[b].append(a)

    def _join(self, end: int, inner: int) -> bool:
        """To each piece that it touches. Says whether one of them leads on."""
        joined, leads_on = set(), False
        behind, here = self.places[inner], self.places[end]
        for off_m, node in self.near(here):
            is_own = self._piece[node] == self._piece[end] and abs(node - end) < 20
            if off_m > 2 * STEP_M or is_own:
                continue
            if off_m <= _JOIN_M and self._piece[node] not in joined:
                joined.add(self._piece[node])
                self._link(end, node)
            if self._piece[node] in joined and off_m > _LEAST_STEP_M:
                leads_on |= turn(behind, here, self.places[node]) < 45
        return leads_on

    def _bridge(self, loose: dict[int, int]) -> None:
        """Each loose end to the nearest few that face it."""
        near = _Grid(self.places, loose, MAX_GAP_M).near
        for end, inner in loose.items():
            behind, here = self.places[inner], self.places[end]
            facing = (
                other
                for _, other in near(here)
                if self._piece[other] != self._piece[end]
                and turn(behind, here, self.places[other]) < 90
                and turn(here, self.places[other], self.places[loose[other]]) < 90
            )
            for other in islice(facing, 3):
                self._link(end, other)

    def is_gap(self, a: int, b: int) -> bool:
        return self._piece[a] != self._piece[b] and self.length_m((a, b)) > _JOIN_M

    def length_m(self, nodes: Iterable[int]) -> float:
        return sum(math.dist(self.places[a], self.places[b]) for a, b in pairwise(nodes))

    def passes(self, place: Place) -> list[tuple[float, int]]:
        """The nearest node of each pass that a piece makes by the place, with its distance."""
        near = self.near(place)
        off = {node: (off_m, node) for off_m, node in near}
        return [
            off[node]
            for _, node in near
            if all(
                off[node] <= off.get(other, off[node])
                for other in (node - 1, node + 1)
                if other in off and self._piece[other] == self._piece[node]
            )
        ]

    def ways(self, start: int, goals: set[int], slack_m: float) -> dict[int, list[int]]:
        """The shortest way to the nearest goal, and to those that are not much further."""
        came_from: dict[int, int] = {}
        found: dict[int, list[int]] = {}
        queue, enough = [(0.0, start, start)], math.inf
        while queue and len(found) < len(goals) and queue[0][0] <= enough:
            cost, node, before = heapq.heappop(queue)
            if node in came_from:
                continue
            came_from[node] = before
            if node in goals:
                enough = min(enough, cost + slack_m)
                way = [node]
                while way[-1] != start:
                    way.append(came_from[way[-1]])
                found[node] = way[::-1]
            for other in self.links[node]:
                if other not in came_from:
                    length_m = math.dist(self.places[node], self.places[other])
                    if self._piece[node] != self._piece[other]:
                        length_m *= _GAP_COST
                    heapq.heappush(queue, (cost + length_m, other, node))
        return found
