"""What the sheet says in the terminal and on the page alike."""

from brakemon.language import say
from brakemon.sheet.report_types import (
    LimitReport,
    Report,
    SectionReport,
    TrainReport,
)


def caution(report: Report) -> str:
    aid = say("brakemon is an uncertified aid.")
    if report["historical"]:
        aid = say("brakemon is an uncertified aid, and the tables that it ships are historical.")
    return aid + " " + say("Signals and local limits still apply.")


def is_own(report: Report) -> bool:
    """False for the two-language sheet of the historical tables, which has no title or axles."""
    return bool(report["language"]) or not report["historical"]


def gives_lines(report: Report) -> bool:
    return not is_own(report) or any(section["line"] for section in report["sections"])


def train_label(train: TrainReport) -> str:
    return " · ".join(dict.fromkeys(filter(None, (train["number"], train["name"]))))


def kilometre(km: float) -> str:
    """To the metre, but with no more decimals than it needs."""
    text = f"{km:.3f}"
    return text[:-2] + text[-2:].rstrip("0")


def _limits(report: Report) -> list[LimitReport]:
    return [limit for section in report["sections"] for limit in section["limits"]]


def limits_title(report: Report) -> str:
    """In English, as a heading may be wanted in two languages."""
    temporary = any(limit.get("temporary") for limit in _limits(report))
    return "Limits by kilometre" if temporary else "Fixed restrictions"


def hand_brakes(report: Report) -> str:
    holding = report["holding"]
    if holding is None:
        return "-"
    if not holding["suffices"]:
        return say("not enough")
    numbers = ", ".join(map(str, holding["vehicles"]))
    return f"{say('No.')} {numbers}" if numbers else "-"


def speed(allowed_kmh: int | None) -> str:
    return f"{allowed_kmh} km/h" if allowed_kmh else say("NO SPEED")


def with_unit(value: object, unit: str) -> str:
    return "-" if value is None else f"{value} {unit}"


def available(train: TrainReport) -> str:
    if train["axles"] is None:
        return with_unit(train["brake_percent"], "%")
    return say("{} of {} axles", f"{train['braked_axles']:g}", f"{train['axles']:g}")


def needed(section: SectionReport) -> str:
    if section["required_axles"] is not None:
        return say("{} axle(s)", section["required_axles"])
    return with_unit(section["required_percent"], "%")


def on_the_unit(report: Report) -> str:
    unit, sections = report["unit"], report["sections"]
    name = sections[unit["section"] - 1]["name"]
    place = say("The unit is on section {} of {}, {}", unit["section"], len(sections), name)
    return f"{place}. {say('The unit shows {}: {}', speed(unit['allowed_kmh']), unit['text'])}"


def verdict(report: Report) -> str:
    if not report["may_run"]:
        errors = [each["text"] for each in report["findings"] if each["severity"] == "error"]
        return f"{speed(None)}: {errors[0]}"
    if not report["sections"]:
        return say(
            "No rule forbids the train. Its speed depends on the route: give --from and --to"
        )
    speeds = {section["allowed_kmh"] for section in report["sections"]}
    text = speed(report["allowed_kmh"])
    if len(speeds) > 1:
        text = say("{} km/h at the route's slowest", report["allowed_kmh"])
    lowest = min(_limits(report), key=lambda limit: limit["kmh"], default=None)
    if lowest and lowest["kmh"] < (report["allowed_kmh"] or 0):
        if lowest.get("temporary"):
            return say("{}; {} km/h at the lowest temporary limit", text, lowest["kmh"])
        return say("{}; {} km/h at the lowest fixed restriction", text, lowest["kmh"])
    return text
