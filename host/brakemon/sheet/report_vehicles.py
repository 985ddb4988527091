"""The report's part on the vehicles: the figures of each, their totals, and the hand brakes."""

from collections.abc import Sequence

from brakecore.rules.figures import Figures
from brakecore.text import tenths
from brakemon.consist.rows import class_name
from brakemon.language import say
from brakemon.sheet.advice import vehicle_name
from brakemon.sheet.assessment import Assessment
from brakemon.sheet.holding import Holding
from brakemon.sheet.report_types import HoldingReport, TotalReport, VehicleReport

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


def units(value: int | None) -> float | None:
    return None if value is None else value / 10


def _counted_brake_dt(assessment: Assessment, position: int, figures: Figures) -> int | None:
    if assessment.train.brake_dt is None:
        return None
    return figures.brake_dt_in(assessment.train, position)


def vehicle_report(assessment: Assessment, position: int, figures: Figures) -> VehicleReport:
    brake_dt = _counted_brake_dt(assessment, position, figures)
    why = [say(_WEIGHT_BASES[figures.weight_basis]), say(_BRAKE_BASES[figures.brake_basis])]
    if any(code == "lever_assumed" for code, _ in figures.notes):
        why[1] = say("{} (assumed)", why[1])
    if figures.brake != "off" and not assessment.train.counts_brake(figures.brake, position):
        why[1] = say("brake not counted in this train")
    elif figures.brake == "G" and assessment.train.g_percent != 100:
        why[1] += ", " + say("{} % of it in a P train", assessment.train.g_percent)
    elif brake_dt is not None and brake_dt != figures.brake_dt:
        why[1] = say("P figure, as the train is not R")
    if class_name(figures.vehicle) and not figures.spec:
        why.insert(0, say("unlisted {}", say(figures.kind)))
    if figures.vehicle.dead:
        why.insert(0, say("dead"))
    if figures.vehicle.reversed:
        why.insert(0, say("reversed"))
    if figures.vehicle.dangerous:
        why.append(say("dangerous goods"))
    return {
        "position": position,
        "class": class_name(figures.vehicle),
        "number": figures.vehicle.number,
        "kind": figures.kind,
        "working": figures.working,
        "brake": figures.brake,
        "length_m": units(figures.length_dm),
        "weight_t": units(figures.weight_dt),
        "brake_weight_t": units(brake_dt),
        "axles": figures.axles,
        "max_kmh": figures.max_kmh,
        "why": "; ".join(why),
    }


def axle_count(group: Sequence[Figures]) -> int | None:
    """None unless every vehicle gives its axles."""
    axles = [each.axles or 0 for each in group]
    return sum(axles) if axles and all(axles) else None


def total_report(assessment: Assessment, working: tuple[bool, ...]) -> TotalReport:
    placed = [each for each in enumerate(assessment.figures, 1) if each[1].working in working]
    group = [figures for _, figures in placed]

    def total(values: list[int | None]) -> float | None:
        return None if None in values else units(sum(value or 0 for value in values))

    return {
        "vehicles": sum(each.cars for each in group),
        "length_m": total([each.length_dm for each in group]),
        "weight_t": total([each.weight_dt for each in group]),
        "brake_weight_t": total([_counted_brake_dt(assessment, *each) for each in placed]),
    }


def _holding_text(holding: Holding, figures: Sequence[Figures]) -> str:
    gradient, held = f"{holding.gradient_tenths / 10:g}", tenths(holding.held_dt)
    if holding.needed_dt is None:
        return say(
            "The hand brakes do not suffice to hold the train on {} ‰: "
            "that is steeper than every row of the holding table",
            gradient,
        )
    if not holding.suffices:
        return say(
            "The hand brakes do not suffice to hold the train on {} ‰: "
            "they give {} t, and {} t is needed",
            gradient,
            held,
            tenths(holding.needed_dt),
        )
    if not holding.positions:
        return say("No hand brake is needed to hold the train on {} ‰", gradient)
    return say(
        "Hand brakes that hold the train on {} ‰: {}. They give {} t, and {} t is needed",
        gradient,
        ", ".join(vehicle_name(at, figures[at - 1]) for at in holding.positions),
        held,
        tenths(holding.needed_dt),
    )


def holding_report(assessment: Assessment) -> HoldingReport | None:
    holding = assessment.holding
    if holding is None:
        return None
    return {
        "gradient": holding.gradient_tenths / 10,
        "percent": holding.percent,
        "needed_t": units(holding.needed_dt),
        "hand_brake_t": holding.held_dt / 10,
        "vehicles": list(holding.positions),
        "suffices": holding.suffices,
        "text": _holding_text(holding, assessment.figures),
    }
