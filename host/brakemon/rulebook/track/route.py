"""Finds a line's way through the network by its ties, and lets it run on beyond both ends."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from brakemon.rulebook.track.network import Network
from brakemon.rulebook.track.space import Place, Polyline, between, turn

OVERHANG_M = 500
EXTENSION_M = 300  # where the file has less than this beyond an end
_MOST_PASSES = 6
_BASE_M, _NOISY_BASE_M = 40, 120  # a direction is taken over this length
_KINK_DEGREES = 50


class Tie(NamedTuple):
    at_m: int
    place: Place


class Route(NamedTuple):
    line: Polyline
    ties: list[tuple[float, float]]  # each one's distance from the line, and its measure on it
    gaps: list[tuple[float, float]]  # the measures between which it is bridged

    @property
    def lengths_m(self) -> list[int]:
        return [round(end - start) for (_, start), (_, end) in pairwise(self.ties)]


class NoWay(Exception):
    """Its argument is the index of the tie that cannot be reached from the one before."""


class _Choice(NamedTuple):
    cost: float
    way: list[int]
    before: "_Choice | None"


def _ways(network: Network, ties: Sequence[Tie]) -> list[list[int]]:
    """From tie to tie. Where the file passes one several times, the kilometres say which counts."""
    passes = [network.passes(tie.place)[:_MOST_PASSES] for tie in ties]
    best = {node: _Choice(off_m, [node], None) for off_m, node in passes[0]}
    for index in range(1, len(ties)):
        stated_m = ties[index].at_m - ties[index - 1].at_m
        goals = {node: off_m for off_m, node in passes[index]}
        onward: dict[int, _Choice] = {}
        for start, before in best.items():
            for goal, way in network.ways(start, set(goals), stated_m + OVERHANG_M).items():
                gaps_m = sum(network.length_m(ab) for ab in pairwise(way) if network.is_gap(*ab))
                cost = before.cost + goals[goal] + abs(network.length_m(way) - stated_m) + gaps_m
                if goal not in onward or cost < onward[goal].cost:
                    onward[goal] = _Choice(cost, way, before)
        if not onward:
            raise NoWay(index)
        best = onward
    choice, ways = min(best.values(), key=lambda each: each.cost), []
    while choice.before:
        ways.append(choice.way)
        choice = choice.before
    return ways[::-1]


def _behind(network: Network, places: list[Place]) -> Place:
    base_m = _NOISY_BASE_M if network.is_recorded else _BASE_M
    far = (place for place in reversed(places) if math.dist(place, places[-1]) >= base_m)
    return next(far, places[0])


def _beyond(network: Network, nodes: list[int]) -> list[Place]:
    """The straightest way on from the last node. It has room to spare for the tie's own place."""
    places = [network.places[node] for node in nodes[-50:]]
    count, node, seen, length_m = len(places), nodes[-1], set(nodes[-50:]), 0.0
    while length_m < 2 * OVERHANG_M:
        behind = _behind(network, places)
        options = [
            (turn(behind, places[-1], network.places[other]), other)
            for other in network.links[node]
            if other not in seen and not network.is_gap(node, other)
        ]
        if not options or min(options)[0] > _KINK_DEGREES:
            break
        node = min(options)[1]
        seen.add(node)
        length_m += math.dist(places[-1], network.places[node])
        places.append(network.places[node])
    return places[count:]


def _straight_on(network: Network, places: list[Place]) -> Place:
    behind = _behind(network, places)
    return between(behind, places[-1], 1 + OVERHANG_M / (math.dist(behind, places[-1]) or 1))


def find_route(network: Network, ties: Sequence[Tie], reach_m: float) -> Route:
    """Its first and last segment are not in the file, but lead straight on from it."""
    nodes: list[int] = []
    tied = [0]
    for way in _ways(network, ties):
        nodes += way[1:] if nodes else way
        tied.append(len(nodes) - 1)
    before = _beyond(network, nodes[::-1])[::-1]
    places = [*before, *(network.places[node] for node in nodes), *_beyond(network, nodes)]
    first, last = _straight_on(network, places[::-1]), _straight_on(network, places)
    line = Polyline([first, *places, last])
    measures = line.measures[len(before) + 1 :]
    return Route(
        line,
        [
            line.nearest(tie.place, measures[index] - reach_m, measures[index] + reach_m)
            for tie, index in zip(ties, tied, strict=True)
        ],
        [
            (measures[index], measures[index + 1])
            for index, pair in enumerate(pairwise(nodes))
            if network.is_gap(*pair)
        ],
    )
