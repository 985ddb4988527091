"""sheet --port, and send without --rulebook, against the unit's logic."""

from contextlib import nullcontext

import pytest

from brakecore.link import frames
from brakemon.link.sender import Sender
from brakemon.starter import SOURCE
from tests.support import EXAMPLES, edited_copy, starter_without_track, tables
from tests.unit.bench import Bench

PORT = ("--port", "line")
OUT = ("--train", "101", "--from", "Harbour", "--to", "Lakeside")
GOODS = (EXAMPLES / "goods.csv", "--from", "Ringsted", "--to", "Rødby Færge")


@pytest.fixture
def plug(tmp_path, monkeypatch):
    def unit_with(rulebook="dsb-1987"):
        unit = Bench(tmp_path, str(rulebook))
        monkeypatch.setattr(
            "brakemon.link.port.open_port", lambda _: nullcontext(unit.consist_port)
        )
        return unit

    return unit_with


def codes(report):
    return [finding["code"] for finding in report["findings"]]


@pytest.mark.parametrize(
    ("rulebook", "train"),
    [
        ("dsb-1987", (*GOODS, "--la", "Ringsted", "Næstved", 40, "--gradient-letter", "E")),
        ("rohj-1944", (EXAMPLES / "mixed-1944.csv", "--from", "Ringkøbing", "--to", "Holstebro S")),
        (SOURCE, (*OUT, "--run-round")),
    ],
)
def test_it_is_the_sheet_of_the_train_that_was_sent(plug, cli_json, rulebook, train):
    plug(rulebook)
    cli_json("send", *PORT, *train)
    at_the_desk = cli_json("sheet", "--rulebook", rulebook, *train)
    at_the_desk["train"]["name"] = None
    from_the_unit = cli_json("sheet", *PORT, "--rulebook", rulebook)
    first = at_the_desk["sections"][0]
    shown = {key: first[key] for key in ("allowed_kmh", "reason", "text")}
    assert from_the_unit.pop("unit") == {**shown, "section": 1, "attempts": 1}
    assert from_the_unit == at_the_desk


def test_a_railways_own_tables_come_from_the_unit(plug, cli, cli_json, tmp_path):
    unit = plug(SOURCE)
    assert (cli("send", *PORT, *OUT).code, unit.speed()) == (0, 50)
    unit.press("NEXT", "NEXT")
    page = tmp_path / "sheet.html"
    result = cli("sheet", *PORT, "--html", page, "--language", "de", "--train-number", "4711")
    assert (result.code, result.err) == (0, f"wrote {page}\n")
    for text in (result.out, page.read_text(encoding="utf-8")):
        assert "Abschnitt 3 von 3, Summit - Lakeside. Das Gerät zeigt 40 km/h" in text
        assert "4711" in text
    assert cli_json("sheet", *PORT)["train"]["weight_t"] == 48 + 30 + 3 * 24 + 28


def test_other_tables_under_a_shipped_name_are_the_ones_used(plug, cli, cli_json, tmp_path):
    edition = f'"{tables("rohj-1944").image.edition}"'
    own = edited_copy(tmp_path, "rohj-1944", "rulebook.toml", edition, '"ours"')
    plug(own)
    train = (EXAMPLES / "mixed-1944.csv", "--from", "Ringkøbing", "--to", "Holstebro S")
    assert "differs from the shipped one" in cli("send", *PORT, *train).err
    assert "give the rulebook's source" in cli("send", *PORT, *train, "--category", "P").err
    for answer in (cli_json("send", *PORT, *train), cli_json("sheet", *PORT)):
        assert (answer["edition"], "loads_unchecked" in codes(answer)) == ("ours", True)
    assert "loads_unchecked" not in codes(cli_json("sheet", *PORT, "--rulebook", own))
    refused = cli("sheet", *PORT, "--rulebook", "rohj-1944")
    assert (refused.code, refused.out, "the unit holds" in refused.err) == (2, "", True)


def test_a_shipped_rulebook_is_not_fetched(plug, cli, monkeypatch):
    plug()
    monkeypatch.setattr(Sender, "read", None)
    assert cli("send", *PORT, *GOODS).code == 0


