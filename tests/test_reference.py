"""docs/reference.md names what the code reads, and nothing else."""

import re

import pytest

from brakemon.errors import Problems
from brakemon.paths import SHARED_TABLES
from brakemon.rulebook.source.book_keys import read_book_keys
from brakemon.rulebook.source.headings import COLUMNS, RAILWAY_KEYS, SHEETS, WORDS
from brakemon.rulebook.source.load import load
from brakemon.rulebook.source.read_profile_table import BY_LENGTH
from brakemon.rulebook.source.roles import ROLES
from brakemon.rulebook.source.settings import Settings
from brakemon.rulebook.source.source_file import SourceFile
from brakemon.starter import SOURCE
from tests.support import ROOT, SHIPPED

PAGE = (ROOT / "docs" / "reference.md").read_text(encoding="utf-8")
EVIDENCE = {"provenance", "document", "section", "note"}


def table(first_heading, under=""):
    """By the name in its first cell, each row's other cells."""
    text = PAGE.partition(f"\n### {under}\n")[2] if under else PAGE
    rows = text.partition(f"| {first_heading} |")[2].partition("\n\n")[0]
    found = re.findall(r"^\| `(.+?)` \| (.*) \|$", rows, re.MULTILINE)
    return {name: rest.split(" | ") for name, rest in found}


def quoted(text):
    return set(re.findall(r"`(.+?)`", text))


def assert_names(described, names):
    assert {name: cells[0] for name, cells in described.items()} == {
        name: f"{each.da}, {each.de}" for name, each in names.items() if name != "note"
    }


@pytest.fixture(scope="module")
def columns_read():
    """By role, the columns that its reader accepts."""
    found, read = {}, SourceFile.read

    def watched(file, form, *others, **named):
        found.setdefault(file.role, set()).update(form.columns)
        return read(file, form, *others, **named)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(SourceFile, "read", watched)
        for folder in (SOURCE, *(SHARED_TABLES / name for name in SHIPPED)):
            load(folder)
    return found


def test_the_sheets_and_the_railways_keys():
    assert_names(table("Sheet"), SHEETS)
    assert_names(table("Key"), RAILWAY_KEYS)


@pytest.mark.parametrize("sheet", SHEETS)
def test_a_sheets_columns_and_their_words(sheet, columns_read):
    described = table("Column", sheet)
    assert_names(described, COLUMNS[sheet])
    if sheet != "trains":  # which has a consist's columns
        by_length = set(BY_LENGTH.columns) if sheet == "table" else set()
        in_passing = {"note"} | quoted(described.get("max_length_m", ["", ""])[1])
        assert set(described) == (columns_read[sheet] | by_length) - in_passing
    for column in {"mode", "brake", "provenance", "lever"} & described.keys():
        assert quoted(described[column][1]) >= set(WORDS[column])


def test_a_folders_roles(columns_read):
    described = table("Role")
    assert {*described, *SHEETS} == set(ROLES)
    assert columns_read["vehicles"] == columns_read["fleet"]
    for role in described.keys() - {"vehicles"}:
        assert quoted(described[role][0]) == columns_read[role] - EVIDENCE, role


def test_the_rule_keys(monkeypatch):
    asked, get = set(), Settings._get

    def watched(settings, key, *others):
        asked.add(settings._where + key)
        return get(settings, key, *others)

    monkeypatch.setattr(Settings, "_get", watched)
    read_book_keys(Settings("", {"language": "en", "stand_in": {"P": "G"}}, Problems()))
    rules = {key.removeprefix("rules.") for key in asked if key.startswith("rules.")}
    figures = {key for key in rules if not key.endswith(".source")}
    with_figures = {key.partition(".")[0] + ".source" for key in figures}
    assert set(table("Rule key")) == rules - with_figures
    others = {key.partition(".")[0] for key in asked} - {"rules", "format", *RAILWAY_KEYS}
    assert set(table("Other key")) == others
