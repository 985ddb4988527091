"""Reads a unit's records of its trips. A damaged one is skipped. See docs/trips.md."""

import zlib
from collections.abc import Iterator, Sequence
from datetime import date, datetime, timedelta
from typing import NamedTuple

from brakecore.text import printable
from brakemon.trips.model import Sample, Station, Trip

_MARK = b"\xb7"
_JOURNEY, _SECTION, _SAMPLES = 0x11, 0x12, 0x13  # format 1
_STATES = ("by_hand", "tracking", "coasting")
_ALERTS = ("none", "approach", "overspeed", "warning")
_HAS_KM, _HAS_FIX = 16, 32
_DAY_S = 86_400
_DRIFT_S = 3  # between the receiver's clock and the unit's, from one sample to the next
_ROLLOVER = timedelta(weeks=1024)
_EARLIEST = date(2020, 1, 1)


class Recorded(NamedTuple):
    trips: list[Trip]  # oldest first
    skipped: int  # stretches that are damaged, or of a later format


class _Fields:
    def __init__(self, data: bytes) -> None:
        self.left = list(reversed(data))

    def number(self) -> int:
        value = 0
        for shift in range(0, 35, 7):
            byte = self.left.pop()
            value |= (byte & 127) << shift
            if byte < 128:
                return ~(value >> 1) if value & 1 else value >> 1
        raise IndexError("a number has no end")

    def name(self) -> str:
        data = bytes(self.left.pop() for _ in range(self.left.pop()))
        return printable(data.decode(errors="replace"))


def _records(data: bytes) -> Iterator[tuple[int, bytes] | None]:
    """Kind and contents, or None for each stretch between sound records."""
    sound_to, at = 0, data.find(_MARK)
    while 0 <= at < len(data) - 2:
        end = at + 3 + data[at + 2]
        is_sound = data[end : end + 4] == zlib.crc32(data[at:end]).to_bytes(4, "little")
        if is_sound:
            if data[sound_to:at].strip(b"\n"):
                yield None
            yield data[at + 1], data[at + 3 : end]
            sound_to = end + 4
        at = data.find(_MARK, sound_to if is_sound else at + 1)
    if data[sound_to:].strip(b"\n"):
        yield None


def plausible_day(ddmmyy: int, today: date) -> date | None:
    """A receiver may count the weeks from the wrong start, or not know the date at all."""
    try:
        day = datetime.strptime(f"{ddmmyy:06}", "%d%m%y").date()
    except ValueError:
        return None
    days = (day + _ROLLOVER * count for count in (0, 1, 2, -1))
    return next((each for each in days if _EARLIEST <= each <= today + timedelta(366)), None)


class _Reader:
    def __init__(self, today: date) -> None:
        self._today = today
        self._names: dict[int, str] = {}  # by the train's number
        self._sections: dict[tuple[int, int], tuple[str, list[Station]]] = {}
        self._train_id: int | None = None
        self._uptime_s = 0  # of the last record
        self._sampled_s = 0  # the same of its last sample
        self._samples: list[Sample] = []
        self._stations: list[Station] = []
        self.trips: list[Trip] = []

    def read(self, kind: int, fields: _Fields) -> None:
        """Raises IndexError for what it cannot read, and then has kept nothing of it."""
        train_id = fields.number()
        if kind == _JOURNEY:
            self._names[train_id] = f"{fields.name()} \N{EN DASH} {fields.name()}"
        elif kind == _SECTION:
            index, *ends_m = (fields.number() for _ in range(3))
            line = fields.name()
            ends = [Station(line, at_m / 1000, fields.name()) for at_m in ends_m]
            self._sections[train_id, index] = line, ends if any(ends_m) else []
        elif kind == _SAMPLES:
            self._read_samples(train_id, fields)
        else:
            raise IndexError("a later format")

    def _read_samples(self, train_id: int, fields: _Fields) -> None:
        index, ddmmyy, uptime_s = (fields.number() for _ in range(3))
        line, stations = self._sections.get((train_id, index), (None, []))
        if line is None:
            line = self._samples[-1].line if self._samples else ""
        day, figures, samples = plausible_day(ddmmyy, self._today), [0] * 7, []
        while fields.left:
            figures = [figure + fields.number() for figure in figures]
            samples.append(_sample(figures, line, day))
        first_s = samples[0].t_s
        if train_id != self._train_id or uptime_s < self._uptime_s:
            self._samples, self._stations = [], []
            self.trips.append(Trip("", self._samples, self._stations))
        self._train_id, self._uptime_s = train_id, uptime_s
        self.trips[-1] = self.trips[-1]._replace(name=self._names.get(train_id, ""))
        self._stations += [each for each in stations if each not in self._stations]
        for sample in samples:
            self._add(sample, uptime_s + sample.t_s - first_s)

    def _add(self, sample: Sample, uptime_s: int) -> None:
        """The receiver's clock is the finer, and the unit's own cannot leap."""
        if self._samples:
            last, passed_s = self._samples[-1], max(0, uptime_s - self._sampled_s)
            ticked_s = sample.t_s - (last.utc_s or 0)
            if abs(ticked_s % _DAY_S - passed_s) <= _DRIFT_S:
                passed_s = ticked_s % _DAY_S
            if last.day and sample.day and ticked_s < -_DAY_S // 2:
                sample = sample._replace(day=max(sample.day, last.day + timedelta(1)))
            elif last.day and sample.day == last.day - timedelta(1):  # midnight without a fix
                sample = sample._replace(day=last.day)
            self._samples.append(sample._replace(t_s=last.t_s + passed_s))
        else:
            self._samples.append(sample._replace(t_s=0))
        self._sampled_s = uptime_s


def _sample(figures: list[int], line: str, day: date | None) -> Sample:
    utc_s, line_m, speed_kmh, allowed_kmh, flags, latitude, longitude = figures
    if not 0 <= utc_s < _DAY_S:
        raise IndexError("no time of day")
    return Sample(
        utc_s,
        _STATES[flags & 3],
        line,
        line_m / 1000 if flags & _HAS_KM else None,
        None if speed_kmh < 0 else speed_kmh,
        allowed_kmh or None,
        _ALERTS[flags >> 2 & 3],
        latitude / 1e6 if flags & _HAS_FIX else None,
        longitude / 1e6 if flags & _HAS_FIX else None,
        utc_s,
        day,
    )


def recorded(files: Sequence[bytes], today: date) -> Recorded:
    """files are the unit's, oldest first."""
    reader, skipped = _Reader(today), 0
    for record in (record for data in files for record in _records(data)):
        if record is None:
            skipped += 1
            continue
        try:
            reader.read(record[0], _Fields(record[1]))
        except IndexError:
            skipped += 1
    return Recorded(reader.trips, skipped)
