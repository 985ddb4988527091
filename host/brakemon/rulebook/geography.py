"""The stations along a source's sections, and the stretch between two of them."""

from collections.abc import Iterable
from functools import lru_cache
from itertools import pairwise

from brakecore.text import fold
from brakemon.rulebook.model import Hop, Rulebook, SourceSection

_fold = lru_cache(maxsize=4096)(fold)  # each station is asked for many times


def stations_inside(rulebook: Rulebook, section: SourceSection) -> list[str]:
    origin, destination = _fold(section.origin), _fold(section.destination)
    for stations in rulebook.junctions.get(section.line, []):
        for ordered in (stations, stations[::-1]):
            keys = [_fold(station) for station in ordered]
            if origin in keys and destination in keys[keys.index(origin) :]:
                return ordered[keys.index(origin) + 1 : keys.index(destination)]
    return []


def section_hops(rulebook: Rulebook, section: SourceSection) -> list[Hop]:
    stations = [section.origin, *stations_inside(rulebook, section), section.destination]
    return [(section.line, start, end) for start, end in pairwise(map(_fold, stations))]


def _distances(start: bytes, steps: Iterable[tuple[bytes, bytes]]) -> dict[bytes, int]:
    neighbours: dict[bytes, list[bytes]] = {}
    for here, there in steps:
        neighbours.setdefault(here, []).append(there)
    found, queue = {start: 0}, [start]
    for here in queue:
        for there in neighbours.get(here, []):
            if there not in found:
                found[there] = found[here] + 1
                queue.append(there)
    return found


def stretch(rulebook: Rulebook, line: str, origin: str, destination: str) -> frozenset[Hop]:
    """The hops of the shortest ways along a line. Line 7 takes in 7.1 and 7.2."""
    hops = [
        hop
        for section in rulebook.sections.values()
        if line in (section.line, section.line.partition(".")[0])
        for hop in section_hops(rulebook, section)
    ]
    since = _distances(fold(origin), ((start, end) for _, start, end in hops))
    until = _distances(fold(destination), ((end, start) for _, start, end in hops))
    return frozenset(
        (name, start, end)
        for name, start, end in hops
        if start in since and end in until and since[start] + 1 + until[end] == until[fold(origin)]
    )
