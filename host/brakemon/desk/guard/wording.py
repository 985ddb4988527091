"""The jobs' messages in the desk's words: it has fields where the command line has flags."""

import re
from functools import cache

from brakemon.desk.texts import language, t
from brakemon.language import LANGUAGES, rows
from brakemon.sheet.report_types import Report

FIELDS = {
    "class": "Class",
    "number": "Number",
    "kind": "Kind",
    "brake": "Brake",
    "load_t": "Load, t",
    "tare_t": "Tare, t",
    "length_m": "Length, m",
    "axles": "Axles",
    "max_kmh": "Top speed, km/h",
    "brake_t": "Brake weight, t",
    "brake_p_t": "Brake weight in P, t",
    "brake_loaded_t": "Brake weight loaded, t",
    "changeover_t": "Changeover weight, t",
    "lever": "Load lever",
    "cargo": "Standard cargo",
    "pipe": "Brake pipe",
    "cut_out": "Parts cut out",
    "working": "Not under power",
    "reversed": "Runs backwards",
    "drive_off": "Rods or chains off",
    "dangerous_goods": "Dangerous goods",
}
WORDS = {
    "foreign_coach": "foreign coach",
    "foreign_diner": "foreign dining car",
    "work_vehicle": "work vehicle",
    "general": "general cargo",
    "large_animals": "large animals",
    "small_animals": "small animals",
    "auto": "automatic",
    "none": "no pipe",
    "both": "air and vacuum",
    "train": "as a train",
    "shunting": "shunting",
    "on_sight": "on sight",
}
DECLARATIONS = {
    "two_drivers": "Two drivers in the cab",
    "nearest_station": "Only to the nearest station",
    "short_haul": "A short haul, by exception",
    "runs_through": "Timetabled to run through",
    "approved_wagons": "Approved for wagons",
    "load_permitted": "Traffic control permits the load",
}
FLAGS = {
    "--from": "From",
    "--to": "To",
    "--via": "Via",
    "--line": "Line",
    "--la": "Temporary limits",
    "--la-km": "Temporary limits",
    "--run-round": "Run round",
    "--unlisted": "Count unlisted classes by their own figures",
    "--assume-empty": "Wagons with no load figure are empty",
    "--locomotive": "Locomotive",
    "--journey-section": "Journey section",
    "--passengers": "Passengers",
    "--gradient-letter": "Gradient letter",
    "--category": "Category",
} | {name.replace("_", "-"): label for name, label in DECLARATIONS.items()}

_FLAG = re.compile(rf"(?<![\w-])({'|'.join(FLAGS)})(?: CLASS:BRAKE)?(?![\w-])")


@cache
def _messages(language: str) -> list[tuple[re.Pattern[str], str]]:
    """Each row of desk_messages.txt, as a pattern and what to say instead."""
    column = LANGUAGES.index(language) - len(LANGUAGES)
    return [
        (re.compile(re.escape(row[0]).replace(r"\{\}", "([^;\n]+)")), row[column])
        for row in rows("desk_messages")
        if len(row) > len(LANGUAGES) or language != "en"
    ]


def _reworded(pattern: re.Pattern[str], instead: str, text: str) -> str:
    return pattern.sub(lambda found: instead.format(*map(t, found.groups())), text)


def plain(message: str) -> str:
    for pattern, instead in _messages(language()):
        message = _reworded(pattern, instead, message)
    return _FLAG.sub(lambda found: t("“{}”", t(FLAGS[found[1]])), message)


def sentence(message: str) -> str:
    """Only a word gets a capital, and not a file's name."""
    text = plain(message)
    return text[0].upper() + text[1:] if re.match(r"[^\W\d_]+[ ,]", text) else text


def word(name: str) -> str:
    return t(WORDS.get(name, name))


def plain_report(report: Report) -> Report:
    reworded = report.copy()
    reworded["findings"] = [{**each, "text": plain(each["text"])} for each in report["findings"]]
    reworded["sections"] = [{**each, "text": plain(each["text"])} for each in report["sections"]]
    return reworded
