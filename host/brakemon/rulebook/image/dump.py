"""An image as tables for people to read."""

from collections import Counter

from brakecore.image.reader import Image
from brakecore.rules.vehicle_faults import allows_brake, counts_axles
from brakecore.text import tenths
from brakecore.vocabulary import BRAKES
from brakemon.columns import aligned
from brakemon.rulebook.image import contents, railway_text
from brakemon.rulebook.image.track_contents import track_blocks

_CLASS_COLUMNS = {
    "length_dm": "Length",
    "weight_dt": "Weight",
    "max_kmh": "Top speed",
    "brake_r_dt": "R",
    "brake_p_dt": "P",
    "brake_g_dt": "G",
    "brake_vacuum_dt": "Vacuum",
    "brake_direct_dt": "Direct",
    "hand_brake_dt": "Hand",
    "pipe": "Pipe",
    "reverse_kmh": "Backwards",
    "axles": "Axles",
}
_ONLY_IF_GIVEN = ("brake_vacuum_dt", "hand_brake_dt", "pipe", "reverse_kmh")
_UNITS = {"_dt": "t", "_dm": "m"}


def figure(name: str, value: object) -> str:
    """A value with the unit that its name ends in."""
    if not isinstance(value, int):
        return "-" if value in (None, "") else str(value)
    if name.startswith("brake_") and value == 0:
        return "withheld"
    if name[-3:] in _UNITS:
        return f"{tenths(value)} {_UNITS[name[-3:]]}"
    unit = {"kmh": " km/h", "t": " t", "m": " m", "percent": " %"}.get(name.rpartition("_")[2], "")
    return f"{value}{unit}"


def title(image: Image) -> str:
    edition = f", edition {image.edition}" if image.edition else ""
    return f"{image.name}{edition}, checksum {image.checksum}, {image.file.length} bytes"


def band_name(row: contents.RowContents) -> str:
    return row.mode + (f" up to {figure('_dm', row.max_length_dm)}" if row.max_length_dm else "")


def section_lines(image: Image) -> list[str]:
    rows: list[list[object]] = [
        ["Line", "From", "To", "Line speed", "Rows", "Lacks", "Stations inside"]
    ]
    for each in contents.sections(image)[: image.section_count]:
        usable = [row for row in each.rows if row.provenance not in ("missing", "withheld")]
        lacking = [row for row in each.rows if row not in usable]
        section = each.section
        rows.append(
            [
                section.line or "-",
                section.origin,
                section.destination,
                figure("line_kmh", section.line_kmh),
                ", ".join(band_name(row) + "*" * (row.provenance == "stand-in") for row in usable),
                ", ".join(dict.fromkeys(f"{row.mode} {row.provenance}" for row in lacking)),
                ", ".join(each.stations[1:-1]),
            ]
        )
    return [*aligned(rows), "", "* a stand-in. The stations inside are not from the documents."]


def vehicle_lines(image: Image) -> list[str]:
    classes = contents.classes(image)
    columns = {
        column: heading
        for column, heading in _CLASS_COLUMNS.items()
        if column not in _ONLY_IF_GIVEN or any(fields[column] for fields in classes.values())
    }
    rows: list[list[object]] = [["Class", "Kind", *columns.values(), "Row", "Remark"]]
    for name, fields in classes.items():
        figures = [figure(column, fields[column]) for column in columns]
        rows.append([name, fields["kind"], *figures, fields["provenance"], fields["remark"]])
    return aligned(rows) if image.class_count else [f"{image.name} lists no vehicles"]


def gaps(image: Image) -> list[str]:
    """What is withheld, missing or standing in."""
    lines = []
    counts: Counter[str] = Counter()
    for each in contents.sections(image)[: image.section_count]:
        lines += [
            f"withheld: {each.name}, {band_name(row)}"
            for row in each.rows
            if row.provenance == "withheld"
        ]
        kinds = ("missing", "stand-in")
        counts.update(
            {f"{row.provenance}: {row.source}" for row in each.rows if row.provenance in kinds}
        )
    lines += [f"{text} ({count} sections)" for text, count in sorted(counts.items())]
    for name, fields in contents.classes(image).items():
        if fields["provenance"] == "withheld":
            lines.append(f"withheld: class {name}")
        elif fields["brake_p_dt"] == 0:
            lines.append(f"withheld: the P brake weight of class {name}")
    return lines


def _table_lines(image: Image) -> list[str]:
    rows = [(each, row) for each in contents.sections(image) for row in each.rows if row.cells]
    speeds = sorted({speed for _, row in rows for speed, _ in row.cells})
    table: list[list[object]] = [["Section", "Line speed", "Trains", *speeds, "Row", "Source"]]
    for each, row in rows:
        prefix = "1/" if counts_axles(image, row.mode) else ""
        cells = {speed: f"{prefix}{cell}" for speed, cell in row.cells}
        line_speed = figure("line_kmh", each.section.line_kmh)
        table.append(
            [
                each.name,
                line_speed,
                band_name(row),
                *map(cells.get, speeds),
                row.provenance,
                row.source,
            ]
        )
    return [
        "Brake percentage (or share of braked axles) needed for each speed in km/h",
        *aligned(table),
    ]


def _line_lines(image: Image) -> list[str]:
    rows: list[list[object]] = []
    for each in contents.sections(image):
        fields = railway_text.place_fields(each.place)
        fields |= {f"uphill, {band_name(row)}": railway_text.uphill(row) for row in each.rows}
        rows += [[each.name, name, value] for name, value in fields.items() if value]
    return aligned([["Section", "Of the line", "Value"], *rows]) if rows else []


def _listed(heading: str, value_heading: str, values: dict[str, object]) -> list[str]:
    return aligned([(heading, value_heading), *values.items()]) if values else []


def dump(image: Image) -> list[str]:
    rules = contents.rules(image)
    rules["brakes_allowed"] = ", ".join(brake for brake in BRAKES if allows_brake(image, brake))
    details = [
        [name, field, figure(field, value)]
        for name, fields in contents.classes(image).items()
        for field, value in fields.items()
        if field not in (*_CLASS_COLUMNS, "kind", "provenance", "remark", "source")
        and (value or (value == 0 and field.endswith("max_dt")))
    ]
    stretches = [
        [each.name, name, value]
        for each in contents.sections(image)
        for name, value in each.stretches.items()
    ]
    blocks = [
        [title(image), *(f"{name}: {value}" for name, value in railway_text.titles(image).items())],
        _table_lines(image),
        _line_lines(image),
        vehicle_lines(image),
        aligned([["Class", "Further figure", "Value"], *details]) if details else [],
        aligned([["Section", "Stretch", "Figure and source"], *stretches]) if stretches else [],
        aligned(
            [
                ["Rule", "Value"],
                *([name, figure(name, value)] for name, value in sorted(rules.items())),
            ]
        ),
        _listed("Hand brakes on a gradient", "Share of the weight", railway_text.holding(image)),
        _listed("Train", "Vehicles from the front", railway_text.trains(image)),
        *track_blocks(image),
        gaps(image),
    ]
    return [line for block in blocks if block for line in (*block, "")][:-1]
