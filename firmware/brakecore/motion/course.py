"""A route as metres from its start, with what lies along it."""

from collections import namedtuple

from brakecore.image.reader import Image
from brakecore.link.journey import Journey
from brakecore.motion.nmea import Fix
from brakecore.motion.track import Track
from brakecore.rules.places import place_of
from brakecore.rules.speed import Decision, decide, whole_section

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

OVERRUN_M = 500  # how far beyond the route's ends the train is followed
ENDLESS_M = 100_000_000
_JOINT_M = 100  # lines overlap by this where the route passes from one to another
_DISTINCT_DM = 2_500  # two places this far apart are not one bend

# Sections that follow one another on one line. sign is 1 where the kilometres rise.
_Run = namedtuple("_Run", ("line", "track", "start_m", "end_m", "from_m", "sign"))

# A stretch of the route, and the decision that holds on it.
Limit = namedtuple("Limit", ("start_m", "end_m", "decision"))


def _on_line(run: _Run, route_m: int) -> int:
    return int(run.from_m + run.sign * (route_m - run.start_m))


def _on_route(run: _Run, line_m: int) -> int:
    return int(run.start_m + run.sign * (line_m - run.from_m))


def course_of(image: Image, journey: Journey) -> "Course | None":
    """None unless every section is whole, has a track, and starts where the last one ends."""
    runs: list[_Run] = []
    starts_m, station = [0], journey.legs[0].origin
    for leg in journey.legs:
        section, place = leg.section, place_of(image, leg.section)
        ends = (section.origin, section.destination)
        if not (place and place.track_ref and ends == (station, leg.destination) == leg[1:3]):
            return None
        station, sign = leg.destination, 1 if place.from_m < place.to_m else -1
        start_m, end_m = starts_m[-1], starts_m[-1] + abs(place.to_m - place.from_m)
        starts_m.append(end_m)
        if runs and (runs[-1].line, runs[-1].sign) == (section.line, sign):
            last = runs.pop()
            runs.append(_Run(last.line, last.track, last.start_m, end_m, last.from_m, sign))
        else:
            track = Track(image.file, place.track_ref)
            runs.append(_Run(section.line, track, start_m, end_m, place.from_m, sign))
    return Course(image, journey, runs, starts_m)


class Course:
    def __init__(self, image: Image, journey: Journey, runs: list[_Run], starts_m: list[int]):
        self._image = image
        self._journey = journey
        self._runs = runs
        self._starts_m = starts_m
        self.length_m = starts_m[-1]

    def _parts(
        self, low_m: int, high_m: int, joint_m: int = 0
    ) -> "Iterator[tuple[_Run, int, int]]":
        """The first and the last line go on beyond the route."""
        for run in self._runs:
            start_m = max(low_m, run.start_m - joint_m) if run.start_m else low_m
            end_m = min(high_m, run.end_m + joint_m) if run.end_m < self.length_m else high_m
            if start_m <= end_m:
                yield run, start_m, end_m

    def on_line(self, route_m: int) -> tuple[str, int]:
        """The line there, and its metre."""
        run = [each for each in self._runs if each.start_m <= max(0, route_m)][-1]
        return run.line, _on_line(run, route_m)

    def section_at(self, route_m: int) -> int:
        starts_m = self._starts_m
        return sum(1 for index in range(1, len(starts_m) - 1) if starts_m[index] <= route_m)

    def section_holds(self, index: int, route_m: int, slack_m: int) -> bool:
        return self._starts_m[index] - slack_m <= route_m <= self._starts_m[index + 1] + slack_m

    def locate(self, fix: Fix, low_m: int, high_m: int) -> tuple[int, int] | None:
        """How far off the track the fix is, and where, in dm. None also if it has two places."""
        low_m, high_m = max(low_m, -OVERRUN_M), min(high_m, self.length_m + OVERRUN_M)
        best, first_dm, last_dm = None, ENDLESS_M, -ENDLESS_M
        for run, start_m, end_m in self._parts(low_m, high_m, _JOINT_M):
            ends_m = sorted((_on_line(run, start_m), _on_line(run, end_m)))
            for off_dm, line_dm in run.track.places(fix, *ends_m):
                at_dm = run.start_m * 10 + run.sign * (line_dm - run.from_m * 10)
                best = min(best or (off_dm, at_dm), (off_dm, at_dm))
                first_dm, last_dm = min(first_dm, at_dm), max(last_dm, at_dm)
        return best if last_dm - first_dm < _DISTINCT_DM else None

    def gradients(self, low_m: int, high_m: int) -> "Iterator[tuple[int, int]]":
        """From each metre on, in 0.1 per mille; uphill is positive."""
        for run, start_m, end_m in self._parts(low_m, high_m):
            for step in run.track.steps(_on_line(run, start_m), _on_line(run, end_m + 1)):
                yield max(start_m, _on_route(run, step[0])), step[4]

    def _the_other_way(self, index: int) -> Decision:
        section = self._journey.legs[index].section
        for back in self._image.sections_between(section.destination, section.origin):
            if back.line == section.line:
                return decide(self._image, self._journey.train, whole_section(back))
        return Decision(None, "no_section", None)

    def limits(self, low_m: int, high_m: int, both_ways: bool) -> "Iterator[Limit]":
        """The sections' own speeds, the fixed restrictions and the temporary ones by kilometre."""
        journey, starts_m = self._journey, self._starts_m
        for index in range(self.section_at(low_m - 1), self.section_at(high_m) + 1):
            start_m = starts_m[index] if index else -ENDLESS_M
            end_m = starts_m[index + 1] if index + 2 < len(starts_m) else ENDLESS_M
            yield Limit(start_m, end_m, journey.decisions[index])
            if both_ways:
                yield Limit(start_m, end_m, self._the_other_way(index))
        for run, start_m, end_m in self._parts(low_m, high_m):
            for step in run.track.steps(_on_line(run, start_m), _on_line(run, end_m + 1)):
                for speed_kmh in step[2 : 3 + both_ways]:
                    yield from _cut(run, step, speed_kmh, "restriction", start_m, end_m)
            for line, from_m, to_m, speed_kmh in journey.km_limits:
                if line == run.line:
                    yield from _cut(run, (from_m, to_m), speed_kmh, "temporary", start_m, end_m)


def _cut(
    run: _Run, ends_m: tuple[int, ...], speed_kmh: int, reason: str, low_m: int, high_m: int
) -> list[Limit]:
    """The part of a line's limit that lies between two metres of the route, if any."""
    one_m, other_m = _on_route(run, ends_m[0]), _on_route(run, ends_m[1])
    start_m, end_m = max(low_m, min(one_m, other_m)), min(high_m, max(one_m, other_m))
    if not speed_kmh or start_m > end_m:
        return []
    return [Limit(start_m, end_m, Decision(speed_kmh, reason, None))]
