"""Findings about the input itself: what a file held that was not used, or does not add up."""

from brakecore.text import tenths
from brakemon.consist.read import VehicleList
from brakemon.sheet.assessment import Assessment, Note

_SOURCE = "TAF-TSI TrainRunningTechData"


def input_notes(listed: VehicleList, assessment: Assessment) -> list[Note]:
    notes = [Note("input", "warning", text) for text in listed.warnings]
    train, count = assessment.train, len(listed.vehicles)
    # The message has whole tonnes and metres; we round each vehicle up by a tenth or two.
    slack = 10 + 2 * count
    ours = (
        ("TrainWeight", train.weight_dt, " t"),
        ("TrainLength", train.length_dm, " m"),
        ("BrakeWeight", train.brake_dt, " t"),
    )
    for message in listed.messages:
        totals = message.totals
        differences = [
            f"{name} {totals[name]}{unit}; the vehicles give {tenths(value)}{unit}"
            for name, value, unit in ours
            if name in totals and value is not None and abs(totals[name] * 10 - value) > slack
        ]
        if totals.get("NumberOfVehicles", count) != count:
            differences.append(f"NumberOfVehicles {totals['NumberOfVehicles']}; there are {count}")
        notes += [
            Note("message_totals", "warning", f"{message.path.name} states {text}", _SOURCE)
            for text in differences
        ]
    return notes
