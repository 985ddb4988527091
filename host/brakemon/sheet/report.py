"""An assessment as plain data: the JSON output, and what the text and the page are made from."""

from collections.abc import Sequence

from brakecore.rules.figures import Figures
from brakecore.rules.speed import Decision, Leg, by_table, cause, required
from brakemon.consist.rows import class_name
from brakemon.sheet.advice import Advice
from brakemon.sheet.assessment import Assessment, Note, leg_name
from brakemon.sheet.report_types import (
    AdviceReport,
    FindingReport,
    Report,
    SectionReport,
    TotalReport,
    VehicleReport,
)

JSON_FORMAT = 1
_WEIGHT_BASES = {
    "class": "class weight",
    "tare": "tare",
    "tare_and_load": "tare + load",
    "cargo": "tare + standard cargo",
    "foreign": "tare + foreign coach allowance",
    "uncounted": "weight not counted",
}
_BRAKE_BASES = {
    "off": "no brake counted",
    "uncounted": "brake not counted",
    "axles": "counts by axles",
    "parts": "brake of the parts not cut out",
    "painted": "painted brake weight",
    "class": "class brake weight",
    "tare": "tare as brake weight",
    "auto": "automatic changeover",
    "lever_empty": "lever at empty",
    "lever_loaded": "lever at loaded",
    "lever_wrong": "lever wrong, lower figure",
}


def _units(tenths: int | None) -> float | None:
    return None if tenths is None else tenths / 10


def _counted_brake_dt(assessment: Assessment, position: int, figures: Figures) -> int | None:
    if assessment.train.brake_dt is None:
        return None
    return figures.brake_dt_in(assessment.train, position)


def _vehicle(assessment: Assessment, position: int, figures: Figures) -> VehicleReport:
    brake_dt = _counted_brake_dt(assessment, position, figures)
    why = [_WEIGHT_BASES[figures.weight_basis], _BRAKE_BASES[figures.brake_basis]]
    if any(code == "lever_assumed" for code, _ in figures.notes):
        why[1] += " (assumed)"
    if figures.brake != "off" and not assessment.train.counts_brake(figures.brake, position):
        why[1] = "brake not counted in this train"
    elif brake_dt is not None and brake_dt != figures.brake_dt:
        why[1] = "P figure, as the train is not R"
    if class_name(figures.vehicle) and not figures.spec:
        why.insert(0, f"unlisted {figures.kind}")
    if figures.vehicle.dead:
        why.insert(0, "dead")
    if figures.vehicle.dangerous:
        why.append("dangerous goods")
    return {
        "position": position,
        "class": class_name(figures.vehicle),
        "number": figures.vehicle.number,
        "kind": figures.kind,
        "working": figures.working,
        "brake": figures.brake,
        "length_m": _units(figures.length_dm),
        "weight_t": _units(figures.weight_dt),
        "brake_weight_t": _units(brake_dt),
        "axles": figures.axles,
        "max_kmh": figures.max_kmh,
        "why": "; ".join(why),
    }


def _total(assessment: Assessment, working: tuple[bool, ...]) -> TotalReport:
    placed = [each for each in enumerate(assessment.figures, 1) if each[1].working in working]
    group = [figures for _, figures in placed]

    def total(values: list[int | None]) -> float | None:
        return None if None in values else _units(sum(value or 0 for value in values))

    return {
        "vehicles": sum(each.cars for each in group),
        "length_m": total([each.length_dm for each in group]),
        "weight_t": total([each.weight_dt for each in group]),
        "brake_weight_t": total([_counted_brake_dt(assessment, *each) for each in placed]),
    }


def _section(assessment: Assessment, leg: Leg, decision: Decision) -> SectionReport:
    image, train, band = assessment.image, assessment.train, decision.band
    has_row = band is not None and band.provenance != "missing"
    needs = [(kmh, required(train, cell)) for kmh, cell in image.cells(band)] if has_row else []
    # For the allowed speed; with no speed, for the table's first column.
    need = next((need for kmh, need in needs if kmh >= (decision.allowed_kmh or 0)), None)
    by_gradient = leg.section.line_kmh is None
    return {
        "line": leg.section.line or None,
        "from": None if by_gradient else leg.origin,
        "to": None if by_gradient else leg.destination,
        "allowed_kmh": decision.allowed_kmh,
        "reason": decision.reason,
        "provenance": band.provenance if has_row else None,
        "name": leg_name(leg),
        "text": cause(image, train, decision),
        "line_kmh": leg.section.line_kmh,
        "table_kmh": by_table(image, train, band)[0] if has_row else None,
        "temporary_kmh": leg.temporary_kmh,
        "required_percent": None if train.axles else need,
        "required_axles": need if train.axles else None,
        "source": image.file.text(band.source_ref) if has_row else None,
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


def report(assessment: Assessment, advice: Sequence[Advice] = ()) -> Report:
    image, train, figures = assessment.image, assessment.train, assessment.figures
    result: Report = {
        "format": JSON_FORMAT,
        "rulebook": image.name,
        "edition": image.edition or None,
        "checksum": image.checksum,
        "may_run": assessment.may_run,
        "train": {
            "weight_t": _units(train.weight_dt),
            "length_m": _units(train.length_dm),
            "hauled_t": _units(train.hauled_dt),
            "brake_weight_t": _units(train.brake_dt),
            "brake_mode": train.mode,
            "brake_percent": train.percent,
            "max_kmh": assessment.max_kmh,
            "stock_kmh": train.vehicle_kmh,
            "vehicles": train.vehicles,
            "axles": train.axles and train.axles.halves / 2,
            "braked_axles": train.axles and train.axles.braked_halves / 2,
        },
        "sections": [_section(assessment, *section) for section in assessment.sections()],
        "allowed_kmh": assessment.allowed_kmh,
        "findings": [_finding(note) for note in assessment.findings()],
        "advice": [_advice(each) for each in advice],
    }
    if figures:
        result["vehicles"] = [_vehicle(assessment, *each) for each in enumerate(figures, 1)]
        result["totals"] = {
            "traction": _total(assessment, (True,)),
            "hauled": _total(assessment, (False,)),
            "train": _total(assessment, (True, False)),
        }
    return result
