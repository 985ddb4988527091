"""An image's contents as plain values, read through the firmware's own reader."""

from dataclasses import dataclass

from brakecore.image import Image
from brakecore.records import RULE_NAMES, Section, VehicleClass


@dataclass(frozen=True)
class RowContents:
    mode: str
    max_length_dm: int | None
    provenance: str
    cells: tuple[tuple[int, int], ...]
    source: str


@dataclass(frozen=True)
class SectionContents:
    section: Section
    stations: tuple[str, ...]
    remark: str
    rows: tuple[RowContents, ...]

    @property
    def name(self) -> str:
        section = self.section
        if section.line_kmh is None:
            return f"table {section.origin}, gradient {section.destination}"
        line = f" (line {section.line})" if section.line else ""
        return f"{section.origin} - {section.destination}{line}"


def sections(image: Image) -> list[SectionContents]:
    """The sections, and then the rows of any gradient tables."""
    text = image.pool.text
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
                )
                for band in image.bands(section)
            ),
        )
        for section in [*map(image.section, range(image.section_count)), *image.gradient_rows()]
    ]


def _class_fields(image: Image, spec: VehicleClass) -> dict[str, object]:
    fields = {name: value for name, value in spec._asdict().items() if not name.endswith("_ref")}
    for part in image.parts(spec):
        fields |= {f"part {part.name} {name}": getattr(part, name) for name in part._fields[1:]}
    for limit in image.weights_behind(spec):
        for name in ("max_dt", "nearest_station", "rescue_exempt"):
            fields[f"behind numbers {limit.first}-{limit.last} {name}"] = getattr(limit, name)
    text = image.pool.text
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
    found["weights_rounding"] = image.rounding
    for limit in image.length_limits():
        found[f"length {limit.mode} up to {limit.max_dm // 10} m, max_kmh"] = limit.max_kmh or "any"
    sources = {f"{name} source": image.rule_source(name) for name in RULE_NAMES}
    return found | {name: source for name, source in sources.items() if source}
