"""The send command, against the unit's logic."""

from contextlib import nullcontext

import pytest

from tests.support import EXAMPLES
from tests.unit.bench import Bench

HEADER = "class,count,brake,length_m,tare_t,load_t,brake_t,max_kmh\n"
WEST = ("--from", "Roskilde", "--to", "Kalundborg")


@pytest.fixture
def unit(tmp_path, monkeypatch):
    """It shows 140 km/h for an earlier train."""
    bench = Bench(tmp_path)
    bench.send()
    monkeypatch.setattr("brakemon.link.port.open_port", lambda _: nullcontext(bench.consist_port))
    return bench


@pytest.fixture
def send(cli, unit, tmp_path):
    def run(rows, *options):
        (tmp_path / "train.csv").write_text(HEADER + rows)
        return cli("send", tmp_path / "train.csv", "--port", "line", *options)

    return run


def test_the_gradient_letter_reaches_the_unit_and_outlasts_a_reset(send, unit):
    tractor = "Ardelt,1,direct\n,12,P,10,12,13,20,100\n"  # 300 t: first gear at H, second at M
    assert (send(tractor, *WEST).code, unit.speed()) == (0, 9)
    assert (send(tractor, *WEST, "--gradient-letter", "h").code, unit.speed()) == (0, 5)
    unit.run(500)
    unit.reset()
    unit.press("OK")
    assert unit.speed() == 5
    assert (send(tractor, *WEST, "--gradient-letter", "F").code, unit.speed()) == (1, None)


def test_a_declaration_reaches_the_unit(send, unit):
    lyntog = ("MA,1,R\nAM,1,R\nBS,1,R\n", "--from", "Nyborg", "--to", "Fredericia")
    assert (send(*lyntog).code, unit.speed()) == (0, 120)
    assert (send(*lyntog, "--declare", "two-drivers").code, unit.speed()) == (0, 140)


def test_a_messages_top_speed_binds_its_locomotive(cli, unit, tmp_path):
    message = tmp_path / "light.xml"
    message.write_text(
        "<TrainCompositionMessage><TrainCompositionJourneySection><TrainRunningData>"
        "<TrainRunningTechData><TrainMaxSpeed>35</TrainMaxSpeed></TrainRunningTechData>"
        "</TrainRunningData><LocoIdent/></TrainCompositionJourneySection></TrainCompositionMessage>"
    )
    assert cli("send", message, "--locomotive", "MY:P", "--port", "line", *WEST).code == 0
    assert unit.speed() == 35


@pytest.mark.parametrize("rows", ["MY,1,P\n,1,P,10,12,,20,100\n", "XY,1,P\n", "MY,201,P\n", ""])
def test_a_train_that_send_refuses_withdraws_the_old_speed(send, unit, rows):
    result = send(rows, *WEST)
    assert (result.code, unit.speed()) == (2, None)
    assert "the unit has withdrawn the earlier train's speed" in result.err
    unit.run(500)
    unit.reset()
    unit.press("OK")
    assert unit.speed() is None


@pytest.mark.parametrize(
    "options",
    [
        (*WEST, "--rulebook", "hillerod"),
        (*WEST, "--rulebook", "nonesuch"),
        ("--from", "Roskilde", "--to", "Atlantis"),
        (*WEST, "--gradient-letter", "I"),
        (*WEST, "--movement", "shunting"),
        (*WEST, EXAMPLES / "nonesuch.csv"),
    ],
)
def test_a_slip_in_the_command_leaves_the_unit_alone(send, unit, options):
    result = send("MY,1,P\n", *options)
    assert (result.code, unit.speed()) == (2, 140)
    assert "nothing was sent" in result.err
