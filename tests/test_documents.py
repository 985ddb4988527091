"""The documents say what the product does."""

import csv
import re

import pytest

from brakemon.consist.columns import FORM
from tests.support import ROOT, SHIPPED, tables
from tests.unit.bench import Bench

PAGES = [ROOT / "README.md", ROOT / "hardware" / "pinout.md", *sorted((ROOT / "docs").glob("*.md"))]
# The Pico's header, from pin 1; None is a ground.
HEADER = [0, 1, None, 2, 3, 4, 5, None, 6, 7, 8, 9, None, 10, 11, 12, 13, None, 14, 15]


def text(name):
    return (ROOT / name).read_text(encoding="utf-8")


def test_the_pinout_is_the_board_modules():
    board, pinout = text("firmware/brakeunit/board.py"), text("hardware/pinout.md")
    pins = {name: int(number) for name, number in re.findall(r'"([A-Z_]+)": (\d+),', board)}
    rows = re.findall(r"\| ([A-Z_]+) \| GP(\d+) \| (\d+) \|", pinout)
    assert {name: int(gpio) for name, gpio, _ in rows} == pins
    assert [HEADER[int(pin) - 1] for _, _, pin in rows] == list(pins.values())
    assert set(re.findall(r"GP(\d+)", pinout.partition("```text")[2])) == set(
        map(str, pins.values())
    )
    for in_board, in_pinout in (
        ("BAUD = 115_200", "115200 baud"),
        ("400_000", "400 kHz"),
        ("= 0x3C", "at 0x3C"),
    ):
        assert (in_board in board, in_pinout in pinout) == (True, True)


def test_the_protocol_pages_exchange_is_a_real_one(tmp_path):
    unit = Bench(tmp_path)
    exchange = re.findall(r"^([<>]) (\$.*)$", text("docs/protocol.md"), re.MULTILINE)
    for direction, line in exchange:
        if direction == ">":
            unit.write([line.encode()])
        else:
            unit.run(300)
            assert unit.consist_port.read(400).decode().strip() == line
    assert unit.speed() == 90  # 106 t of 142.5 t is 74 %


def anchors(page):
    headings = re.findall(r"^#+ (.*)$", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_name_headings_that_exist(page):
    links = re.findall(r"\]\(([^)#]*)#([^)]+)", page.read_text(encoding="utf-8"))
    assert [at for to, at in links if at not in anchors(page.parent / (to or page.name))] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_every_hazard_names_tests_that_exist():
    tests = "".join(
        path.read_text(encoding="utf-8") for path in (ROOT / "tests").rglob("test_*.py")
    )
    named = re.findall(r"`(test_\w+)`", text("docs/hazards.md"))
    assert named
    assert [name for name in named if f"def {name}(" not in tests] == []


def test_every_shipped_rule_and_every_consist_column_is_described():
    sources = [tables(name).source.rule_sources for name in SHIPPED]
    used = {rule for each in sources for rule, source in each.items() if source}
    assert [rule for rule in used if f"`{rule}`" not in text("docs/rulebooks.md")] == []
    assert [name for name in FORM.columns if f"`{name}`" not in text("docs/files.md")] == []


def test_every_row_that_is_not_as_printed_is_accounted_for():
    accounts = (
        text("docs/rulebooks.md").partition("## Rows that are not as printed")[2].splitlines()
    )
    source = tables("dsb-1987").source
    for (line, _, _), rows in source.rows.items():
        for row in rows:
            if row.evidence.provenance == "restored":
                pattern = rf"\b{row.mode}, [^|]*?lines? (?:[\d.]+, )*{re.escape(line)}\b"
                assert any(re.search(pattern, account) for account in accounts), row.evidence.where
            elif row.evidence.provenance == "withheld":
                section = next(
                    each for key, each in source.sections.items() if row in source.rows[key]
                )
                assert f"{section.origin}-{section.destination}" in "".join(accounts)
    for name in SHIPPED:
        for path in (ROOT / "shared_tables" / name).glob("*.csv"):
            for row in csv.DictReader(path.read_text(encoding="utf-8").splitlines()):
                if (
                    row.get("provenance") in ("restored", "withheld")
                    and path.name == "vehicles.csv"
                ):
                    assert re.search(rf"\b{row['class']}\b", "".join(accounts)), row["class"]
