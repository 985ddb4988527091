"""The brake sheet in the terminal."""

from itertools import groupby

from brakecore.text import printable
from brakemon.columns import aligned
from brakemon.sheet.report_types import (
    Measures,
    Report,
    TrainReport,
    VehicleReport,
)
from brakemon.sheet.wording import CAUTION, available, needed, verdict, with_unit

_TOTALS = {"traction": "Traction", "hauled": "Hauled", "train": "Train"}


def _figures(row: Measures) -> list[str]:
    return [
        with_unit(row["length_m"], "m"),
        with_unit(row["weight_t"], "t"),
        with_unit(row["brake_weight_t"], "t"),
    ]


def _without_position(vehicle: VehicleReport) -> VehicleReport:
    return {**vehicle, "position": 0}


def _vehicles(report: Report) -> list[str]:
    rows: list[list[object]] = [
        ["No.", "Vehicle", "Brake", "Length", "Weight", "Brake wt", "Top speed", "Figures used"]
    ]
    for _, group in groupby(report["vehicles"], key=_without_position):
        first, *rest = group
        name = " ".join(text for text in (first["class"] or first["kind"], first["number"]) if text)
        rows.append(
            [
                f"{first['position']}-{rest[-1]['position']}" if rest else first["position"],
                f"{len(rest) + 1} x {name}, each" if rest else name,
                first["brake"],
                *_figures(first),
                with_unit(first["max_kmh"], "km/h"),
                first["why"],
            ]
        )
    for key, title in _TOTALS.items():
        total = report["totals"][key]
        rows.append(["", f"{title} ({total['vehicles']})", "", *_figures(total), "", ""])
    return aligned(rows)


def _train(train: TrainReport) -> list[str]:
    rows = [
        ("Train weight", with_unit(train["weight_t"], "t")),
        ("Train length", with_unit(train["length_m"], "m")),
        ("Brake weight", with_unit(train["brake_weight_t"], "t")),
        ("Brakes", f"{available(train)}, {train['brake_mode']}"),
        ("Stock's top speed", with_unit(train["stock_kmh"], "km/h")),
        ("With the rules", with_unit(train["max_kmh"], "km/h")),
    ]
    return aligned([row for row in rows if row[1] != "-"], header=False)


def _sections(report: Report) -> list[str]:
    rows: list[list[object]] = [
        ["Line", "Section", "Line speed", "Needs", "Has", "Allowed", "Set by", "Row"]
    ]
    for section in report["sections"]:
        allowed_kmh = section["allowed_kmh"]
        rows.append(
            [
                section["line"] or "-",
                section["name"],
                with_unit(section["line_kmh"], "km/h"),
                needed(section),
                available(report["train"]),
                with_unit(allowed_kmh, "km/h") if allowed_kmh else "NO SPEED",
                "the broken rule below" if section["reason"] == "forbidden" else section["text"],
                section["provenance"] or "-",
            ]
        )
    return aligned(rows)


def sheet_text(report: Report, full: bool = True) -> str:
    """full adds the vehicles and the caution, which make it a brake sheet."""
    edition = f", edition {report['edition']}" if report["edition"] else ""
    title = "Brake sheet by" if full else "Rulebook"
    blocks = [[f"{title} {report['rulebook']}{edition}, checksum {report['checksum']}"]]
    if full:
        blocks.append(_vehicles(report))
    blocks.append(_train(report["train"]))
    if report["sections"]:
        blocks.append(_sections(report))
    blocks.append(
        [f"{each['severity']}: {each['text']} [{each['source']}]" for each in report["findings"]]
    )
    blocks.append([each["text"] for each in report["advice"]])
    blocks.append([verdict(report), *([CAUTION] if full else [])])
    return "\n\n".join("\n".join(map(printable, block)) for block in blocks if block)
