"""The brake sheet as one self-contained HTML page that prints on A4."""

from collections.abc import Sequence
from datetime import datetime
from pathlib import Path

import jinja2

from brakemon.language import say, speaking
from brakemon.sheet import wording
from brakemon.sheet.report_types import (
    Report,
    SectionReport,
)

_CHART = {"left": 62, "right": 694, "top": 14, "bottom": 112}
_NAMED_SECTIONS = 7  # with more, their numbers in the table label the chart


def chart(sections: list[SectionReport], right: int = _CHART["right"]) -> dict[str, object]:
    """Each section gets the same width: not every rulebook gives distances."""
    highest = max(max(each["line_kmh"] or 0, each["allowed_kmh"] or 0) for each in sections)
    step_kmh = 10 if highest <= 50 else 20 if highest <= 100 else 40 * (highest // 200 + 1)
    top_kmh = -(-highest // step_kmh) * step_kmh or step_kmh
    width = (right - _CHART["left"]) / len(sections)

    def y(speed_kmh: int | None) -> float:
        height = _CHART["bottom"] - _CHART["top"]
        return round(_CHART["bottom"] - (speed_kmh or 0) * height / top_kmh, 1)

    steps = [
        {
            "x": round(_CHART["left"] + index * width, 1),
            "line_y": y(each["line_kmh"]),
            "allowed_y": y(each["allowed_kmh"]),
            "section": each,
        }
        for index, each in enumerate(sections)
    ]
    return {
        **_CHART,
        "right": right,
        "width": round(width, 1),
        "steps": steps,
        "named": len(sections) <= _NAMED_SECTIONS,
        "grid": [(kmh, y(kmh)) for kmh in range(0, top_kmh + 1, step_kmh)],
    }


def _by_brakes_kmh(sections: list[SectionReport]) -> int | None:
    """The route's lowest speed by the percentage alone, where the line allows that much."""
    speeds = [min(each["table_kmh"] or 0, each["line_kmh"] or 0) for each in sections]
    return min(speeds, default=0) or None


def _danish(english: str) -> str:
    with speaking("da"):
        return say(english)


def sheet_page(
    report: Report, files: Sequence[str] = (), verdict: str = "", toolbar: str = ""
) -> str:
    """A front may word the verdict its own way, and put markup of its own above the sheet."""
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["unit"] = wording.with_unit
    environment.filters["danish"] = _danish
    sections = report["sections"]
    with speaking(report["language"]):
        return environment.get_template("page.html").render(
            say=say,
            language=report["language"] or "en",
            with_danish=not report["language"],
            with_axles=wording.is_own(report),
            title=report["title"] if wording.is_own(report) else None,
            report=report,
            train=report["train"],
            chart=chart(sections) if sections else None,
            table_kmh=_by_brakes_kmh(sections),
            files=", ".join(files),
            made=datetime.now().strftime("%Y-%m-%d %H:%M"),
            wording=wording,
            verdict=verdict or wording.verdict(report),
            toolbar=toolbar,
        )
