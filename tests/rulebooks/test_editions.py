"""The documents check each other, and a second model-made transcription checks ours."""

import csv
from itertools import pairwise

import pytest

from brakemon.rulebook.bands import rows_by_mode
from brakemon.rulebook.model import section_key
from tests.support import FIXTURES, ROOT, SHIPPED, network, tables

OLD, NEW = tables("dsb-1985").source, tables("dsb-1987").source
FAR_STRICTER_IN_1987 = ({"Lersøen", "Østerport"}, {"Århus H", "Østbanetorvet"})
ROWS_1987 = [(NEW.sections[key], row) for key, rows in NEW.rows.items() for row in rows]


def listed(section):
    """The entries of the undated line list that make up a 1987 section."""
    lines = {
        line
        for line in network("dsb-1985").lines
        if line.split(".")[0] == section.line.split(".")[0]
    }
    legs = network("dsb-1985")._ways.best(section.origin, section.destination, only=lines)[0].legs
    return [OLD.sections[section_key(*leg.section[:3])] for leg in legs]


def second(name):
    with (FIXTURES / "second-transcription" / name).open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def test_everything_is_there():
    assert (len(NEW.sections), len(ROWS_1987), len(OLD.sections), len(OLD.gradient_rows)) == (
        100,
        143,
        106,
        30,
    )


def test_1987_line_speeds_are_those_of_the_line_list():
    for section in NEW.sections.values():
        assert {each.line_kmh for each in listed(section)} == {section.line_kmh}


def test_long_train_rows_on_table_3_lines_equal_table_3_2():
    equal = stricter = 0
    for section, row in ROWS_1987:
        entry = listed(section)[0]
        if entry.table == "3" and (row.mode, row.max_length_dm) in (("P", 5500), ("R", 2850)):
            older = dict(OLD.gradient_rows["3.2", entry.gradient, row.mode].cells)
            if {section.origin, section.destination} in FAR_STRICTER_IN_1987:
                assert all(cell > 2 * older[speed] - 5 for speed, cell in row.cells)
                stricter += 1
            else:
                assert all(cell == older[speed] for speed, cell in row.cells), section
                equal += 1
    # Fifteen are in the text; the row of Thisted-Struer in R is restored from this agreement.
    assert (equal, stricter) == (16, 4)


def test_rows_of_tables_2_and_3_1_agree_by_gradient_mode_and_band():
    seen, compared = {}, 0
    for section, row in ROWS_1987:
        entries = listed(section)
        if (
            len(entries) == 1
            and entries[0].table != "1"
            and {section.origin, section.destination} not in FAR_STRICTER_IN_1987
        ):
            for speed, cell in row.cells:
                key = entries[0].table, entries[0].gradient, row.mode, row.max_length_dm, speed
                compared += key in seen
                assert seen.setdefault(key, cell) == cell, section
    assert compared > 400


def test_a_1987_row_ends_at_the_lines_top_speed():
    short = [
        (section.origin, row.max_length_dm)
        for section, row in ROWS_1987
        if row.cells and row.cells[-1][0] != min(section.line_kmh, 100 if row.mode == "P" else 140)
    ]
    assert short == [("Østerport", 8350)]


def test_a_longer_train_never_needs_less():
    for rows in NEW.rows.values():
        for same_mode in rows_by_mode(rows).values():
            for shorter, longer in pairwise(same_mode):
                assert all(cell > dict(shorter.cells)[speed] for speed, cell in longer.cells)


def test_table_3_2_rises_with_the_gradient():
    for mode in "PR":
        for flatter, steeper in pairwise(
            OLD.gradient_rows["3.2", gradient, mode].cells for gradient in range(15)
        ):
            assert [speed for speed, _ in flatter] == list(range(20, 76, 5))
            assert all(one <= other for one, other in zip(flatter, steeper, strict=True))


def test_the_second_transcription_of_the_1987_tables():
    ours = {
        (section.origin, section.destination, row.mode, row.max_length_dm // 10): (section, row)
        for section, row in ROWS_1987
    }
    differing = []
    for theirs in second("dsb-1987.csv"):
        section, row = ours.pop(
            (theirs["from"], theirs["to"], theirs["mode"], int(theirs["max_length_m"]))
        )
        cells = {
            int(theirs["first_kmh"]) + 5 * at: int(cell)
            for at, cell in enumerate(theirs["cells"].split())
            if cell != "?"
        }
        assert section.line_kmh == int(theirs["line_kmh"])
        if dict(row.cells) != cells:
            differing.append((section.origin, section.destination))
            # Where they differ, ours never lets a percentage reach a speed that theirs does not.
            assert all(
                any(faster >= speed and need <= cell for faster, need in cells.items())
                for speed, cell in row.cells
            )
    assert not ours
    assert differing == [("Østerport", "Holte"), ("Esbjerg", "Varde"), ("Holstebro", "Varde")]


def test_the_second_transcription_of_the_vehicles():
    image, differing = tables("dsb-1987").image, []
    for theirs in second("dsb-vehicles.csv"):
        columns = ("length_m", "weight_t", "p_t", "r_t", "direct_t")
        expected = [round(float(theirs[name] or 0) * 10) for name in columns] + [
            int(theirs["max_kmh"])
        ]
        ours = [
            [
                spec.length_dm,
                spec.weight_dt,
                spec.brake_p_dt or 0,
                spec.brake_r_dt or 0,
                spec.brake_direct_dt or 0,
                spec.max_kmh,
            ]
            for _, _, spec in image.class_entries(theirs["class"])
        ]
        differing += [theirs["class"]] * (expected not in ours)
    assert differing == [
        "MC",
        "MM",
        "MU",
        "Af",
        "FC",
        "FS",
        "FU",
    ]  # withheld, and Af's length and P figure


def test_the_second_transcription_of_the_1944_table():
    rows = tables("rohj-1944").source.rows
    theirs = {
        section_key("", each["from"], each["to"]): each["cells"] for each in second("rohj-1944.csv")
    }
    assert {
        key: " ".join(str(cell) for _, cell in row.cells) for key, (row,) in rows.items()
    } == theirs


@pytest.mark.parametrize("name", SHIPPED)
def test_every_row_names_its_document_and_provenance(name):
    assert tables(name).source.warnings == []
    for path in (ROOT / "shared_tables" / name).glob("*.csv"):
        with path.open(encoding="utf-8") as file:
            for row in csv.DictReader(file):
                assert row.get("origin") or (
                    row["provenance"] and row["document"] and row["section"]
                ), path
