"""Faults in the unit itself."""

import shutil

import pytest

from brakecore.link.frames import seal
from brakeunit.drivers import heap
from brakeunit.screens import pages
from brakeunit.store import journal
from brakeunit.store.journal import Journal
from brakeunit.store.storage import Storage
from tests.support import FIXTURES, GOODS, INTERCITY, OWN, car, frames_of, tables
from tests.unit.bench import Bench

DARK = bytes(1024)


def flip(path, at):
    data = bytearray(path.read_bytes())
    data[at] ^= 1
    path.write_bytes(data)


def test_a_reset_brings_back_train_and_section_but_no_speed_until_confirmed(unit):
    unit.send(INTERCITY, "Nyborg > Svendborg")
    unit.press("NEXT")
    unit.reset()
    unit.run(3_000)
    assert "Odense →Svendborg NO SPEED Restarted" in unit.text()
    unit.press("OK")
    assert unit.speed() == 70
    assert unit.sender.hello().next_id == 2


def test_a_reset_does_not_bring_back_a_train_that_was_withdrawn(running):
    running.write(frames_of(running.sender.hello().next_id)[:2])
    running.run(3_200)
    running.reset()
    running.press("OK")
    assert "NO SPEED The last train was not received whole" in running.text()


def test_a_saved_train_is_worked_out_afresh_on_new_tables(running):
    running.tables_path.write_bytes(tables("hillerod").data)
    running.reset()
    running.press("OK")
    assert running.console.status()["text"] == "the train is for dsb-1987; the unit has hillerod"
    running.tables_path.write_bytes(tables("dsb-1987").data)
    running.reset()
    running.press("OK")
    assert running.speed() == 140


def test_a_damaged_saved_train_gives_no_speed(running):
    path = running.data / "train"
    sound = path.read_bytes()
    for at in range(0, len(sound) - 1, 7):
        path.write_bytes(sound)
        flip(path, at)
        running.reset()
        running.press("OK")
        assert (running.speed(), running.console.status()["reason"]) == (None, "refused")
    assert running.send().allowed_kmh == 140


@pytest.mark.parametrize("damage", [lambda path: flip(path, 5_000), lambda path: path.unlink()])
def test_a_damaged_or_missing_image_at_boot_gives_no_speed(running, damage):
    damage(running.tables_path)
    running.reset()
    running.press("OK")
    assert "TABLE FAULT NO SPEED" in running.text()
    with pytest.raises(Exception, match="the unit cannot take a train: the image"):
        running.send()


def test_damage_to_the_image_is_found_in_idle_time(running):
    flip(running.tables_path, 5_000)
    running.run(2_500)
    assert "TABLE FAULT NO SPEED" in running.text()
    assert "fault    the image is damaged" in running.journal()


def test_the_image_is_checked_before_a_train_is_worked_out_from_it(running):
    running.supervisor.unit.monitor._recheck_ms = -10_000
    flip(running.tables_path, 5_000)
    with pytest.raises(Exception, match="checksum is wrong"):
        running.send()


def test_an_exception_blanks_the_speed_is_recorded_and_restarts_the_monitor(running):
    running.crash(ZeroDivisionError("oh"))
    assert "PROGRAM FAULT NO SPEED" in running.text()
    running.run(500)
    assert "NO SPEED Restarted" in running.text()
    assert "fault    ZeroDivisionError: oh" in running.journal()


def test_an_exception_during_a_transaction_does_not_bring_back_the_old_train(running):
    running.write(frames_of(running.sender.hello().next_id)[:2])
    running.run(100)
    running.crash(MemoryError())
    running.press("OK")
    assert running.speed() is None


def run_out_of_memory(*arguments):
    raise MemoryError


@pytest.mark.parametrize("again", [False, True])
def test_an_exception_in_saving_does_not_bring_back_the_old_train(running, monkeypatch, again):
    def fail(*arguments):
        if not again:
            monkeypatch.undo()
        raise MemoryError

    monkeypatch.setattr(running.board.storage, "replace", fail)
    running.send(car("ME", "R"))
    running.run(2_000)
    monkeypatch.undo()
    running.reset()
    running.press("OK")
    assert running.speed() == (None if again else 110)
    assert "fault    MemoryError" in running.journal()


def test_a_heap_with_no_room_to_start_again_is_left_to_the_watchdog(running, monkeypatch):
    running.crash(MemoryError())
    monkeypatch.setattr(heap, "claim", run_out_of_memory)
    with pytest.raises(MemoryError):
        running.step()
    assert (running.board.oled.picture(), running.board.buzzing) == (DARK, True)
    monkeypatch.undo()
    running.reset()
    running.press("OK")
    assert running.speed() == 140


def test_a_saved_train_too_large_for_a_fresh_heap_is_set_aside(running, monkeypatch):
    monkeypatch.setattr("brakeunit.intake.replay", run_out_of_memory)
    running.reset()
    running.run(4_000)
    assert "No train" in running.text()


def test_the_largest_block_is_found_by_trying(monkeypatch):
    monkeypatch.setattr(heap, "claim", lambda size: run_out_of_memory() if size > 9_000 else [])
    assert [heap.largest_block(free) for free in (0, 2_100, 80_000)] == [0, 2_048, 8_704]


