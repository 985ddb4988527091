"""The technical officer's jobs: building, proving, reading and comparing images."""

from typing import NamedTuple

from brakecore.errors import ImageError
from brakemon.jobs.build_report import NO_SPEED, gives_any_speed, refuse_if_no_speed, report
from brakemon.jobs.leftovers import leftovers
from brakemon.rulebook.image import dump as listing
from brakemon.rulebook.model import Rulebook
from brakemon.rulebook.proof import diff as differences
from brakemon.rulebook.proof.physics import Physics, check
from brakemon.rulebook.proof.soundness import open_checked
from brakemon.rulebook.proof.verify import Proof, compare
from brakemon.rulebook.tables import Tables


class Built(NamedTuple):
    data: bytes
    title: str
    report: list[str]  # the sections, and what gets no speed


class Unsound(NamedTuple):
    cause: str


class Sound(NamedTuple):
    """Sound in itself. Whether it equals its source is for the proof to say."""

    title: str
    gaps: list[str]
    proof: Proof | None  # None without a source
    physics: Physics | None  # likewise


class Summary(NamedTuple):
    title: str
    source_title: str
    section_count: int
    lacks: list[str]  # as the source says
    gaps: list[str]  # as the image shows


def build(tables: Tables) -> Built:
    refuse_if_no_speed(tables)
    source, image = tables.source, tables.image
    lines = [*report(source, image), *leftovers(source)] if source else []
    return Built(tables.data, listing.title(image), lines)


def verify(data: bytes, source: Rulebook | None = None) -> Sound | Unsound:
    try:
        image = open_checked(data)
        proof = compare(image, source) if source else None
    except ImageError as error:
        return Unsound(str(error))
    if source and not gives_any_speed(source):
        return Unsound(f"{source.name} {NO_SPEED}; build says why")
    stops = check(source) if source else None
    return Sound(listing.title(image), list(listing.gaps(image)), proof, stops)


def diff(old: Tables, new: Tables) -> differences.Changes:
    return differences.diff(old.image, new.image)


def summary(tables: Tables) -> Summary:
    image, source = tables.image, tables.source
    return Summary(
        listing.title(image),
        source.title if source else "",
        image.section_count,
        list(source.lacks) if source else [],
        list(listing.gaps(image)),
    )


def dump(tables: Tables) -> list[str]:
    return list(listing.dump(tables.image))


def sections(tables: Tables) -> list[str]:
    return list(listing.section_lines(tables.image))


def vehicles(tables: Tables) -> list[str]:
    return list(listing.vehicle_lines(tables.image))
