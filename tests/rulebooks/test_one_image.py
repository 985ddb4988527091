"""Every command has the same image of a workbook, and none flashes one that gives no speed."""

import pytest

from brakemon.emulator.rig import Rig
from brakemon.errors import UserError
from brakemon.jobs import flashing, sending
from brakemon.jobs.choices import ConsistChoice, RouteChoice, TrainRequest
from brakemon.jobs.rulebooks import open_tables
from brakemon.link.sender import Sender
from brakemon.rulebook.image import contents
from tests.rulebooks.books import FLEET, book
from tests.support import image_of

TRAIN = ("--train", "7", "--from", "Havn", "--to", "Skov")


@pytest.fixture
def workbook(tmp_path):
    return book(tmp_path, fleet=FLEET, trains="train,class,brake\n7,Diesel,P\n7,Coach,P")


@pytest.fixture
def built(build, workbook, tmp_path):
    assert build(workbook).code == 0
    return tmp_path / "book.bin"


@pytest.fixture
def released(monkeypatch):
    """The images that were about to go to a board."""
    images = []

    def keep(data):
        images.append(data)
        raise UserError("no board")

    monkeypatch.setattr(flashing, "make_release", keep)
    return images


def test_the_image_has_the_stored_trains(workbook, built):
    assert list(contents.trains(image_of(built.read_bytes()))) == ["7"]
    assert open_tables(str(workbook)).data == built.read_bytes()


def test_flash_and_emulate_take_the_built_bytes(cli, workbook, built, released):
    cli("flash", "--rulebook", workbook)
    cli("emulate", "--headless", "--rulebook", workbook)
    assert released == [built.read_bytes()] * 2


def test_the_reading_commands_have_the_built_image(cli, workbook, built):
    checksum = image_of(built.read_bytes()).checksum
    assert checksum in cli("verify", workbook).out
    assert cli("verify", built, "--source", workbook).code == 0
    assert checksum in cli("sheet", "--rulebook", workbook, *TRAIN).out
    assert cli("dump", workbook).out == cli("dump", built).out
    assert cli("diff", built, workbook).out == cli("diff", built, built).out


def test_a_unit_with_the_built_image_takes_a_train_from_the_workbook(workbook, built, tmp_path):
    """By the jobs that send and the demo call."""
    (tmp_path / "unit").mkdir()
    rig = Rig(tmp_path / "unit", built.read_bytes())
    unit = sending.contact(Sender(rig.consist_port, "the rig"), str(workbook))
    train = TrainRequest(ConsistChoice([], train="7"), RouteChoice("Havn", "Skov"))
    assert unit.rulebook.tables.data == built.read_bytes()
    assert sending.send(unit, sending.SendRequest(train)).shown.route_kmh == [50, 40]


@pytest.mark.parametrize("command", [("flash",), ("flash", "--dry-run"), ("emulate", "--headless")])
def test_a_source_that_gives_no_speed_is_not_flashed(cli, tmp_path, released, command):
    result = cli(*command, "--rulebook", book(tmp_path, table="mode,gradient,20\nP,20,"))
    assert (result.code, released) == (2, [])
    assert "can give no speed at all" in result.err


def test_an_image_of_format_1_that_gives_no_speed_is_still_flashed(cli, tmp_path, released):
    source, image = tmp_path / "line.csv", tmp_path / "line.bin"
    source.write_text("from,to,mode,max_length_m,line_kmh,20\nA,B,P,400,40,\n")
    image.write_bytes(open_tables(str(source)).data)
    assert image_of(image.read_bytes()).file.format == 1
    cli("flash", "--rulebook", image)
    assert released == [image.read_bytes()]
