"""Faults on the consist line, from the sender to the display."""

import random

import pytest

from brakecore.link import frames
from brakecore.link.transaction import compose
from brakemon.errors import UserError
from brakemon.link.port import NoContact
from brakemon.link.sender import Sender
from tests.support import GOODS, car, contents, frames_of, short_and_long, tables, wagon
from tools.bench.inputs import goods_wagons, to_gedser

LIGHT = car("ME", "R")  # 110 km/h


class Lossy:
    """Damages the first few transactions that pass through it."""

    def __init__(self, port, damage, times):
        self.port, self.damage, self.times = port, damage, times
        self.read = port.read

    @property
    def in_waiting(self):
        return self.port.in_waiting

    def write(self, data):
        if b"$BEGIN" in data and self.times:
            self.times -= 1
            data = b"\r\n".join([*self.damage(data.split()), b""])
        return self.port.write(data)


DAMAGE = {
    "corruption": lambda lines: [line.replace(b"brake=R", b"brake=P") for line in lines],
    "loss": lambda lines: lines[:1] + lines[2:],
    "loss_of_the_end": lambda lines: lines[:-1],
    "reordering": lambda lines: [lines[0], lines[2], lines[1], *lines[3:]],
    "insertion": lambda lines: [
        *lines[:2],
        frames.encode(
            "VEHICLE", frames.decode(lines[0]).train_id, 2, [("litra", "EA"), ("brake", "R")]
        ),
        *lines[2:],
    ],
}


@pytest.mark.parametrize("fault", DAMAGE)
def test_the_host_retries(running, fault):
    sender = Sender(Lossy(running.consist_port, DAMAGE[fault], 2), "the line", 0.3)
    shown = sender.send(contents(LIGHT), running.checksum)
    assert (shown.attempts, shown.allowed_kmh, running.speed()) == (3, 110, 110)


def test_the_host_reports_a_train_that_never_gets_through(running):
    sender = Sender(Lossy(running.consist_port, DAMAGE["loss"], 9), "the line")
    with pytest.raises(NoContact, match=r"4 attempts \(frame 1 was lost\)"):
        sender.send(contents(LIGHT), running.checksum)
    assert running.speed() is None


class Overrun:
    """A unit that works only while the host pauses, with the buffer that the protocol states."""

    def __init__(self, port):
        self.port, self.read, self.waiting = port, port.read, 0

    @property
    def in_waiting(self):
        return self.port.in_waiting

    def pause(self, seconds):
        self.waiting = 0

    def write(self, data):
        self.waiting = 0 if b"$HELLO" in data else self.waiting + len(data)
        lost = max(0, self.waiting - 12_288)
        return self.port.write(data[:100] + data[100 + lost :])


def test_a_long_train_that_overran_the_unit_goes_again_with_pauses(running, monkeypatch):
    line = Overrun(running.consist_port)
    monkeypatch.setattr("brakemon.link.sender.time.sleep", line.pause)
    train = to_gedser(tables("dsb-1987").image, goods_wagons(100))
    assert Sender(line, "the line").send(train, running.checksum).attempts == 2


def test_a_unit_that_is_behind_a_long_train_takes_3_kb_a_pass_and_shows_no_speed(running):
    train = to_gedser(tables("dsb-1987").image, goods_wagons(100))
    running.board.uart_in += b"\r\n".join(compose(running.sender.hello().next_id, train))
    waiting = len(running.board.uart_in)
    running.step()
    assert waiting - len(running.board.uart_in) == 3072
    assert "NO SPEED Receiving" in running.text()


def test_a_newer_train_withdraws_the_old_speed_until_it_is_whole(running):
    *lines, end = frames_of(running.sender.hello().next_id, LIGHT)
    assert running.speed() == 140
    running.write(lines[:1])
    running.run(20)
    assert "NO SPEED Receiving" in running.text()
    running.write([*lines[1:], end])
    running.run(50)
    assert running.speed() == 110


def test_repetition_of_a_recorded_train(running):
    running.send(LIGHT)
    running.write([frames.encode("HELLO", 1, 0, []), *frames_of(1)])
    running.run(200)
    assert running.speed() == 110
    assert b"$REFUSED|1|0|code=stale|retry=yes" in running.board.uart_out


def test_delay_of_a_train(running):
    lines = frames_of(running.sender.hello().next_id, LIGHT)
    running.run(5_000)
    running.write(lines)
    running.run(200)
    assert running.speed() is None


def test_a_train_older_than_24_hours_needs_confirming_again(running):
    for _ in range(2):
        running.skip(86_390_000)
        assert running.speed() == 140
        running.skip(11_000)
        assert "NO SPEED Over 24 hours old" in running.text()
        running.press("OK")


