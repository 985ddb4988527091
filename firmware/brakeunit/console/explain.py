"""Tells the console what the unit shows, and why."""

from brakecore.image.records import TOO_STEEP
from brakecore.rules import findings
from brakecore.rules.figures import Figures
from brakecore.rules.speed import lowest, required, rests_on_stand_in
from brakecore.text import tenths
from brakeunit import VERSION
from brakeunit.cab import words
from brakeunit.cab.texts import Texts
from brakeunit.cab.view import View
from brakeunit.console import gnss
from brakeunit.console.facts import Facts

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator


def status(view: View) -> dict[str, object]:
    image, journey, index = view.image, view.journey, view.index
    result: dict[str, object] = {
        "format": 1,
        "allowed_kmh": view.allowed_kmh,
        "reason": view.reason,
        "text": view.why,
        "firmware": VERSION,
        "rulebook": image and image.name,
        "edition": image and image.edition,
        "checksum": image and image.checksum,
        "section": None,
        "train": None,
        "ahead_kmh": None if view.allowed_kmh is None else lowest(view.ahead()),
    }
    result.update(gnss.status(view))
    if journey:
        train, leg = journey.train, journey.legs[index]
        result["section"] = {
            "number": index + 1,
            "count": len(journey.legs),
            "line": leg.section.line or None,
            "from": leg.origin,
            "to": leg.destination,
            "stand_in": rests_on_stand_in(train, journey.decisions[index]),
        }
        result["train"] = {
            "vehicles": train.vehicles,
            "weight_dt": train.weight_dt,
            "length_dm": train.length_dm,
            "hauled_dt": train.hauled_dt,
            "brake_weight_dt": train.brake_dt,
            "brake_mode": train.mode,
            "brake_percent": train.percent,
            "max_kmh": train.max_kmh(),
        }
    return result


def _verdict_line(view: View) -> str:
    return words.speed(view.allowed_kmh) + ": " + view.why


def status_lines(view: View) -> "Iterator[str]":
    yield _verdict_line(view)
    journey, index = view.journey, view.index
    if journey:
        yield f"Section   {words.leg_name(journey.legs[index])}, {index + 1} of {len(journey.legs)}"
        yield from gnss.status_lines(view)
        yield from words.totals(journey.train)
        if rests_on_stand_in(journey.train, journey.decisions[index]):
            yield "This rests on a stand-in"
    if view.image:
        yield f"Rulebook  {view.image.name} {view.image.edition}"


def why_lines(view: View, english: Texts) -> "Iterator[str]":
    lines = [_verdict_line(view)]
    image, journey = view.image, view.journey
    if not (image and journey):
        return iter(lines)
    train, leg, band = journey.train, journey.legs[view.index], journey.decisions[view.index].band
    lines.append(f"The train has {words.brakes(train)} on {words.leg_name(leg)}")
    if band and band.provenance != "missing":
        length = f" up to {tenths(band.max_length_dm)} m" if band.max_length_dm else ""
        source = image.file.text(band.source_ref)
        lines.append(f"Row for {band.mode} trains{length}, {band.provenance}: {source}")
        name = "braked axles" if train.axles else "%"
        lines += [
            f"  {kmh:>3} km/h needs {required(train, cell)} {name}"
            for kmh, cell in image.cells(band)
        ]
        if band.slope_percent == TOO_STEEP:
            lines.append("No row allows this rise")
        elif band.slope_percent:
            lines.append(f"The rise needs {band.slope_percent} %")
    for name, speed_kmh in (
        ("Line", leg.section.line_kmh),
        ("Vehicles", train.vehicle_kmh),
        ("Temporary limit", leg.temporary_kmh),
    ):
        if speed_kmh:
            lines.append(f"{name}: {speed_kmh} km/h")
    rule = train.broken_rule or train.limiting_rule
    if rule:
        lines.append(f"Rule: {findings.wording(rule, english)} ({findings.source(image, rule)})")
    lines.extend(gnss.why_lines(view))
    return iter(lines)


def _vehicle_line(figures: Figures, brake_dt: int) -> str:
    name = (figures.vehicle.litra or figures.kind) + " " + (figures.vehicle.number or "")
    length = tenths(figures.length_dm) if figures.length_dm else "-"
    weights = f"{tenths(figures.weight_dt):>6} t {length:>5} m"
    brake = f"{figures.brake:<6} {tenths(brake_dt):>6} t"
    return f"{name}{' ' * (24 - len(name))} {weights}  {brake}"


def train_lines(facts: Facts) -> "Iterator[str]":
    journey = facts.view.journey
    if journey is None:
        yield "There is no train"
        return
    position = 0
    for position, figures in enumerate(facts.figures_of(journey), 1):
        brake_dt = figures.brake_dt_in(journey.train, position)
        yield f"{position:>3} {_vehicle_line(figures, brake_dt)}"
    if not (position or journey.paper):
        yield "With a receiver, the vehicles are listed by brakemon sheet --port"
    yield from words.totals(journey.train)
    for finding in journey.train.findings:
        yield f"{findings.severity(finding)}: {findings.wording(finding, facts.english)}"
