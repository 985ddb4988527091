"""Ties the file that the key track names to each line's kilometres, and checks that they agree."""

from itertools import pairwise
from pathlib import Path

from brakemon.errors import Problems, Unreadable, UserError
from brakemon.rulebook.model import Rulebook, TiedRow
from brakemon.rulebook.source.settings import Settings
from brakemon.rulebook.track.network import MAX_GAP_M, Network
from brakemon.rulebook.track.route import NoWay, Route, Tie, find_route
from brakemon.rulebook.track.shapes import read_shapes
from brakemon.rulebook.track.space import place_at, turn
from brakemon.rulebook.track.thinning import metre_at, thinned

REACH_M = 100  # from a tie to the track
TOLERANCE_M, TOLERANCE_PERCENT = 30, 2  # together, between a length and its kilometres
DOUBT_M = 20  # the unit's margin of 30 m, less the thinning and some of the receiver's error
MAX_LATITUDE = 80
_RIDE_TIES_M = 5_000
_WITHOUT = "to do without a track, clear the value of track; the unit is then stepped by hand"


def _km(at_m: float) -> str:
    return f"km {round(at_m) / 1000:.3f}".rstrip("0").rstrip(".")


def _check_near(network: Network, tie: TiedRow, name: str) -> None:
    if abs(tie.latitude) > MAX_LATITUDE:
        fault = f"a unit cannot follow a line within {90 - MAX_LATITUDE}° of a pole"
    elif network.near(place_at(tie.latitude, tie.longitude)):
        return
    else:
        fault = f"this place is more than {REACH_M} m from the track in {name}"
    if network.near(place_at(tie.longitude, tie.latitude)):
        fault = f"latitude and longitude are swapped, here or in {name}"
    tie.row.error("latitude", fault)


def _check_order(route: Route, ties: list[TiedRow]) -> None:
    measures = [measure for _, measure in route.ties]
    for index, (tie, here) in enumerate(zip(ties[1:], measures[1:], strict=True), 1):
        around = (route.line.at(here + each) for each in (-REACH_M, 0, REACH_M))
        turns_back = index + 1 < len(ties) and turn(*around) > 120
        if here <= measures[index - 1] or turns_back:
            other = ties[index + 1 if turns_back else index - 1]
            text = f"on the track, {_km(tie.at_m)} and {_km(other.at_m)} are out of order"
            tie.row.error("latitude", f"{text}; check the places of both")


def _check_lengths(route: Route, ties: list[TiedRow], is_recorded: bool) -> None:
    for (a, b), length_m in zip(pairwise(ties), route.lengths_m, strict=True):
        stated_m = b.at_m - a.at_m
        allowed_m = TOLERANCE_M + stated_m * TOLERANCE_PERCENT // 100
        stretch = f"from {_km(a.at_m)} to {_km(b.at_m)}"
        text = f"{stretch} the track's length is {length_m} m, but the kilometres give {stated_m} m"
        advice = "give latitude and longitude on more rows between them"
        if abs(length_m - stated_m) > allowed_m:
            b.row.error("km", f"{text}; they may differ by {allowed_m} m")
        elif abs(length_m - stated_m) > DOUBT_M:
            doubt = "so a limit there may lie further off than the unit allows for"
            b.row.problems.warn(b.row.where, f"{text}, {doubt}; check both places, and {advice}")
        elif is_recorded and stated_m > _RIDE_TIES_M:
            b.row.problems.warn(b.row.where, f"{stretch} is far for a recorded ride; {advice}")