def test_an_exception_in_drawing_leaves_the_display_dark(running, monkeypatch):
    monkeypatch.setattr(pages, "draw_notice", None)
    with pytest.raises(TypeError):
        running.crash(RuntimeError())
    assert running.board.oled.picture() == DARK
    assert b"fault|RuntimeError" in (running.data / "journal").read_bytes()


def test_a_saved_train_that_stops_the_start_is_set_aside(running, monkeypatch):
    monkeypatch.setattr("brakeunit.intake.replay", None)
    running.reset()
    running.run(4_000)
    assert "No train" in running.text()
    assert (running.data / "train.bad").exists()


def test_the_display_is_refreshed_whole_within_two_seconds(running):
    running.board.oled.set_reset(True)
    running.board.oled.set_reset(False)
    running.board.oled._memory[:] = b"\xff" * 1024
    running.run(2_000)
    assert running.board.oled.picture() == bytes(running.supervisor.unit.canvas.picture)


def test_changed_pages_are_sent_first_with_the_speed_leading(running, monkeypatch):
    pages = []
    display = running.supervisor.unit.display
    monkeypatch.setattr(display, "_send_page", pages.append)
    picture = bytearray(running.supervisor.unit.canvas.picture)
    for page in (0, 3, 7):
        picture[page * 128] ^= 1
    display.show(picture)
    assert pages == [3, 0, 7]


def test_the_reset_line_keeps_the_old_picture_dark_until_it_is_replaced(running, monkeypatch):
    seen, write = [], running.board.write_display
    monkeypatch.setattr(
        running.board, "write_display", lambda data: (write(data), seen.append(running.speed()))
    )
    running.reset()
    assert set(seen) == {None}


def test_an_unplugged_display_raises_the_buzzer_and_recovers(running):
    running.board.display_plugged = False
    before = running.buzzes
    running.run(6_000)
    assert running.buzzes - before == 3
    assert running.board.oled.picture() == DARK
    assert running.send(car("ME", "R")).fields["reason"] == "no_display"
    running.board.display_plugged = True
    running.run(600)
    assert running.speed() == 110


def test_a_full_filesystem_is_harmless(running):
    running.board.storage.full = True
    assert running.send(car("ME", "R")).allowed_kmh == 110
    assert "the flash is full" in running.journal()
    running.reset()
    running.press("OK")
    assert "No train" in running.text(), "the older train must not come back"


def test_nothing_is_written_to_flash_during_a_transaction(running):
    *lines, end = frames_of(running.sender.hello().next_id, GOODS, "Ringsted > Rødby Færge")
    writes = running.board.storage.writes
    running.write(lines)
    running.run(2_000)
    assert running.board.storage.writes == writes
    running.write([end])
    running.run(100)
    assert running.board.storage.writes > writes


def test_bytes_lost_to_a_flash_write_cost_a_retry_and_never_a_wrong_speed(running):
    lines = frames_of(running.sender.hello().next_id, GOODS, "Ringsted > Rødby Færge")
    running.supervisor.unit.journal.add("fault", "something to write")
    running.write(lines)
    running.run(1_000)
    assert (running.speed(), running.console.status()["reason"]) == (None, "refused")
    assert running.send(GOODS, "Ringsted > Rødby Færge").allowed_kmh == 90


def test_the_journal_is_bounded_and_keeps_the_newest(tmp_path):
    for start in range(3):
        book = Journal(Storage(str(tmp_path)))
        for number in range(500):
            book.add("train", f"{start} {number} " + "x" * 60)
            book.flush()
    numbers = [int(entry.split()[0]) for entry in book.entries()]
    assert numbers == list(range(numbers[0], 1_501))
    assert (
        journal.FILE_BYTES
        < sum(path.stat().st_size for path in tmp_path.iterdir())
        < 2 * journal.FILE_BYTES + 400
    )


def test_a_journal_entry_of_wide_characters_can_be_read_back(tmp_path):
    book = Journal(Storage(str(tmp_path)))
    book.add("speed", "a" + "🚂" * 119)
    book.flush()
    assert [entry.split()[-1] for entry in book.entries()] == ["a" + "🚂" * 74]


def test_a_damaged_journal_entry_hides_no_other(running):
    flip(running.data / "journal", 20)
    with (running.data / "journal").open("ab") as file:
        file.write(seal(b"J1|9|1|train|\x1b[2J") + b"\n")
    lines = running.console.ask("journal")
    assert (lines[0], lines[-1][-4:]) == ("(a damaged entry)", "?[2J")
    assert "140 km/h on Nyborg - Fredericia" in lines[-2]


def test_a_stored_train_and_journal_of_format_1_open(tmp_path):
    shutil.copytree(FIXTURES / "format-1" / "data", tmp_path / "data")
    unit = Bench(tmp_path, OWN)
    unit.press("OK")
    status = unit.console.status()
    assert (status["section"]["from"], status["train"]["weight_t"], unit.speed()) == (
        "Skov",
        65.0,
        60,
    )
    assert "train    1: 2veh 65.0t 18.0m P 92%" in unit.journal()
    assert "damaged" not in unit.journal()


def test_a_part_that_finds_no_memory_leaves_the_speed(running, monkeypatch):
    monkeypatch.setattr(running.supervisor._parts, "check", run_out_of_memory)
    running.supervisor._parts._loaded.clear()
    assert running.console.ask("status") == ["error: no memory for the console"]
    running.press("INFO", "INFO", "OK")
    running.sender.hello()
    assert running.speed() == 140
