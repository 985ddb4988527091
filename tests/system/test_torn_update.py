"""A power cut at every program and erase operation of an update, on real littlefs."""

import json
import os
import shutil
import subprocess
from dataclasses import replace

from brakemon.deploy import install
from brakemon.deploy.release import compiled_firmware, make_release
from brakemon.deploy.remote import AGENT, Remote, stopped_board
from brakemon.emulator import interpreter
from tests.support import ROOT, edited_copy, needs_native, short_and_long, tables
from tests.system.boards import INTERCITY, ask


@needs_native
@short_and_long("one_in", 16, 1)
def test_the_unit_comes_up_whole_on_the_old_release_or_the_new(
    board, cli, tmp_path, monkeypatch, one_in
):
    old = make_release(tables("dsb-1987").data)
    new_tables = tables(edited_copy(tmp_path, "dsb-1987", "rulebook.toml", "1987-04-24", "next"))
    new = make_release(new_tables.data, compiled_firmware() | {"extra": b"every file is new"})
    new = replace(new, main_py=new.main_py + b"# and so is main.py\n")
    cli("send", *INTERCITY, "--port", board.consist_port)
    journal = ask(board, "journal").splitlines()
    flash = shutil.copy(tmp_path / "board" / "flash.bin", tmp_path / "before.bin")

    steps, execute = [], Remote.execute
    monkeypatch.setattr(
        Remote, "execute", lambda self, code: (steps.append(code), execute(self, code))[1]
    )
    with stopped_board(board.usb_port, 10) as remote:
        install.install(remote, new, lambda done, total: None)
    assert steps[0] == AGENT.read_text()
    (tmp_path / "steps.json").write_text(json.dumps(steps))

    command = interpreter.command(
        ROOT / "tests" / "onboard" / "tear.py",
        flash,
        tmp_path / "steps.json",
        str(one_in),
        heap="2M",
    )
    silent_usb, far_end = os.pipe()
    run = subprocess.run(
        command,
        stdin=silent_usb,
        capture_output=True,
        text=True,
        env=os.environ | {"MICROPYPATH": str(interpreter.ONBOARD)},
    )
    os.close(silent_usb), os.close(far_end)
    assert run.returncode == 0, run.stdout[-1000:] + run.stderr

    checksums = {
        (old.firmware_id, old.tables_id): tables("dsb-1987").image.checksum,
        (new.firmware_id, new.tables_id): new_tables.image.checksum,
    }
    came_up = []
    for line in run.stdout.splitlines():
        (state, *ids), folder, entries, _ = json.loads(line)
        last_start = [entry for entry in entries if " start " in entry][-1]
        assert (state, folder) == ("kept", f"/firmware/{ids[0]}")
        assert last_start.endswith(checksums[tuple(ids)])
        assert entries[: len(journal)] == journal
        assert "on Nyborg - Fredericia: restarted" in entries[-2]
        assert not any("damaged" in entry for entry in entries)
        came_up.append(ids[0])
    print(f"{len(came_up) // 2} operations; {came_up.count(new.firmware_id)} tears came up new")
    assert len(came_up) > 300 // one_in
    assert set(came_up) == {old.firmware_id, new.firmware_id}
