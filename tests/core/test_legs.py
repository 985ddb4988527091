"""A route that is held without its names gives back the legs that it was given."""

from brakecore.link import frames
from brakecore.link.messages import leg_fields, read_leg
from brakecore.rules.legs import Legs
from brakecore.rules.speed import missing_leg
from tests.support import route, tables


def test_whole_partial_limited_and_missing_legs_come_back_as_they_were():
    given = [
        *route("dsb-1987", "København H > Gedser").legs,
        route("dsb-1987", "Nyborg > Odense").legs[0]._replace(temporary_kmh=40),
        route("dsb-1987", "Odense > Fredericia").legs[0],
        missing_leg("7", "Høj", "Lav", 20),
    ]
    assert any(leg.destination != leg.section.destination for leg in given)
    legs = Legs(tables("dsb-1987").image)
    for leg in given:
        legs.append(leg)
    assert (len(legs), list(legs), legs[-1]) == (len(given), given, given[-1])
    assert legs[0] is legs[0]
    legs[0] = given[0]._replace(temporary_kmh=30)
    assert (legs[0].temporary_kmh, legs[1]) == (30, given[1])


def test_a_missing_leg_comes_back_from_its_frame():
    leg = missing_leg("7", "Høj", "Lav", 20)
    frame = frames.decode(frames.encode("SECTION", 1, 1, leg_fields(leg)))
    assert read_leg(tables("dsb-1987").image, frames.named(frame)) == leg
