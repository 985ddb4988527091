"""The brake sheet in the terminal."""

from itertools import groupby

from brakecore.text import printable
from brakemon.columns import aligned
from brakemon.language import say, speaking
from brakemon.sheet import wording
from brakemon.sheet.report_types import Measures, Report, VehicleReport
from brakemon.sheet.wording import available, with_unit

_TOTALS = {"traction": "Traction", "hauled": "Hauled", "train": "Train"}


def _headings(*english: str) -> list[object]:
    return [say(each) for each in english]


def _figures(row: Measures, axles: int | None, with_axles: bool) -> list[object]:
    return [
        *([axles] if with_axles else []),
        with_unit(row["length_m"], "m"),
        with_unit(row["weight_t"], "t"),
        with_unit(row["brake_weight_t"], "t"),
    ]


def _without_position(vehicle: VehicleReport) -> VehicleReport:
    return {**vehicle, "position": 0}


def _vehicles(report: Report) -> list[str]:
    with_axles = wording.is_own(report)
    rows = [
        _headings("No.", "Vehicle", "Brake", *(["Axles"] if with_axles else []))
        + _headings("Length", "Weight", "Brake wt", "Top speed", "Figures used")
    ]
    for _, group in groupby(report["vehicles"], key=_without_position):
        first, *rest = group
        name = " ".join(filter(None, (first["class"] or say(first["kind"]), first["number"])))
        rows.append(
            [
                f"{first['position']}-{rest[-1]['position']}" if rest else first["position"],
                say("{} x {}, each", len(rest) + 1, name) if rest else name,
                say(first["brake"]),
                *_figures(first, first["axles"], with_axles),
                with_unit(first["max_kmh"], "km/h"),
                first["why"],
            ]
        )
    for key, title in _TOTALS.items():
        total = report["totals"][key]
        name = f"{say(title)} ({total['vehicles']})"
        axles = report["train"]["axle_count"] if key == "train" else None
        rows.append(["", name, "", *_figures(total, axles, with_axles), "", ""])
    return aligned(rows)


def _train(report: Report) -> list[str]:
    train = report["train"]
    axles = train["axle_count"] if wording.is_own(report) else None
    rows = [
        (say("Train weight"), with_unit(train["weight_t"], "t")),
        (say("Train length"), with_unit(train["length_m"], "m")),
        (say("Axles"), str(axles or "-")),
        (say("Brake weight"), with_unit(train["brake_weight_t"], "t")),
        (say("Brakes"), f"{available(train)}, {say(train['brake_mode'])}"),
        (say("Stock's top speed"), with_unit(train["stock_kmh"], "km/h")),
        (say("With the rules"), with_unit(train["max_kmh"], "km/h")),
    ]
    return aligned([row for row in rows if row[1] != "-"], header=False)


def _sections(report: Report) -> list[str]:
    rows = [_headings("Line", "Section", "Line speed", "Needs", "Has", "Allowed", "Set by", "Row")]
    for section in report["sections"]:
        forbidden = section["reason"] == "forbidden"
        rows.append(
            [
                section["line"] or "-",
                section["name"],
                with_unit(section["line_kmh"], "km/h"),
                wording.needed(section),
                available(report["train"]),
                wording.speed(section["allowed_kmh"]),
                say("the broken rule below") if forbidden else section["text"],
                say(section["provenance"] or "-"),
            ]
        )
    first = 0 if wording.gives_lines(report) else 1
    return aligned([row[first:] for row in rows]) if report["sections"] else []


def _limits(report: Report) -> list[str]:
    rows: list[list[object]] = [
        [
            section["name"],
            wording.kilometre(limit["from_km"]),
            wording.kilometre(limit["to_km"]),
            with_unit(limit["kmh"], "km/h"),
            limit["reason"] or "",
        ]
        for section in report["sections"]
        for limit in section["limits"]
    ]
    headings = _headings(wording.limits_title(report), "From km", "To km", "At most", "Reason")
    return aligned([headings, *rows]) if rows else []


def _heading(report: Report, full: bool) -> list[str]:
    edition = f", {say('edition')} {report['edition']}" if report["edition"] else ""
    book = f"{report['rulebook']}{edition}, {say('checksum')} {report['checksum']}"
    label = wording.train_label(report["train"])
    lines = [
        wording.is_own(report) and report["title"],
        say("Brake sheet by {}", book) if full else say("Rulebook {}", book),
        label and say("Train {}", label),
    ]
    return [line for line in lines if line]


def sheet_text(report: Report, full: bool = True) -> str:
    """full adds the vehicles and the caution, which make it a brake sheet."""
    with speaking(report["language"]):
        blocks = [
            _heading(report, full),
            _vehicles(report) if full and "vehicles" in report else [],
            _train(report),
            _sections(report),
            _limits(report),
            [report["holding"]["text"]] if report["holding"] else [],
            [
                f"{say(each['severity'])}: {each['text']} [{each['source']}]"
                for each in report["findings"]
            ],
            [each["text"] for each in report["advice"]],
            [wording.on_the_unit(report)] if "unit" in report else [],
            [wording.verdict(report), *([wording.caution(report)] if full else [])],
        ]
    return "\n\n".join("\n".join(map(printable, block)) for block in blocks if block)