def test_silence_of_a_heartbeat_withdraws_the_speed_within_three_periods(unit):
    train_id = unit.send(heartbeat_s=2).train_id
    for _ in range(5):
        unit.run(2_000)
        assert unit.sender.beat(train_id, 2).allowed_kmh == 140
    unit.run(4_500)
    assert unit.speed() == 140
    unit.run(1_400)
    unit.press("OK")
    assert "NO SPEED The sender has gone silent" in unit.text()
    assert unit.sender.beat(train_id, 2).fields["reason"] == "sender_back"
    unit.press("OK")
    assert unit.speed() == 140


def test_a_heartbeat_ends_when_another_train_takes_over(unit):
    train_id = unit.send(heartbeat_s=2).train_id
    unit.send(LIGHT)
    with pytest.raises(UserError, match="dropped this train"):
        unit.sender.beat(train_id, 2)


def test_an_unplugged_laptop_withdraws_nothing(running):
    running.skip(3_600_000)
    assert running.speed() == 140


def test_noise_and_endless_lines_leave_the_unit_running(running):
    running.consist_port.write(random.Random(1).randbytes(30_000) + b"$" + b"x" * 30_000)
    running.usb_port.write(b"y" * 30_000 + b"$" + b"z" * 30_000)
    running.run(6_000)
    assert running.speed() == 140
    assert running.send(LIGHT).attempts == 1
    assert "fault" not in running.journal()


def test_200_vehicles_are_taken_and_201_refused_by_name(running):
    most = contents(wagon(count=200, length_m=4), "Roskilde > Kalundborg")
    assert running.sender.send(most, running.checksum).fields["vehicles"] == "200"
    with pytest.raises(UserError, match="a train may have 200 vehicles at most"):
        running.sender.send([*most, most[-1]], running.checksum)
    assert running.speed() is None


def test_a_consist_over_usb(unit):
    shown = Sender(unit.usb_port, "USB").send(
        contents(GOODS, "Ringsted > Rødby Færge"), unit.checksum
    )
    assert (shown.allowed_kmh, unit.speed()) == (90, 90)


def damaged(chance, lines, earlier):
    lines = list(lines)
    for _ in range(chance.choice([1, 1, 2, 3])):
        at = chance.randrange(len(lines))
        fault = chance.randrange(8)
        if fault == 0:
            line = bytearray(lines[at])
            line[chance.randrange(len(line))] ^= 1 << chance.randrange(8)
            lines[at] = bytes(line)
        elif fault == 1:
            lines[at] = b"-"
        elif fault == 2:
            lines.insert(chance.randrange(len(lines) + 1), lines[at])
        elif fault == 3:
            lines.insert(chance.randrange(len(lines)), lines.pop(at))
        elif fault == 4:
            lines[at:at] = chance.choice(earlier)[chance.randrange(2) :]
        elif fault == 5:
            lines.insert(at, chance.randbytes(chance.randrange(1, 60)))
        elif fault == 6:
            lines[at] = lines[at][: chance.randrange(1, len(lines[at]) + 1)]
        else:
            lines.insert(at, b"DELAY")
    return lines


@short_and_long("count", 500, 10_000)
def test_damaged_transactions_never_show_another_trains_speed(unit, count):
    """Each train has a top speed of its own, so the display tells which train it shows."""
    chance = random.Random(50159)
    trains = {
        kmh: contents(car("ME", "R", max_kmh=kmh) + car("S", "R", 2)) for kmh in range(41, 141)
    }
    sent, earlier, outcomes = {}, [[b"-", b"-"]], {True: 0, False: 0}
    latest, arrived = 0, set()
    for number in range(count):
        train_id, kmh = unit.sender.hello().next_id, 41 + number % 100
        lines = compose(train_id, trains[kmh])
        sent.setdefault(train_id, {})[kmh] = set(lines)
        for line in damaged(chance, lines, earlier):
            if line == b"DELAY":
                unit.skip(chance.choice([100, 4_000, 70_000]))
                continue
            unit.board.uart_in += line + b"\n"
            unit.step()
            for heard in [each for each in sent if each >= latest]:
                if any(line in whole for whole in sent[heard].values()):
                    arrived = {line} | (arrived if heard == latest else set())
                    latest = heard
            whole = [speed for speed, whole in sent.get(latest, {}).items() if whole <= arrived]
            assert unit.speed() in (None, *whole), number
        outcomes[unit.speed() == kmh] += 1
        earlier = [*earlier[-5:], lines]
        sent = {each: trains for each, trains in sent.items() if each >= latest}
    assert min(outcomes.values()) > count // 5, "harmless damage must pass, and the rest must not"