def test_a_paper_train(plug, cli, cli_json, tmp_path):
    unit = plug()
    totals = [("mode", "P"), ("length_dm", 3_000), ("percent", 74), ("max_kmh", 100)]
    section = [("from", "Ringsted"), ("to", "Rødby Færge")]
    sheet = [("BEGIN", [("rulebook", "dsb-1987")]), ("SECTION", section), ("TOTALS", totals)]
    unit.sender.send(sheet, unit.checksum)
    answer = cli_json("sheet", *PORT)
    assert (answer["allowed_kmh"], answer["train"]["brake_percent"]) == (90, 74)
    assert "vehicles" not in answer
    assert "74 %" in cli("sheet", *PORT, "--html", tmp_path / "sheet.html").out
    assert "74 %" in (tmp_path / "sheet.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("reason", ["restarted", "sender_silent", "day_old", "no_display"])
def test_a_withheld_speed_is_withheld_on_the_sheet(plug, cli, cli_json, reason):
    unit = plug()
    unit.send(heartbeat_s=1 if reason == "sender_silent" else None)
    unit.board.display_plugged = reason != "no_display"
    unit.run(3_000)
    unit.skip(25 * 3_600_000 if reason == "day_old" else 0)
    if reason == "restarted":
        unit.reset()
    answer = cli_json("sheet", *PORT)
    assert (answer["may_run"], answer["allowed_kmh"]) == (False, None)
    assert (answer["unit"]["allowed_kmh"], answer["unit"]["reason"]) == (None, reason)
    assert "NO SPEED: the unit withholds its speed" in cli("sheet", *PORT).out


def test_send_says_why_a_unit_shows_no_speed(plug, cli):
    unit = plug()
    unit.board.display_plugged = False
    unit.run(3_000)
    result = cli("send", *PORT, *GOODS)
    assert result.code == 1
    assert "NO SPEED: the unit withholds its speed: the display does not answer" in result.out


def test_a_unit_that_works_out_other_speeds_gets_no_sheet(plug, cli):
    unit = plug()
    unit.send()
    decisions = unit.supervisor.unit.monitor.receiver.whole.decisions
    decisions[0] = decisions[0]._replace(allowed_kmh=160)
    result = cli("sheet", *PORT)
    assert (result.code, result.out, "other speeds" in result.err) == (2, "", True)


@pytest.mark.parametrize(("what", "said"), [(b"image", "checksum"), (b"train", "worked out")])
def test_what_was_spoilt_inside_a_sound_frame_is_refused(plug, cli, monkeypatch, what, said):
    unit = plug(SOURCE)
    cli("send", *PORT, *OUT)
    write = unit.board.write_uart
    read = Sender.read

    def spoiling(line):
        body = frames.unseal(line.strip())
        write(frames.seal(body[:-8] + body[-8:].swapcase()[::-1]) + b"\n")

    def reading(sender, asked, token, offset):
        spoilt = (asked.encode(), offset) == (what, 240)
        monkeypatch.setattr(unit.board, "write_uart", spoiling if spoilt else write)
        return read(sender, asked, token, offset)

    monkeypatch.setattr(Sender, "read", reading)
    result = cli("sheet", *PORT)
    assert (result.code, result.out, said in result.err) == (2, "", True)


def test_no_train(plug, cli):
    plug()
    result = cli("sheet", *PORT)
    assert (result.code, "the unit has no train" in result.err) == (2, True)


@pytest.mark.parametrize(
    "given",
    [("goods.csv",), ("--train", "1"), ("--run-round",), ("--to", "Korsør"), ("--no-passengers",)],
)
def test_another_train_or_route_is_refused(cli, given):
    result = cli("sheet", *PORT, *given)
    assert (result.code, "leave out" in result.err) == (2, True)


def test_a_unit_that_does_not_know_read_needs_its_rulebook_named(plug, cli, monkeypatch):
    unit = plug(SOURCE)
    monkeypatch.setattr("brakeunit.unit.Unit._read_back", lambda *_: None)
    monkeypatch.setattr("brakemon.link.sender.Sender", lambda port, name: Sender(port, name, 0.1))
    result = cli("send", *PORT, *OUT)
    assert (result.code, "--rulebook" in result.err, "nothing was sent" in result.err) == (2, 1, 1)
    assert (cli("send", *PORT, *OUT, "--rulebook", SOURCE).code, unit.speed()) == (0, 50)
    assert "does not hand out its train; flash" in cli("sheet", *PORT, "--rulebook", SOURCE).err


@pytest.mark.parametrize("has_track", [True, False])
def test_a_limit_by_kilometre_is_sent_and_read_back(plug, cli_json, tmp_path, has_track):
    unit = plug(SOURCE if has_track else starter_without_track(tmp_path))
    sent = cli_json("send", *OUT, *PORT, "--la-km", "1,5", "1+200", 20)
    read = cli_json("sheet", *PORT)
    assert unit.speed() == sent["unit"]["allowed_kmh"] == read["unit"]["allowed_kmh"] == 20
    assert read["unit"]["text"] == "a temporary limit"
    assert read["sections"] == sent["sections"]
    first = read["sections"][0]
    assert (first["allowed_kmh"], first["limits"][1]["from_km"]) == (50 if has_track else 20, 1.2)


def test_a_limit_that_the_units_tables_cannot_place_withdraws_its_speed(plug, cli):
    unit = plug()
    assert cli("send", *GOODS, *PORT).code == 0 and unit.speed()
    result = cli("send", *GOODS, *PORT, "--la-km", 70, 71, 20)
    assert (result.code, unit.speed(), "has no kilometres" in result.err) == (2, None, True)


def test_loads_are_said_to_be_unchecked_only_where_there_may_be_some(plug, cli_json):
    plug(str(SOURCE))
    assert "loads_unchecked" not in codes(cli_json("send", *PORT, *OUT))


def test_an_image_of_format_2_tells_of_its_sources_loads(plug, cli_json, tmp_path):
    own = edited_copy(
        tmp_path, "rohj-1944", "rulebook.toml", "\nedition =", '\nlanguage = "en"\nedition ='
    )
    plug(own)
    train = (EXAMPLES / "mixed-1944.csv", "--from", "Ringkøbing", "--to", "Holstebro S")
    assert tables(str(own)).image.file.format == 2
    assert "loads_unchecked" in codes(cli_json("send", *PORT, *train))
