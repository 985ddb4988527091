"""The preparer's next questions, answered by running the same logic on changed trains."""

import copy
from collections.abc import Iterator
from dataclasses import dataclass

from brakecore.errors import Refusal
from brakecore.image.records import TOO_STEEP
from brakecore.rules.catalogue import Catalogue, brake_of
from brakecore.rules.figures import Figures
from brakecore.rules.speed import Decision, Leg, decide, required
from brakecore.rules.train import Train
from brakecore.text import tenths
from brakecore.vocabulary import MODES
from brakemon.consist.rows import class_name
from brakemon.language import say
from brakemon.sheet.assessment import Assessment, assess_figures, leg_name

Change = tuple[str, str, list[Figures]]  # code, what to do, and the train that it gives


@dataclass(frozen=True)
class Advice:
    code: str
    text: str
    allowed_kmh: int | None
    missing_t: float | None = None


def _missing_dt(train: Train, percent: int) -> int:
    """The brake weight that the train lacks for a percentage."""
    return -(-percent * (train.weight_dt or 0) // 100) - (train.brake_dt or 0)


def _shortfall(now: Assessment, leg: Leg, decision: Decision) -> Advice | None:
    train, band = now.train, decision.band
    if decision.reason not in ("brakes", "below_table", "uphill"):
        return None
    if band.slope_percent == TOO_STEEP:
        return None
    for speed_kmh, needs in now.image.cells(band):
        if speed_kmh <= (decision.allowed_kmh or 0):
            continue
        cell = max(needs, band.slope_percent)
        stronger = copy.copy(train)
        if train.axles:
            needed = required(train, cell)
            stronger.axles = train.axles._replace(braked_halves=2 * needed)
            more = say("{} more braked axle(s)", f"{needed - train.axles.braked_halves / 2:g}")
            missing_t = None
        elif train.weight_dt and train.brake_dt is not None:
            stronger.percent = cell
            missing_dt = _missing_dt(train, cell)
            more, missing_t = (
                say("{} %, which is {} t more brake weight", cell, tenths(missing_dt)),
                missing_dt / 10,
            )
        else:
            return None
        next_kmh = decide(now.image, stronger, leg).allowed_kmh
        text = say("{}: {} km/h needs {}", leg_name(leg), next_kmh, more)
        return Advice("missing_brake", text, next_kmh, missing_t)
    return None


def _changed(now: Assessment, figures: Figures, **fields: object) -> Figures:
    vehicle = copy.copy(figures.vehicle)
    vars(vehicle).update(fields)
    return Figures(Catalogue(now.image), vehicle)


def vehicle_name(position: int, figures: Figures) -> str:
    vehicle = figures.vehicle
    label = " ".join(filter(None, (class_name(vehicle) or say(figures.kind), vehicle.number)))
    return say("vehicle {} ({})", position, label)


def _first_of_each_run(now: Assessment) -> Iterator[tuple[int, Figures]]:
    """A change to any of several alike gives the same train, so one of them is tried."""
    for index, figures in enumerate(now.figures):
        if not index or figures is not now.figures[index - 1]:
            yield index, figures


def _with(now: Assessment, index: int, *instead: Figures) -> list[Figures]:
    return [*now.figures[:index], *instead, *now.figures[index + 1 :]]


def _in_mode(now: Assessment, figures: Figures, mode: str) -> Figures:
    """The vehicle reset, if its brake weight for that position is known; else as it is."""
    vehicle, spec = figures.vehicle, figures.spec
    if figures.brake not in ("R", "P", "G") or figures.brake == mode:
        return figures
    if mode == "P" and vehicle.brake_p_kg is not None and vehicle.brake_loaded_kg is None:
        return _changed(now, figures, brake=mode, brake_kg=vehicle.brake_p_kg, brake_p_kg=None)
    must_stay_in_p = vehicle.dead and figures.kind == "locomotive"
    if (
        spec
        and brake_of(spec, mode)
        and vehicle.brake_kg is None
        and (mode == "P" or not must_stay_in_p)
    ):
        return _changed(now, figures, brake=mode)
    return figures


def _changes(now: Assessment) -> Iterator[Change]:
    """The least trouble first, which settles ties."""
    for index, figures in _first_of_each_run(now):
        for code, position in figures.notes:
            if code == "lever_wrong":
                text = say(
                    "set the lever of {} to {}", vehicle_name(index + 1, figures), say(position)
                )
                yield "lever", text, _with(now, index, _changed(now, figures, lever=position))
    for mode in MODES[:3]:
        try:
            reset = {each: _in_mode(now, each, mode) for each in set(now.figures)}
        except Refusal:
            continue
        if any(before is not after for before, after in reset.items()):
            yield (
                "mode",
                say("set every brake that can be to {}", mode),
                [reset[each] for each in now.figures],
            )
    for index, figures in _first_of_each_run(now):
        in_a_set = figures.spec and figures.spec.motors
        if not figures.working and not in_a_set and len(now.figures) > 1:
            yield "set_out", say("set out {}", vehicle_name(index + 1, figures)), _with(now, index)


def _merit(assessment: Assessment) -> tuple[int, ...]:
    speeds = [decision.allowed_kmh or 0 for decision in assessment.decisions]
    if not speeds:
        return assessment.may_run, assessment.max_kmh or 0
    return assessment.may_run, min(speeds), sum(speeds)


def _outcome(assessment: Assessment) -> str:
    train = assessment.train
    brakes = "" if not train.percent else f"{train.percent} % {say(train.mode)}, "
    if train.broken_rule:
        return brakes + say("and the train may not run")
    if not assessment.decisions:
        return brakes + say("and the train may run")
    speeds = [
        f"{each.allowed_kmh} km/h" if each.allowed_kmh else say("no speed")
        for each in assessment.decisions
    ]
    if len(set(speeds)) == 1:
        return brakes + speeds[0]
    return brakes + say("by section {}", ", ".join(speeds))


def _best_change(now: Assessment) -> Advice | None:
    best, advice = now, None
    for code, text, figures in _changes(now):
        try:
            changed = assess_figures(now.image, figures, now.route, now.running)
        except Refusal:
            continue
        if not changed.train.broken_rule and _merit(changed) > _merit(best):
            best = changed
            advice = Advice(
                code,
                say("Best single change: {}. That gives {}", text, _outcome(best)),
                best.allowed_kmh,
            )
    return advice


def _strongest_cut_out(now: Assessment) -> Advice | None:
    def strength(index: int, figures: Figures) -> int:
        if now.train.axles is None:
            return figures.brake_dt_in(now.train, index + 1)
        counts = figures.brake != "off" and not figures.uncounted
        return (figures.axles or 0) * (1 if figures.empty else 2) if counts else 0

    index, figures = max(enumerate(now.figures), key=lambda item: strength(*item))
    if not now.may_run or not strength(index, figures):
        return None
    weaker = _with(now, index, _changed(now, figures, brake="off"))
    try:
        changed = assess_figures(now.image, weaker, now.route, now.running)
    except Refusal:  # it would go by axles, and they are not given
        return None
    name = vehicle_name(index + 1, figures)
    text = say("If the strongest brake, on {}, is cut out: {}", name, _outcome(changed))
    return Advice("strongest_cut_out", text, changed.allowed_kmh)


def advise(now: Assessment) -> list[Advice]:
    advice = [_shortfall(now, leg, decision) for leg, decision in now.sections()]
    train, minimum = now.train, now.image.rules.minimum_percent
    if any(finding.code == "below_minimum" for finding in train.findings) and train.vehicles:
        missing_dt = _missing_dt(train, minimum)
        text = say("The minimum of {} % needs {} t more brake weight", minimum, tenths(missing_dt))
        advice.append(Advice("missing_brake", text, None, missing_dt / 10))
    if now.figures:
        advice += [_best_change(now), _strongest_cut_out(now)]
    return [each for each in advice if each]
