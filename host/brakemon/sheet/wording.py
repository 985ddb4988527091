"""What the sheet says in the terminal and on the page alike."""

from brakemon.sheet.report_types import (
    Report,
    SectionReport,
    TrainReport,
)

CAUTION = (
    "brakemon is an uncertified aid, and the tables that it ships are historical. "
    "Signals and local limits still apply."
)


def with_unit(value: object, unit: str) -> str:
    return "-" if value is None else f"{value} {unit}"


def available(train: TrainReport) -> str:
    if train["axles"] is None:
        return with_unit(train["brake_percent"], "%")
    return f"{train['braked_axles']:g} of {train['axles']:g} axles"


def needed(section: SectionReport) -> str:
    if section["required_axles"] is not None:
        return with_unit(section["required_axles"], "axle(s)")
    return with_unit(section["required_percent"], "%")


def verdict(report: Report) -> str:
    if not report["may_run"]:
        errors = [each["text"] for each in report["findings"] if each["severity"] == "error"]
        return f"NO SPEED: {errors[0]}"
    if not report["sections"]:
        return "No rule forbids the train. Its speed depends on the route: give --from and --to"
    speeds = {section["allowed_kmh"] for section in report["sections"]}
    return f"{report['allowed_kmh']} km/h" + (" at the route's slowest" if len(speeds) > 1 else "")
