"""Takes fixes from a receiver's NMEA 0183 output, which may have anything else between them."""

from collections import namedtuple

from brakecore.text import whole

# Degrees are in millionths, north and east. speed_cm_s is None where the receiver gives none.
Fix = namedtuple("Fix", ("time_ms", "latitude", "longitude", "speed_cm_s"))

MAX_SENTENCE_BYTES = 256
_HEX = b"0123456789ABCDEF"
_MEASURED_MODES = (b"A", b"D", b"F", b"R", b"P")  # not estimated, manual or simulated
_MEASURED_QUALITIES = (b"1", b"2", b"3", b"4", b"5", b"9")
_MAX_KNOTS = 1_000


def _decimal(field: bytes, places: int) -> int | None:
    """In units of the last of so many decimals. Further ones are dropped."""
    digits, _, decimals = field.partition(b".")
    if not digits or not (decimals + b"0").isdigit():
        return None
    return whole(digits + (decimals + b"00000")[:places])


def _time_ms(field: bytes) -> int | None:
    value = _decimal(field, 3) if (field + b".").find(b".") == 6 else None
    if value is None:
        return None
    hours, minutes, rest_ms = value // 10_000_000, value // 100_000 % 100, value % 100_000
    if hours > 23 or minutes > 59 or rest_ms >= 60_000:
        return None
    return (hours * 60 + minutes) * 60_000 + rest_ms


def _angle(field: bytes, side: bytes, sides: tuple[bytes, bytes], most: int) -> int | None:
    """From degrees and minutes. A lost byte shows in the number of digits before the point."""
    width = len(str(most))
    degrees, minutes = whole(field[:width]), _decimal(field[width:], 5)
    if degrees is None or minutes is None or field.find(b".") != width + 2 or side not in sides:
        return None
    angle = degrees * 1_000_000 + (minutes + 3) // 6
    if minutes >= 6_000_000 or angle > most * 1_000_000:
        return None
    return angle if side == sides[0] else -angle


def _fields(line: bytes) -> list[bytes]:
    """Empty unless the checksum is right."""
    body, _, given = line.partition(b"*")
    check = 0
    for byte in body:
        check ^= byte
    if given[:2].upper() != bytes((_HEX[check >> 4], _HEX[check & 15])):
        return []
    return body.split(b",", 14)


class Parser:
    """It reads RMC, and GGA where that is all there is. It holds one sentence at most."""

    def __init__(self) -> None:
        self._pending = b""
        self._gga_denies = False
        self._awaits_rmc = True
        self.time_ms: int | None = None  # of the last sound sentence, with a fix or without
        self.date = 0  # as ddmmyy. It can be decades out, so nothing rests on it
        self.satellites = 0
        self.sentences = self.damaged = 0

    def feed(self, data: bytes) -> list[Fix]:
        data, fixes, at = self._pending + data, [], 0
        end = max(data.rfind(b"\r"), data.rfind(b"\n"), 0)
        self._pending = data[end:][-MAX_SENTENCE_BYTES:]
        # Most sentences are of other kinds, and a Pico has no time to look at each.
        while starts := [each for each in self._find(data, at, end) if each >= 0]:
            at = min(starts) + 1
            line = data[at - 3 : at + MAX_SENTENCE_BYTES] if at > 3 else b""
            is_sentence = data[at - 4 : at - 3] == b"$" and not line.startswith(b"P")
            if is_sentence and (fix := self._read(line)):
                fixes.append(fix)
        return fixes

    def _find(self, data: bytes, start: int, end: int) -> tuple[int, int]:
        return data.find(b"RMC,", start, end), data.find(b"GGA,", start, end)

    def _read(self, line: bytes) -> Fix | None:
        for ending in (b"\r", b"\n", b"$"):
            line = line.partition(ending)[0]
        fields = _fields(line)
        if len(fields) < 10:
            self.damaged = (self.damaged + 1) % 1_000_000
            return None
        self.sentences = (self.sentences + 1) % 1_000_000
        time_ms = _time_ms(fields[1])
        self.time_ms = self.time_ms if time_ms is None else time_ms
        if fields[0].endswith(b"RMC"):
            return self._rmc(time_ms, fields)
        return self._gga(time_ms, fields)

    def _gga(self, time_ms: int | None, fields: list[bytes]) -> Fix | None:
        self.satellites = whole(fields[7]) or 0
        self._gga_denies = fields[6] not in _MEASURED_QUALITIES
        awaited, self._awaits_rmc = self._awaits_rmc, False
        if self._gga_denies or (awaited and self.sentences > 1):
            return None
        return _fix(time_ms, fields[2:6], None)

    def _rmc(self, time_ms: int | None, fields: list[bytes]) -> Fix | None:
        """Before NMEA 2.3 it has no mode, so then the last GGA may deny it."""
        denied, self._gga_denies, self._awaits_rmc = self._gga_denies, False, True
        self.date = whole(fields[9]) or 0
        mode = fields[12] if len(fields) > 12 else b""
        if fields[2] != b"A" or (mode not in _MEASURED_MODES if mode else denied):
            return None
        knots = _decimal(fields[7], 2)  # in hundredths
        if knots is None or knots >= _MAX_KNOTS * 100:
            return _fix(time_ms, fields[3:7], None)
        return _fix(time_ms, fields[3:7], (knots * 463 + 450) // 900)


def _fix(time_ms: int | None, place: list[bytes], speed_cm_s: int | None) -> Fix | None:
    latitude = _angle(place[0], place[1], (b"N", b"S"), 90)
    longitude = _angle(place[2], place[3], (b"E", b"W"), 180)
    if time_ms is None or latitude is None or longitude is None or not (latitude or longitude):
        return None
    return Fix(time_ms, latitude, longitude, speed_cm_s)
