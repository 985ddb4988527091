"""The technical officer's jobs: building, proving, reading and comparing images."""

from collections.abc import Sequence
from typing import NamedTuple

from brakecore.errors import ImageError
from brakemon.errors import MAX_REPORTED
from brakemon.jobs.build_report import NO_SPEED, Report, gives_any_speed, refuse_if_no_speed, report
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
    report: Report | None  # None for an image, which has no source to report on
    leftovers: list[str]

    def lines(self) -> list[str]:
        return [*(self.report.lines() if self.report else ()), *self.leftovers]


class Unsound(NamedTuple):
    cause: str


class Sound(NamedTuple):
    """Sound in itself. Whether it equals its source is for the proof to say."""

    title: str
    gaps: list[str]
    proof: Proof | None  # None without a source
    physics: Physics | None  # likewise


class Verdict(NamedTuple):
    """What verify says, in words."""

    is_good: bool
    conclusion: str
    title: str = ""
    gaps: Sequence[str] = ()
    warnings: Sequence[str] = ()
    physics: Sequence[str] = ()
    faults: Sequence[str] = ()

    def lines(self) -> list[str]:
        """All that comes before the conclusion."""
        warnings = [f"warning: {text}" for text in self.warnings]
        title = [self.title] if self.title else []
        return [*title, *self.gaps, *warnings, *self.physics, *self.faults]


class Summary(NamedTuple):
    title: str
    source_title: str
    section_count: int
    lacks: list[str]  # as the source says
    gaps: list[str]  # as the image shows

    def lines(self) -> list[str]:
        lacks = [f"lacks {each}" for each in self.lacks]
        lines = [self.source_title, f"{self.section_count} sections", *lacks, *self.gaps]
        return [self.title, *(f"  {line}" for line in lines if line), ""]


def build(tables: Tables) -> Built:
    refuse_if_no_speed(tables)
    source, image = tables.source, tables.image
    if source is None:
        return Built(tables.data, listing.title(image), None, [])
    return Built(tables.data, listing.title(image), report(source, image), leftovers(source))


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


def verdict(result: Sound | Unsound, source_name: str) -> Verdict:
    if isinstance(result, Unsound):
        return Verdict(False, result.cause)
    proof, stops = result.proof or Proof(), result.physics or Physics()
    if proof.faults:
        conclusion = f"{len(proof.faults)} differences from {source_name}"
    else:
        conclusion = "structure and checksum are sound"
        if result.proof:
            conclusion += f"; all {proof.answers} answers agree with {source_name}"
    return Verdict(
        not proof.faults,
        conclusion,
        result.title,
        result.gaps,
        [*proof.warnings, *stops.warnings],
        stops.totals(),
        proof.faults[:MAX_REPORTED],
    )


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
