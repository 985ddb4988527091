"""Where a section lies by kilometre, in a rulebook that says so."""

from collections import namedtuple

from brakecore.image.file import long_rows
from brakecore.image.reader import Image
from brakecore.image.records import Section

# In the direction of travel. Gradients are in 0.1 per mille.
Place = namedtuple(
    "Place",
    ("from_m", "to_m", "fall_tenths", "rise_tenths", "limits_ref", "profile_ref", "track_ref"),
)
FIXED_LIMIT = "<2i2H"

# A temporary limit between two metres of a line, the lower first. It holds in both directions.
KmLimit = namedtuple("KmLimit", ("line", "from_m", "to_m", "speed_kmh"))


def place_of(image: Image, section: Section) -> Place | None:
    for row in image.file.rows(section.place_ref, "<2i5H"):
        return Place(*row)
    return None


def lowest_restriction_kmh(image: Image, section: Section) -> int | None:
    place = place_of(image, section)
    speeds = [
        row[2] for row in long_rows(image.file, place.limits_ref if place else 0, FIXED_LIMIT)
    ]
    return min(speeds) if speeds else None
