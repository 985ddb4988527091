"""Reading a unit's image and train back, over a line that may lose things."""

import time
from itertools import pairwise

import pytest

from brakecore.link import frames
from brakecore.link.frame_store import FrameStore
from brakecore.link.transaction import compose, replay
from brakemon.errors import UserError
from brakemon.link.port import NoContact
from brakemon.link.reading import read_image, read_train
from brakemon.link.sender import Sender
from tests.support import GOODS, car, contents, frames_of, tables
from tools.bench.inputs import goods_wagons, to_gedser

DSB = tables("dsb-1987")
SOUTH = "Ringsted > Rødby Færge"


class Tapped:
    """Calls before_read with the count of each READ, and passes on what that makes of it."""

    def __init__(self, port, before_read):
        self.port, self.before_read, self.reads = port, before_read, 0
        self.waits = 0

    def read(self, size):
        """The rig's clock would outrun the host's, so it gets a second for each request."""
        if not self.port.in_waiting:
            self.waits += 1
            if self.waits > 100:
                time.sleep(0.01)
                return b""
        return self.port.read(size)

    @property
    def in_waiting(self):
        return self.port.in_waiting

    def write(self, data):
        self.waits = 0
        if data.startswith(b"$READ"):
            self.reads += 1
            data = self.before_read(self.reads, data) or data
        return self.port.write(data)


def reader(port, before_read=lambda count, data: data):
    sender = Sender(Tapped(port, before_read), "the line", 0.2)
    return sender, sender.hello(asking=True)


@pytest.mark.parametrize("port", ["consist_port", "usb_port"])
def test_both_ports_give_the_image_and_the_train_and_nothing_changes(unit, port):
    sent = contents(GOODS, SOUTH)
    train_id = unit.sender.send(sent, unit.checksum).train_id
    unit.run(2_000)
    before = unit.board.storage.writes, unit.buzzes
    speeds = set()
    link = reader(getattr(unit, port), lambda count, data: speeds.add(unit.speed()))
    assert read_image(*link) == DSB.data
    lines, shown = read_train(*link)
    assert lines == compose(train_id, sent)
    assert (shown.allowed_kmh, shown.section, speeds) == (90, 1, {90})
    assert (unit.board.storage.writes, unit.buzzes) == before


def test_the_longest_train_takes_a_few_lines_of_the_store_for_each_piece(unit, monkeypatch):
    sent = to_gedser(DSB.image, goods_wagons(200))
    train_id = unit.sender.send(sent, unit.checksum).train_id
    lines, made, marks = FrameStore.lines, [], []
    monkeypatch.setattr(
        FrameStore, "lines", lambda *each: (made.append(x) or x for x in lines(*each))
    )
    unit.run(500)
    made.clear()
    held = read_train(*reader(unit.consist_port, lambda count, data: marks.append(len(made))))
    assert held.lines == made == compose(train_id, sent)
    assert max(after - before for before, after in pairwise(marks)) <= 7


@pytest.mark.parametrize("fault", ["lost", "damaged", "repeated", "reply damaged"])
def test_a_piece_is_asked_for_again(running, monkeypatch, fault):
    write = running.board.write_uart

    def flipping(reply):
        write(reply[:60] + b"#" + reply[61:])

    def harm(count, data):
        flips = fault == "reply damaged" and count % 2
        monkeypatch.setattr(running.board, "write_uart", flipping if flips else write)
        harmed = {"lost": b"\n", "damaged": data.replace(b"|", b"/", 2), "repeated": data * 3}
        return harmed.get(fault) if count % 2 else data

    lines, shown = read_train(*reader(running.consist_port, harm))
    assert (lines, shown.attempts, running.speed()) == (frames_of(1), 1, 140)


def test_a_line_that_goes_dead_is_reported(running):
    with pytest.raises(NoContact, match="stopped answering while its image was read"):
        read_image(*reader(running.consist_port, lambda count, data: count > 2 and b"\n"))


def test_a_new_train_starts_the_reading_again(running):
    def change(count, data):
        if count == 2:
            running.send(GOODS, SOUTH)

    lines, shown = read_train(*reader(running.usb_port, change))
    assert (lines, shown.attempts) == (frames_of(shown.train_id, GOODS, SOUTH), 2)


def test_so_does_a_change_that_keeps_the_trains_number(running):
    slower = frames_of(1, car("ME", "R") + car("Bn", "R", 7) + car("Bn", "off"))

    def change(count, data):
        if count == 2:
            receiver = running.supervisor.unit.monitor.receiver
            receiver.adopt(1, replay(DSB.image, slower, receiver.whole.frame_store), None)

    assert read_train(*reader(running.usb_port, change)).lines == slower


def test_a_train_that_keeps_changing_is_given_up(running):
    def change(count, data):
        running.send()

    with pytest.raises(UserError, match="changed each time"):
        read_train(*reader(running.usb_port, change))


def test_an_arriving_train_is_waited_for(running):
    sender, identity = reader(running.usb_port, lambda count, _: count == 2 and finish())
    *first, end = lines = frames_of(running.sender.hello().next_id, GOODS, SOUTH)
    running.write(first)
    running.run(300)
    sender.wait = lambda duration_s: running.run(int(duration_s * 1_000))

    def finish():
        running.write([end])
        running.run(100)

    assert (read_train(sender, identity).lines, running.speed()) == (lines, 90)


def test_a_host_on_each_port_reads_at_once(unit):
    train_id = unit.send(GOODS, SOUTH).train_id

    def other_host(count, data):
        assert unit.sender.read("train", 7, 240 * min(count - 1, 3))[0]

    lines, shown = read_train(*reader(unit.usb_port, other_host))
    assert (lines, shown.attempts) == (frames_of(train_id, GOODS, SOUTH), 1)


def test_reading_neither_disturbs_a_heartbeat_nor_stands_in_for_it(unit):
    train_id = unit.send(heartbeat_s=1).train_id

    def beat(count, data):
        assert unit.sender.beat(train_id, 1).allowed_kmh == 140

    assert read_image(*reader(unit.usb_port, beat)) == DSB.data
    read_image(*reader(unit.usb_port, lambda count, data: unit.run(100)))
    assert unit.speed() is None


@pytest.mark.parametrize(
    ("offset", "fields", "code"),
    [
        (0, [], "field"),
        (0, [("what", "journal")], "field"),
        (0, [("what", "train"), ("and", "more")], "field"),
        (240, [("what", "train")], "changed"),
        (999_999_999, [("what", "train")], "changed"),
        (999_999_999, [("what", "image")], None),
    ],
)
def test_a_strange_request_is_answered_and_costs_no_speed(running, offset, fields, code):
    running.write([frames.encode("READ", 1, offset, fields)])
    running.run(100)
    reply = frames.named(frames.decode(running.consist_port.read(400).strip()))
    assert (reply.get("code"), "base64" in reply, running.speed()) == (code, False, 140)


def test_a_lack_of_memory_costs_no_speed(running, monkeypatch):
    def full(data):
        raise MemoryError

    monkeypatch.setattr("brakeunit.readback.b2a_base64", full)
    with pytest.raises(UserError, match="no memory"):
        read_train(*reader(running.consist_port))
    assert running.speed() == 140
