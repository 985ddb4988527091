"""Proves an image sound in itself."""

import io
import math
from itertools import pairwise

from construct import ConstructError

from brakecore.errors import ImageError
from brakecore.image.reader import Image
from brakecore.motion.track import MAX_SEGMENT_M
from brakecore.rules.vehicle_faults import counts_axles
from brakemon.rulebook.image import contents, layout
from brakemon.rulebook.image.track_contents import tracks


def _check_tracks(image: Image) -> None:
    held = tracks(image)
    for track in held.values():
        if not all(0 < b.at_m - a.at_m <= MAX_SEGMENT_M for a, b in pairwise(track.points)):
            raise ImageError(f"the points of the {track.name} are out of order, or too far apart")
        if any(low_m > high_m for low_m, high_m, *_ in track.steps):
            raise ImageError(f"the steps of the {track.name} are out of order")
    for each in contents.sections(image):
        if each.place and each.track_ref in held:
            first, *_, last = held[each.track_ref].points
            if not all(
                first.at_m <= end_m <= last.at_m for end_m in (each.place.from_m, each.place.to_m)
            ):
                raise ImageError(f"the track does not reach over {each.name}")


def open_checked(data: bytes) -> Image:
    """Raises ImageError unless both readers accept the image and every record in it is sound."""
    image = Image(io.BytesIO(data))
    try:
        parsed = layout.IMAGE.parse(data, format=image.file.format).body.value
    except ConstructError as error:
        raise ImageError(f"the image does not have the declared layout: {error}") from error
    if parsed.contents.section_count > parsed.contents.row_count or not image.section_count:
        raise ImageError("the image counts its sections wrongly")
    contents.rules(image)
    contents.classes(image)
    contents.trains(image)
    _check_tracks(image)
    if any(one[0] >= other[0] for one, other in pairwise(contents.holding(image))):
        raise ImageError("the holding table's gradients are out of order")
    for index in range(image.class_count):
        entry = image.class_entry(index)
        if entry not in image.class_entries(entry[0]):
            raise ImageError(f"the index does not find class {entry[0]}")
    for index, each in enumerate(contents.sections(image)):
        section = each.section
        if index < image.section_count and section not in image.sections_between(
            section.origin, section.destination
        ):
            raise ImageError(f"the index does not find {each.name}")
        for one, other in pairwise(each.rows):
            if one.mode == other.mode and (one.max_length_dm or math.inf) >= (
                other.max_length_dm or math.inf
            ):
                raise ImageError(f"the length bands of {each.name} are out of order")
        for row in each.rows:
            sign = -1 if counts_axles(image, row.mode) else 1
            if any(a[0] >= b[0] or sign * a[1] > sign * b[1] for a, b in pairwise(row.cells)):
                raise ImageError(f"a row of {each.name} falls")
    return image