def _warn_of_guesses(route: Route, ties: list[TiedRow]) -> None:
    measures, ties_m = [measure for _, measure in route.ties], [tie.at_m for tie in ties]
    for tie, (off_m, _) in zip(ties, route.ties, strict=True):
        if off_m > TOLERANCE_M:
            text = f"this place is {off_m:.0f} m from the track; the nearest point on it is taken"
            tie.row.problems.warn(tie.row.where, text)
    for start, end in (gap for gap in route.gaps if gap[1] - gap[0] > REACH_M):
        from_m, to_m = (metre_at(each, measures, ties_m) for each in (start, end))
        row = next((tie.row for tie in ties if tie.at_m >= to_m), ties[-1].row)
        text = f"the track has a gap from {_km(from_m)} to {_km(to_m)}, which is taken as straight"
        row.problems.warn(row.where, text)


def _route(network: Network, ties: list[TiedRow], name: str) -> Route | None:
    """None if a fault has been reported."""
    for tie in ties:
        _check_near(network, tie, name)
    if any(tie.row.faulty_columns for tie in ties):
        return None
    try:
        places = [Tie(tie.at_m, place_at(tie.latitude, tie.longitude)) for tie in ties]
        route = find_route(network, places, REACH_M)
    except NoWay as error:
        before, tie = ties[error.args[0] - 1 : error.args[0] + 1]
        text = f"no track in {name} leads here from {_km(before.at_m)}"
        tie.row.error("latitude", f"{text}; a gap may be {MAX_GAP_M} m at most")
        return None
    _check_order(route, ties)
    if not any(tie.row.faulty_columns for tie in ties):
        _check_lengths(route, ties, network.is_recorded)
    return None if any(tie.row.faulty_columns for tie in ties) else route


def _read_line(network: Network, line: str, rulebook: Rulebook) -> None:
    ties = rulebook.ties[line]
    route = _route(network, ties, rulebook.track)
    if route is None:
        return
    ends_m = [end.at_m for end in rulebook.ends[line]]
    points, rulebook.unthinned[line] = thinned(route, [tie.at_m for tie in ties], *ends_m)
    if any(abs(a.longitude - b.longitude) > 180e6 for a, b in pairwise(points)):
        ties[-1].row.error("longitude", "a unit cannot follow a line across longitude 180°")
    elif any(abs(point.latitude) > (MAX_LATITUDE + 1) * 1e6 for point in points):
        ties[-1].row.error("latitude", "a unit cannot follow a line so near a pole")
    _warn_of_guesses(route, ties)
    rulebook.geometry[line] = points
    rulebook.tied_lengths_m[line] = route.lengths_m
    rulebook.track_is_recorded = network.is_recorded


def _tied_lines(rulebook: Rulebook) -> list[str]:
    """Those whose ties reach both end stations. One line of several may do without a track."""
    lines = []
    for line, (first, last) in rulebook.ends.items():
        ties = rulebook.ties[line]
        if not ties and any(rulebook.ties.values()):
            text = "this line has no latitude and longitude, so it is stepped by hand"
            first.row.problems.warn(first.row.where, text)
            continue
        untied = [first] if not ties or ties[0].at_m > first.at_m else []
        untied += [last] if not ties or ties[-1].at_m < last.at_m else []
        for end in untied:
            text = "with a track, a line's first and last station need latitude and longitude"
            end.row.error("latitude", text)
        lines += [] if untied else [line]
    return lines


def read_geometry(folder: Path, settings: Settings, rulebook: Rulebook, problems: Problems) -> None:
    """For a rulebook that has no other fault."""
    path = folder / rulebook.track
    try:
        if not rulebook.ends:
            raise UserError("it needs the role line, which gives the kilometres")
        network = Network(read_shapes(path), REACH_M)
    except Unreadable as error:
        advice = "keep it beside the rulebook, and at the desk open both together"
        settings.error("track", f"{error}; {advice}. Or, {_WITHOUT}")
        return
    except UserError as error:
        settings.error("track", f"{error}. Or, {_WITHOUT}")
        return
    for line in _tied_lines(rulebook):
        _read_line(network, line, rulebook)
    if problems.errors:
        settings.error("track", f"{rulebook.track} does not fit the line. Mend that or, {_WITHOUT}")
