"""Holds an image's tracks, as the firmware reads them, against the source's line and sections."""

from collections.abc import Iterator

from brakecore.image.reader import Image
from brakecore.motion.nmea import Fix
from brakecore.motion.track import Track
from brakecore.rules.places import place_of
from brakemon.rulebook.image.railway_text import km
from brakemon.rulebook.image.track_contents import tracks
from brakemon.rulebook.model import Rulebook, SourceSection, TrackPoint

_WITHIN_DM = 60  # the thinning's 5 m, and 1 m for the unit's integers
_SOUGHT_M = 50

Answer = str | None  # a fault, or None for one that agrees


def _places(track: Track, points: list[TrackPoint]) -> Iterator[Answer]:
    for at_m, latitude, longitude in points:
        fix = Fix(**dict.fromkeys(Fix._fields))._replace(latitude=latitude, longitude=longitude)
        found = track.places(fix, at_m - _SOUGHT_M, at_m + _SOUGHT_M)
        if any(max(off_dm, abs(at_dm - 10 * at_m)) <= _WITHIN_DM for off_dm, at_dm in found):
            yield None
        else:
            yield f"km {km(at_m)} is not where the source has it"


def _limit_kmh(section: SourceSection, metre: int) -> int:
    """On the metre that begins there. A limit at a point has that metre."""
    speeds = [
        each.kmh
        for each in section.limits
        if min(each[:2]) <= metre < max(each[:2]) or each.from_m == each.to_m == metre
    ]
    return min(speeds, default=0)


def _gradient(section: SourceSection, metre: int, sign: int) -> int:
    return [tenths for at_m, tenths in section.profile if sign * (metre + 0.5 - at_m) > 0][-1]


def _steps(track: Track, section: SourceSection, back: SourceSection) -> Iterator[Answer]:
    """Both sides of every metre where either the image or the source has a change."""
    from_m, to_m = section.from_m or 0, section.to_m or 0
    steps = list(track.steps(from_m, to_m))
    changes = {end for each in (*steps, *section.limits, *back.limits) for end in each[:2]}
    changes |= {from_m, to_m, *(at_m for at_m, _ in section.profile)}
    for metre in sorted({int(at_m) + side for at_m in changes for side in (-1, 0, 1)}):
        if min(from_m, to_m) <= metre < max(from_m, to_m):
            gradient = _gradient(section, metre, 1 if from_m < to_m else -1)
            stated = _limit_kmh(section, metre), _limit_kmh(back, metre), gradient
            found = [each[2:] for each in steps if min(each[:2]) <= metre < max(each[:2])]
            fault = f"the limits or the gradient at km {km(metre)} differ from the source's"
            yield None if found == [stated] else fault


def track_answers(image: Image, source: Rulebook) -> Iterator[tuple[str, list[Answer]]]:
    """By what they are about."""
    held = tracks(image)
    for track in held.values():
        is_same = track.points == source.geometry.get(track.line)
        points = [None if is_same else "its points differ from the source's"]
        yield track.name, [*points, *_places(track.reader, source.unthinned.get(track.line, []))]
    for section in (each for each in source.sections.values() if each.from_m is not None):
        name = f"{section.origin} - {section.destination}"
        for found in image.sections_between(section.origin, section.destination):
            if found.line != section.line:
                continue
            place = place_of(image, found)
            own = held.get(place.track_ref) if place else None
            if (own and own.line) != (section.line if section.line in source.geometry else None):
                yield name, ["it does not have the source's track"]
            elif own:
                back = source.sections[section.line, section.key[2], section.key[1]]
                yield name, list(_steps(own.reader, section, back))
