"""DSB's haulage tables by gradient letter (2.6), and their fixed exceptions by line (2.7.1)."""

from itertools import pairwise

from brakecore.image import Image
from brakecore.speed import Leg
from brakecore.text import fold
from brakemon.haulage.terms import Allowance, NoFigure
from brakemon.routes import Network, stations_on
from brakemon.rulebook.model import Haulage, HaulageException, HaulageRow
from brakemon.sheet.assessment import Assessment

Hop = tuple[str, bytes, bytes]  # a line and two neighbouring stations, in the direction of travel


def _hops(image: Image, legs: list[Leg]) -> set[Hop]:
    return {
        (leg.section.line, fold(start), fold(end))
        for leg in legs
        for start, end in pairwise(stations_on(image, leg))
    }


def _exceptions(
    assessment: Assessment, exceptions: list[HaulageException]
) -> tuple[list[Allowance], bool]:
    """Those that the route touches, and whether together they cover all of it."""
    image = assessment.image
    network, route = Network(image), _hops(image, assessment.route.legs)
    touched, uncovered = [], set(route)
    for each in exceptions:
        lines = {line for line in network.lines if each.line in (line, line.partition(".")[0])}
        ways = network.ways(each.origin, each.destination, only=lines)
        stretch = {hop for way in ways for hop in _hops(image, way)}
        if route & stretch:
            remark = f" ({each.remark})" if each.remark else ""
            text = f"{each.max_t} t on {each.origin} - {each.destination}{remark}"
            touched.append(Allowance(each.max_t, text, each.source))
            uncovered -= stretch
    return touched, bool(touched) and not uncovered


def _from_table(name: str, rows: list[HaulageRow], letter: str | None, hauled_dt: int) -> Allowance:
    """A tractor has a row for each speed: the fastest that takes the load is used."""
    if letter is None and rows:
        raise NoFigure("give the line's letter with --gradient-letter")
    loads = sorted(
        ((row.max_t[letter], row) for row in rows if letter in row.max_t), key=lambda each: each[0]
    )
    if not loads:
        raise NoFigure(f"there is no haulage table for {name}")
    max_t, row = next((each for each in loads if each[0] and each[0] * 10 >= hauled_dt), loads[-1])
    speed = f" at up to {row.max_kmh} km/h" if row.max_kmh else ""
    return Allowance(max_t, f"{max_t} t at letter {letter}{speed}", row.source)


def _unit(haulage: Haulage, assessment: Assessment, name: str, letter: str | None) -> Allowance:
    options, covered = _exceptions(assessment, haulage.exceptions.get(fold(name), []))
    if not covered:
        rows = haulage.rows.get(fold(name), [])
        options.append(_from_table(name, rows, letter, assessment.train.hauled_dt or 0))
    return min(options, key=lambda option: option.max_t)


def allowances(
    haulage: Haulage, assessment: Assessment, names: list[str], letter: str | None
) -> list[tuple[str, Allowance]]:
    """One for each locomotive, and one for each railcar set by its working motors (2.2, 2.6.2)."""
    found = [
        (name, _unit(haulage, assessment, name, letter))
        for name in names
        if fold(name) not in haulage.set_motors
    ]
    rows = haulage.rows.get(fold(haulage.set_class), [])
    per_set = max((row.motors or 1 for row in rows), default=1)
    whole_sets, spare = divmod(
        sum(haulage.set_motors.get(fold(name), 0) for name in names), per_set
    )
    for motors in ([per_set] * whole_sets + [spare] * bool(spare))[: haulage.max_sets]:
        name = f"{haulage.set_class} with {motors} motor(s)"
        found.append(
            (name, _from_table(name, [row for row in rows if row.motors == motors], letter, 0))
        )
    return found
