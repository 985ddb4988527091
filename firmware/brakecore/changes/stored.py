"""The trains that a rulebook stores, read in place."""

from brakecore.changes.turning import Rake
from brakecore.errors import ImageError
from brakecore.image.file import long_rows
from brakecore.image.reader import Image
from brakecore.rules.vehicle import FIGURES, FLAGS, TEXTS, WORDS, Vehicle


def stored_trains(image: Image) -> list[tuple[int, ...]]:
    """For each, the references to its name and its vehicles."""
    return list(long_rows(image.file, image.railway.trains_ref, "<2H"))


def _stored_vehicle(image: Image, ref: int) -> Vehicle:
    names = list(TEXTS) + sorted(WORDS) + list(FLAGS) + sorted(FIGURES)
    figures = dict(zip(names, image.file.numbers(ref)))
    if len(figures) < len(names) or any(figures[name] > len(WORDS[name]) for name in WORDS):
        raise ImageError("the image is damaged: a stored vehicle is malformed")
    vehicle = Vehicle()
    for name, figure in figures.items():
        if not figure:
            continue
        if name in TEXTS:
            setattr(vehicle, name, image.file.text(figure))
        elif name in WORDS:
            setattr(vehicle, name, WORDS[name][figure - 1])
        else:
            setattr(vehicle, name, True if name in FLAGS else figure - 1)
    return vehicle


def stored_rake(image: Image, vehicles_ref: int) -> Rake:
    refs = [ref for alike, ref in long_rows(image.file, vehicles_ref, "<BH") for _ in range(alike)]
    return Rake(len(refs), lambda index: _stored_vehicle(image, refs[index]))
