"""An image's contents as plain values, read through the firmware's own reader."""

from typing import NamedTuple

from brakecore.changes.stored import stored_rake, stored_trains
from brakecore.errors import ImageError
from brakecore.image.file import long_rows
from brakecore.image.reader import Image
from brakecore.image.records import RULE_NAMES, Section, VehicleClass
from brakecore.rules.places import FIXED_LIMIT, place_of
from brakecore.rules.vehicle import Vehicle
from brakecore.vocabulary import PIPES
from brakemon.rulebook.model import FixedLimit


class RowContents(NamedTuple):
    mode: str
    max_length_dm: int | None
    provenance: str
    cells: tuple[tuple[int, int], ...]
    source: str
    slope_percent: int


class ClosedTracks(NamedTuple):
    """Between two of a section's stations, to trains whose route passes one of via."""

    first: int
    last: int
    via: tuple[str, ...]
    source: str


def closed_tracks(image: Image, section: Section) -> list[ClosedTracks]:
    """Routes are chosen on the host, so the firmware has no reader for these."""
    pool = image.file
    return [
        ClosedTracks(first, last, tuple(map(pool.text, pool.numbers(via))), pool.text(source))
        for first, last, via, source in pool.rows(section.tracks_ref, "<2B2H")
    ]


class Place(NamedTuple):
    """Where a section lies, in the direction of travel. Gradients are in 0.1 per mille."""

    from_m: int
    to_m: int
    fall_tenths: int
    rise_tenths: int
    limits: tuple[FixedLimit, ...]
    profile: tuple[tuple[int, ...], ...]  # from this metre on, this gradient


def place(image: Image, section: Section) -> Place | None:
    """None unless the line is given by kilometre."""
    found = place_of(image, section)
    if found is None:
        return None
    limits = tuple(
        FixedLimit(first_m, last_m, kmh, image.file.text(reason))
        for first_m, last_m, kmh, reason in long_rows(image.file, found.limits_ref, FIXED_LIMIT)
    )
    profile = tuple(long_rows(image.file, found.profile_ref, "<ih"))
    return Place(found.from_m, found.to_m, found.fall_tenths, found.rise_tenths, limits, profile)


def holding(image: Image) -> list[tuple[int, ...]]:
    """Rising gradients in 0.1 per mille, each with the percentage that holds a train on it."""
    return list(long_rows(image.file, image.railway.holding_ref, "<2H"))


def trains(image: Image) -> dict[str, list[Vehicle]]:
    """The stored trains by name, each from the front."""
    rakes = {image.file.text(name): stored_rake(image, ref) for name, ref in stored_trains(image)}
    return {name: [*map(rake.at, range(rake.size))] for name, rake in rakes.items()}


def _stretches(image: Image, section: Section) -> dict[str, object]:
    stations, found = image.stations(section), dict[str, object]()

    def between(first: int, last: int) -> str:
        if not first < last < len(stations):
            raise ImageError("the image is damaged: a stretch lies outside its section")
        return f"{stations[first]} - {stations[last]}"

    for each in image.haulage_exceptions(section):
        condition = f" if {each.condition}" if each.condition else ""
        name = f"load of {each.name} on {between(each.first, each.last)}{condition}"
        found[name] = f"{each.max_t} t ({image.file.text(each.source_ref)})"
    for closed in closed_tracks(image, section):
        name = f"{between(closed.first, closed.last)} closed to trains via {', '.join(closed.via)}"
        found[name] = closed.source
    return found


class SectionContents(NamedTuple):
    section: Section
    stations: tuple[str, ...]
    remark: str
    rows: tuple[RowContents, ...]
    stretches: dict[str, object]  # fixed exceptions to haulage, and rules on tracks
    place: Place | None
    track_ref: int

    @property
    def name(self) -> str:
        section = self.section
        if section.line_kmh is None:
            return f"table {section.origin}, gradient {section.destination}"
        line = f" (line {section.line})" if section.line else ""
        return f"{section.origin} - {section.destination}{line}"


def sections(image: Image) -> list[SectionContents]:
    """The sections, and then the rows of any gradient tables."""
    text = image.file.text
    return [
        SectionContents(
            section,
            tuple(image.stations(section)),
            text(section.remark_ref),
            tuple(
                RowContents(
                    band.mode,
                    band.max_length_dm,
                    band.provenance,
                    tuple(image.cells(band)),
                    text(band.source_ref),
                    band.slope_percent,
                )
                for band in image.bands(section)
            ),
            _stretches(image, section),
            place(image, section),
            found.track_ref if (found := place_of(image, section)) else 0,
        )
        for section in [*map(image.section, range(image.section_count)), *image.gradient_rows()]
    ]


def _class_fields(image: Image, spec: VehicleClass) -> dict[str, object]:
    fields = {name: value for name, value in spec._asdict().items() if not name.endswith("_ref")}
    fields["pipe"] = None if spec.pipe is None else PIPES[spec.pipe]
    for part in image.parts(spec):
        fields |= {f"part {part.name} {name}": getattr(part, name) for name in part._fields[1:]}
    for limit in image.weights_behind(spec):
        for name in ("max_dt", "nearest_station", "rescue_exempt", "rescued_dt"):
            fields[f"behind numbers {limit.first}-{limit.last} {name}"] = getattr(limit, name)
    text = image.file.text
    for row in image.haulage_rows(spec):
        name = "hauls" + (f" with {row.motors} motor(s)" if row.motors else "")
        name += f" at {row.max_kmh} km/h" if row.max_kmh else ""
        loads = " ".join(map("{}:{}".format, image.letters, row.loads_t))
        fields[name] = f"{fields.get(name, '')} {loads} t ({text(row.source_ref)})".strip()
    return fields | {"remark": text(spec.remark_ref), "source": text(spec.source_ref)}


def classes(image: Image) -> dict[str, dict[str, object]]:
    """By name and series."""
    found = {}
    for index in range(image.class_count):
        name, series, spec = image.class_entry(index)
        if series:
            name += f" {series[0]}-{series[1]}" if series[0] else " (other numbers)"
        found[name] = _class_fields(image, spec)
    return found


def rules(image: Image) -> dict[str, object]:
    found: dict[str, object] = {
        name: value for name, value in image.rules._asdict().items() if value
    }
    if found.pop("haulage_letters_ref", None):
        found["haulage_letters"] = image.letters
    found.pop("railway_ref", None)
    for rule, key in (("last_vehicle", "max_kmh"), ("g_in_p", "percent")):
        if found.pop(f"{rule}_applies", None):
            found.setdefault(f"{rule}_{key}", 0)
    found["weights_rounding"] = image.rounding
    for limit in image.length_limits():
        found[f"length {limit.mode} up to {limit.max_dm // 10} m, max_kmh"] = limit.max_kmh or "any"
    sources = {f"{name} source": image.rule_source(name) for name in RULE_NAMES}
    return found | {name: source for name, source in sources.items() if source}
