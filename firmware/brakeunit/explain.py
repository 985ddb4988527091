"""Tells the console what the unit shows, and why."""

from brakecore import findings, frames
from brakecore.catalogue import Catalogue
from brakecore.figures import Figures
from brakecore.messages import read_vehicle
from brakecore.speed import required, rests_on_stand_in
from brakecore.text import tenths
from brakeunit import VERSION, words

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from brakeunit.unit import Unit


def status(unit: "Unit") -> dict[str, object]:
    allowed_kmh, reason = unit.verdict()
    monitor = unit.monitor
    result: dict[str, object] = {
        "format": 1,
        "allowed_kmh": allowed_kmh,
        "reason": reason,
        "text": unit.why(),
        "firmware": VERSION,
        "firmware_id": unit.release.firmware,
        "tables_id": unit.release.tables,
        "rulebook": monitor and monitor.image.name,
        "edition": monitor and monitor.image.edition,
        "checksum": monitor and monitor.image.checksum,
        "section": None,
        "train": None,
        "ahead_kmh": None,
    }
    journey = monitor.cab.journey if monitor else None
    if monitor and journey and journey.train:
        train, index = journey.train, monitor.cab.index
        leg = journey.legs[index]
        result["ahead_kmh"] = None if allowed_kmh is None else monitor.cab.ahead_kmh()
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


def _verdict_line(unit: "Unit") -> str:
    return words.speed(unit.verdict()[0]) + ": " + unit.why()


def status_lines(unit: "Unit") -> "Iterator[str]":
    lines = [_verdict_line(unit)]
    monitor = unit.monitor
    if monitor:
        journey, index = monitor.cab.journey, monitor.cab.index
        if journey and journey.train:
            name = words.leg_name(journey.legs[index])
            lines.append(f"Section   {name}, {index + 1} of {len(journey.legs)}")
            lines += words.totals(journey.train)
            if rests_on_stand_in(journey.train, journey.decisions[index]):
                lines.append("This rests on a stand-in")
        lines.append(f"Rulebook  {monitor.image.name} {monitor.image.edition}")
    return iter(lines)


def why_lines(unit: "Unit") -> "Iterator[str]":
    lines = [_verdict_line(unit)]
    monitor = unit.monitor
    journey = monitor.cab.journey if monitor else None
    if not (monitor and journey and journey.train):
        return iter(lines)
    image, train = monitor.image, journey.train
    leg, band = journey.legs[monitor.cab.index], journey.decisions[monitor.cab.index].band
    lines.append(f"The train has {words.brakes(train)} on {words.leg_name(leg)}")
    if band and band.provenance != "missing":
        length = f" up to {tenths(band.max_length_dm)} m" if band.max_length_dm else ""
        source = image.pool.text(band.source_ref)
        lines.append(f"Row for {band.mode} trains{length}, {band.provenance}: {source}")
        name = "%" if train.half_axles is None else "braked axles"
        lines += [
            f"  {kmh:>3} km/h needs {required(train, cell)} {name}"
            for kmh, cell in image.cells(band)
        ]
    for name, speed_kmh in (
        ("Line", leg.section.line_kmh),
        ("Vehicles", train.vehicle_kmh),
        ("Temporary limit", leg.temporary_kmh),
    ):
        if speed_kmh:
            lines.append(f"{name}: {speed_kmh} km/h")
    rule = train.broken_rule or train.limiting_rule
    if rule:
        lines.append(f"Rule: {findings.wording(rule)} ({findings.source(image, rule)})")
    return iter(lines)


def _vehicle_line(figures: Figures, mode: str) -> str:
    name = (figures.vehicle.litra or figures.kind) + " " + (figures.vehicle.number or "")
    length = tenths(figures.length_dm) if figures.length_dm else "-"
    weights = f"{tenths(figures.weight_dt):>6} t {length:>5} m"
    brake = f"{figures.brake:<6} {tenths(figures.counted_brake_dt(mode)):>6} t"
    return f"{name}{' ' * (24 - len(name))} {weights}  {brake}"


def train_lines(unit: "Unit") -> "Iterator[str]":
    journey = unit.monitor.cab.journey if unit.monitor else None
    if not (unit.monitor and journey and journey.train):
        yield "There is no train"
        return
    catalogue, position = Catalogue(unit.monitor.image), 0
    for line in journey.spool.lines(journey.train_id):
        frame = frames.decode(line)
        if frame and frame.kind == "VEHICLE":
            position += 1
            figures = Figures(catalogue, read_vehicle(frame))
            yield f"{position:>3} {_vehicle_line(figures, journey.train.mode)}"
    yield from words.totals(journey.train)
    for finding in journey.train.findings:
        yield f"{findings.severity(finding)}: {findings.wording(finding)}"
