"""An assessment as plain data: the JSON output, and what the text and the page are made from."""

from collections.abc import Sequence
from typing import NamedTuple

from brakecore.image.records import TOO_STEEP
from brakecore.rules.speed import Decision, Leg, by_table, cause, reason_text, required
from brakemon.language import SPOKEN, speaking
from brakemon.paths import shipped_rulebooks
from brakemon.rulebook.image.contents import place
from brakemon.sheet.advice import Advice
from brakemon.sheet.assessment import Assessment, Note, leg_name
from brakemon.sheet.km_limits import touching
from brakemon.sheet.report_types import (
    AdviceReport,
    FindingReport,
    LimitReport,
    Report,
    SectionReport,
)
from brakemon.sheet.report_vehicles import (
    axle_count,
    holding_report,
    total_report,
    units,
    vehicle_report,
)

JSON_FORMAT = 1


class Heading(NamedTuple):
    """What a sheet says of itself. The image supplies a title or language that is not given."""

    language: str | None = None
    train_number: str | None = None
    title: str | None = None
    historical: bool = False


def _limits(assessment: Assessment, leg: Leg) -> list[LimitReport]:
    where = place(assessment.image, leg.section)
    limits: list[LimitReport] = [
        {
            "from_km": each.from_m / 1000,
            "to_km": each.to_m / 1000,
            "kmh": each.kmh,
            "reason": each.reason or None,
        }
        for each in (where.limits if where else ())
    ]
    falling = where is not None and where.from_m > where.to_m
    for _, low_m, high_m, kmh in touching(assessment.image, leg, assessment.route.km_limits):
        limits.append(
            {
                "from_km": (high_m if falling else low_m) / 1000,
                "to_km": (low_m if falling else high_m) / 1000,
                "kmh": kmh,
                "reason": reason_text("temporary", SPOKEN),
                "temporary": True,
            }
        )
    return sorted(limits, key=lambda each: each["from_km"], reverse=falling)


def _section(assessment: Assessment, leg: Leg, decision: Decision) -> SectionReport:
    image, train, band = assessment.image, assessment.train, decision.band
    has_row = band is not None and band.provenance != "missing"
    needs = [(kmh, required(train, cell)) for kmh, cell in image.cells(band)] if has_row else []
    # For the allowed speed; with no speed, for the table's first column.
    need = next((need for kmh, need in needs if kmh >= (decision.allowed_kmh or 0)), None)
    if need is not None and band.slope_percent:  # a rise may ask for more
        too_steep = band.slope_percent == TOO_STEEP
        need = None if too_steep else max(need, required(train, band.slope_percent))
    by_gradient = leg.section.line_kmh is None
    return {
        "line": leg.section.line or None,
        "from": None if by_gradient else leg.origin,
        "to": None if by_gradient else leg.destination,
        "allowed_kmh": decision.allowed_kmh,
        "reason": decision.reason,
        "provenance": band.provenance if has_row else None,
        "name": leg_name(leg),
        "text": cause(image, train, decision, SPOKEN),
        "line_kmh": leg.section.line_kmh or None,
        "table_kmh": by_table(image, train, band)[0] if has_row else None,
        "temporary_kmh": leg.temporary_kmh,
        "required_percent": None if train.axles else need,
        "required_axles": need if train.axles else None,
        "source": image.file.text(band.source_ref) if has_row else None,
        "limits": _limits(assessment, leg),
    }


def _finding(note: Note) -> FindingReport:
    return {"code": note.code, "severity": note.severity, "text": note.text, "source": note.source}


def _advice(advice: Advice) -> AdviceReport:
    return {
        "code": advice.code,
        "text": advice.text,
        "allowed_kmh": advice.allowed_kmh,
        "missing_t": advice.missing_t,
    }


def report(
    assessment: Assessment, advice: Sequence[Advice] = (), heading: Heading | None = None
) -> Report:
    """The advice and the assessment's own notes stay in the language in which they were made."""
    heading = heading or Heading()
    language = heading.language or assessment.image.language or None
    with speaking(language):
        return _report(assessment, advice, heading._replace(language=language))


def _report(assessment: Assessment, advice: Sequence[Advice], heading: Heading) -> Report:
    image, train, figures = assessment.image, assessment.train, assessment.figures
    # Format 1 has no place for it, so such an image is known by its name.
    shipped = image.file.format == 1 and image.name in shipped_rulebooks()
    result: Report = {
        "format": JSON_FORMAT,
        "rulebook": image.name,
        "edition": image.edition or None,
        "checksum": image.checksum,
        "title": heading.title or image.title or None,
        "language": heading.language,
        "historical": heading.historical or image.historical or shipped,
        "may_run": assessment.may_run,
        "train": {
            "weight_t": units(train.weight_dt),
            "length_m": units(train.length_dm),
            "hauled_t": units(train.hauled_dt),
            "brake_weight_t": units(train.brake_dt),
            "brake_mode": train.mode,
            "brake_percent": train.percent,
            "max_kmh": assessment.max_kmh,
            "stock_kmh": train.vehicle_kmh,
            "vehicles": train.vehicles,
            "axles": train.axles and train.axles.halves / 2,
            "braked_axles": train.axles and train.axles.braked_halves / 2,
            "axle_count": axle_count(figures),
            "number": heading.train_number,
            "name": assessment.train_name,
        },
        "sections": [_section(assessment, *section) for section in assessment.sections()],
        "allowed_kmh": assessment.allowed_kmh,
        "holding": holding_report(assessment),
        "findings": [_finding(note) for note in assessment.findings()],
        "advice": [_advice(each) for each in advice],
    }
    if figures:
        result["vehicles"] = [vehicle_report(assessment, *each) for each in enumerate(figures, 1)]
        result["totals"] = {
            "traction": total_report(assessment, (True,)),
            "hauled": total_report(assessment, (False,)),
            "train": total_report(assessment, (True, False)),
        }
    return result
