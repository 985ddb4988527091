"""A railway's own unit on MicroPython, used from a computer that lacks its workbook."""

from tests.support import needs_native
from tests.system.boards import await_status, shows

pytestmark = needs_native


def test_send_and_sheet_need_only_the_port(cli, cli_json, blank, tmp_path):
    workbook = tmp_path / "ours.xlsx"
    assert cli("new", workbook).code == 0
    assert cli("flash", "--port", blank.usb_port, "--rulebook", workbook).code == 0
    workbook.unlink()
    await_status(blank)
    out = ("--from", "Harbour", "--to", "Lakeside")
    back = ("--run-round", "--from", "Lakeside", "--to", "Harbour")
    for one, other, journey, kmh, first in (
        (blank.consist_port, blank.usb_port, out, 50, "Steam"),
        (blank.usb_port, blank.consist_port, back, 30, "Tender"),  # tender first
    ):
        assert cli_json("send", "--port", one, "--train", "101", *journey)["may_run"]
        sheet = cli_json("sheet", "--port", other)
        assert (sheet["unit"]["allowed_kmh"], sheet["vehicles"][0]["class"]) == (kmh, first)
        assert sheet["train"]["weight_t"] == 48 + 30 + 3 * 24 + 28
        assert shows(blank, kmh)
