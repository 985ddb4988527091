"""The jobs, called as a front other than the command line calls them."""

from decimal import Decimal

import pytest

from brakemon.errors import UserError
from brakemon.jobs import images, paper, rulebooks, trains
from brakemon.jobs.choices import ConsistChoice, PaperTotals, RouteChoice, TrainRequest
from tests.support import EXAMPLES, QUARRY, edited_copy, tables


def test_a_sheet_needs_only_files_and_a_route():
    consist = ConsistChoice([EXAMPLES / "intercity.csv"])
    request = TrainRequest(consist, RouteChoice("Odense", "Svendborg"))
    report = trains.sheet(tables("dsb-1987"), request)
    assert (report["train"]["brake_percent"], report["allowed_kmh"]) == (121, 70)


def test_a_train_that_may_not_run_is_a_result():
    totals = PaperTotals(length=Decimal(300), percent=Decimal(43))
    request = paper.SpeedRequest("P", totals, RouteChoice("Lersøen", "Østerport"))
    report = paper.speed(tables("dsb-1987"), request)
    assert (report["may_run"], report["sections"][0]["reason"]) == (False, "below_table")


def test_a_bad_image_is_a_result():
    result = images.verify(tables(QUARRY).data[:-1])
    assert isinstance(result, images.Unsound) and "cut short" in result.cause


def test_warnings_travel_in_the_result(tmp_path, capsys):
    (warning,) = rulebooks.open_rulebook(edited_copy(tmp_path, "rohj-1944")).warnings
    assert "has the name of the shipped rohj-1944" in warning
    assert capsys.readouterr() == ("", "")


def test_only_a_shipped_rulebook_is_copied(tmp_path):
    with pytest.raises(UserError, match="not a shipped rulebook"):
        rulebooks.copy("../examples", tmp_path / "copy")
    assert not (tmp_path / "copy").exists()
