"""What a guard is told when something is wrong."""

import pytest

from brakemon.desk.units import Unit
from brakemon.language import rows
from tests.desk.guarding import Guard
from tests.support import EXAMPLES

HEADER = b"class,brake,length_m,tare_t,load_t,brake_t,max_kmh,note\n"


@pytest.fixture
def guard(tmp_path):
    guard = Guard.at(tmp_path, "dsb-1987").do("journey", origin="Ringsted", destination="Næstved")
    yield guard
    guard.desk.practice.close()


@pytest.mark.parametrize(
    ("data", "danish", "german"),
    [
        (HEADER, "ingen køretøjer under", "stehen keine Fahrzeuge"),
        (b"a,b\n1,2\n", "ingen række med overskrifter", "keine Kopfzeile"),
        (b"<a>", "ikke velformet XML", "kein wohlgeformtes XML"),
        (HEADER + b"MY,Q,,,,,,\n", "'Q' er ikke en af", "'Q' ist keines von"),
        (HEADER + b"MY,P,2,,,,,\n", "t.csv: række 2", "zu kurz oder leicht"),
        (HEADER + b"MY,P,,,,,,brake isolated\n", "ikke virker fuldt ud", "nicht voll wirkt"),
    ],
)
def test_a_files_common_faults_are_told_in_the_pages_language(guard, data, danish, german):
    guard.drop("t.csv", data)
    for language, said in (("da", danish), ("de", german)):
        guard.client.set_cookie("language", language)
        assert said in guard.reload().text


@pytest.mark.parametrize(
    ("rulebook", "name", "cells", "options", "german"),
    [
        ("dsb-1987", "MY", {}, {"movement": "shunting"}, "keine Höchstgeschwindigkeit für diese"),
        ("dsb-1987", "MY", {}, {"snow_clearing": "yes"}, "keine Regeln für Schneeräumfahrten"),
        ("dsb-1987", "MY", {}, {"gradient_letter": "Z"}, "das Regelwerk hat A"),
        ("dsb-1987", "MM", {}, {}, "Gattung MM ist nicht zugelassen"),
        ("dsb-1987", "WLABm", {"brake": "P"}, {}, "der Gattung WLABm ist unsicher"),
        ("hillerod", "MY", {"brake": "direct"}, {}, "rechnet eine Bremse der Art"),
    ],
)
def test_what_a_rulebook_does_not_allow_is_told_in_the_pages_language(
    tmp_path, rulebook, name, cells, options, german
):
    guard = Guard.at(tmp_path, rulebook).do("attach", name=name).do("options", **options)
    guard.do("set", 1, **cells)
    guard.client.set_cookie("language", "de")
    assert german in guard.reload().text


def test_each_wording_has_the_values_of_its_message():
    for row in rows("desk_messages"):
        assert len(row) in (3, 4) and len({text.count("{}") for text in row}) == 1, row


def test_a_locomotive_that_cannot_be_used_is_not_named_by_a_flag(guard):
    guard.drop("composition.xml").do("locomotive", **{"class": "MY", "brake": "vacuum"})
    assert guard.speed is None and "“Locomotive” MY:vacuum" in guard.text


def test_a_message_that_declares_people_cannot_be_gainsaid(guard):
    message = (EXAMPLES / "composition.xml").read_bytes()
    people = b"<LivestockOrPeopleIndicator>1</LivestockOrPeopleIndicator><WagonData>"
    guard.drop("m.xml", message.replace(b"<WagonData>", people, 1))
    guard.do("locomotive", **{"class": "MY", "brake": "P"})
    for said in ("no", ""):
        assert "says that the train carries people" in guard.do("options", passengers=said).text
        assert '"yes" selected' in guard.page
    assert guard.drop("goods.csv").do("options", passengers="no").status == 200


def test_a_unit_that_has_gone_keeps_its_place_and_no_other_gets_its_train(guard, tmp_path):
    listed, name = guard.desk.units.listed(), str(tmp_path / "port")
    guard.desk.units.listed = lambda: [*listed, Unit(name, "Cab", "pico")]
    guard.drop("goods.csv").post("/send", unit=name)
    assert "Cab did not get the train" in guard.text
    guard.desk.units.listed = lambda: listed
    assert f'"{name}" selected>Cab (not connected)' in guard.reload().page
    assert "no longer connected" in guard.post("/send", unit=name).text


def test_the_practice_unit_has_one_name_on_the_guards_page_and_in_the_office(guard):
    guard.client.set_cookie("language", "de")
    for page in (guard.drop("goods.csv").page, guard.client.get("/office/unit").text):
        assert "Übungsgerät" in page and "Practice unit" not in page
