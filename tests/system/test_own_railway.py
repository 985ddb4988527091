"""The worked example of docs/railway.md, from a workbook to the sheet and the emulated unit."""

import re

import openpyxl
import pytest

from tests.support import ROOT, needs_native
from tests.system.boards import await_status, shows

MANUAL = (ROOT / "docs" / "railway.md").read_text(encoding="utf-8")
# The train, its journey, and each section's speed.
JOURNEYS = [
    (("forty",), "Havn", "Skov", [50, 40]),
    (("forty",), "Skov", "Havn", [50, 30]),
    (("forty", "--run-round"), "Skov", "Havn", [35, 30]),
    (("twenty",), "Havn", "Mølle", [None]),
]


def manual_table(first_heading):
    text = re.search(rf"^\| {first_heading} \|.*?\n\n", MANUAL, re.MULTILINE | re.DOTALL)[0]
    lines = [line for line in text.strip().splitlines() if "---" not in line]
    return [[cell.strip() for cell in line.split("|")[1:-1]] for line in lines]


@pytest.fixture
def workbook(tmp_path):
    sheets = {
        "railway": [["key", "value"], ["name", "example"]],
        "table": manual_table("mode"),
        "line": manual_table("km"),
        "fleet": [
            ["class", "kind", "length_m", "weight_t", "max_kmh", "reverse_kmh", "brake_p_t"],
            ["Engine", "locomotive", 10, 50, 60, 35, 15],
            ["Good", "coach", 20, 50, 60, None, 25],
            ["Poor", "coach", 20, 50, 60, None, 5],
        ],
        "trains": [
            ["train", "class", "brake"],
            *(["forty", name, "P"] for name in ("Engine", "Good")),
            *(["twenty", name, "P"] for name in ("Engine", "Poor")),
        ],
        "rules": [["rule", "value", "source"], ["uphill.kmh", 20, "made up"]],
    }
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(tmp_path / "example.xlsx")
    return tmp_path / "example.xlsx"


def speeds_of(answer):
    return [section["allowed_kmh"] for section in answer["sections"]]


def test_on_the_sheet(cli_json, workbook):
    assert [int(row[-1]) for row in manual_table("Section")[1:]] == JOURNEYS[0][3] + JOURNEYS[1][3]
    for train, start, end, speeds in JOURNEYS:
        journey = ("--rulebook", workbook, "--from", start, "--to", end, "--train", *train)
        answer = cli_json("sheet", *journey)
        assert (speeds_of(answer), answer["may_run"]) == (speeds, None not in speeds)
    assert answer["sections"][0]["required_percent"] == 24


@needs_native
def test_on_the_emulated_unit(cli, cli_json, workbook, blank):
    assert cli("flash", "--port", blank.usb_port, "--rulebook", workbook).code == 0
    await_status(blank)
    for train, start, end, speeds in JOURNEYS:
        journey = ("--rulebook", workbook, "--from", start, "--to", end, "--train", *train)
        answer = cli_json("send", "--port", blank.consist_port, *journey)
        assert answer["unit"]["allowed_kmh"] == speeds[0]
        assert shows(blank, speeds[0])
        for speed in speeds[1:]:
            blank.press("NEXT")
            assert shows(blank, speed)
