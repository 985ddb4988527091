"""Takes fixes from a receiver's NMEA 0183 output, which may have anything else between them."""

from collections import namedtuple

from brakecore.text import whole

# Degrees are in millionths, north and east. speed_cm_s is None where the receiver gives none.
Fix = namedtuple("Fix", ("time_ms", "latitude", "longitude", "speed_cm_s"))

MAX_SENTENCE_BYTES = 256  # from the $ to the end of the checksum
_TALKER_BYTES = 3  # as in $GP
_HEAD_BYTES = 7  # as in $GPRMC,
_MIN_FIELDS, _FIELDS = 7, 13  # up to the longitude, and up to RMC's mode
_HEX = b"0123456789ABCDEF"
_MEASURED_MODES = (b"A", b"D", b"F", b"R", b"P")  # not estimated, manual or simulated
_MEASURED_QUALITIES = (b"1", b"2", b"3", b"4", b"5", b"9")
_MAX_KNOTS = 270  # 500 km/h
_COUNTS = 1_000_000  # the counters wrap


def _decimal(field: bytes, places: int) -> int | None:
    """In units of the last of so many decimals. Further ones are dropped."""
    digits, _, decimals = field.partition(b".")
    decimals += b"00000"
    return whole(digits + decimals[:places]) if digits and decimals.isdigit() else None


def _has_digits(field: bytes, count: int) -> bool:
    """Before the point. Lost bytes that the checksum has missed may show here."""
    return (field + b".").find(b".") == count


def _time_ms(field: bytes) -> int | None:
    value = _decimal(field, 3) if _has_digits(field, 6) else None
    if value is None:
        return None
    hours, minutes, rest_ms = value // 10_000_000, value // 100_000 % 100, value % 100_000
    if hours > 23 or minutes > 59 or rest_ms >= 60_000:
        return None
    return (hours * 60 + minutes) * 60_000 + rest_ms


def _angle(field: bytes, width: int, most: int) -> int | None:
    """From so many digits of degrees, and then minutes."""
    degrees, minutes = whole(field[:width]), _decimal(field[width:], 5)
    if degrees is None or minutes is None or not _has_digits(field, width + 2):
        return None
    angle = degrees * 1_000_000 + (minutes + 3) // 6
    return angle if minutes < 6_000_000 and angle <= most * 1_000_000 else None


def _fix(time_ms: int, place: list[bytes], knots: bytes) -> Fix | None:
    latitude, north, longitude, east = place
    up, across = _angle(latitude, 2, 90), _angle(longitude, 3, 180)
    if up is None or across is None or north not in (b"N", b"S") or east not in (b"E", b"W"):
        return None
    if not (up or across):  # what some receivers give for no place
        return None
    hundredths, speed_cm_s = _decimal(knots, 2), None
    if hundredths is not None and hundredths <= _MAX_KNOTS * 100:
        speed_cm_s = (hundredths * 463 + 450) // 900
    return Fix(
        time_ms, up if north == b"N" else -up, across if east == b"E" else -across, speed_cm_s
    )


def _fields(body: bytes, checksum: bytes) -> list[bytes] | None:
    """None if it is damaged. Those that are missing at its end are made empty."""
    check = 0
    for byte in body:
        check ^= byte
    if checksum.upper() != bytes((_HEX[check >> 4], _HEX[check & 15])):
        return None
    fields = body.split(b",", _FIELDS)
    if len(fields) < _MIN_FIELDS or b"$" in body or b"\n" in body:
        return None
    return fields + [b""] * (_FIELDS - len(fields))


class Parser:
    """Gives one fix for each round of sentences, that is for each time, from its RMC or GGA.

    Only RMC has the speed. So where the last round's RMC came after its GGA, a GGA is held back
    until this round's RMC proves damaged, or the next round begins.
    """

    def __init__(self) -> None:
        self._pending = b""
        self._fixes: list[Fix] = []
        self._held: tuple[int, list[bytes]] | None = None  # a GGA's time and place, still unread
        self._is_settled = False  # this round has given its fix, or said that it has none
        self._rmc_follows = False
        self._gga_denies = False
        self.time_ms: int | None = None  # of the last sound sentence, with a fix or without
        self.date = 0  # as ddmmyy. It can be decades out, so nothing rests on it
        self.satellites = 0
        self.sentences = self.damaged = 0  # RMC and GGA only

    def feed(self, data: bytes) -> list[Fix]:
        """Most sentences are of other kinds, and a Pico has no time to look at each."""
        data = self._pending + data
        self._pending, self._fixes = data[1 - _HEAD_BYTES :], []
        rmc, gga = data.find(b"RMC,"), data.find(b"GGA,")
        while rmc != gga:  # which they are only when neither is left
            if gga < 0 or 0 <= rmc < gga:
                at, rmc = rmc, data.find(b"RMC,", rmc + 1)
            else:
                at, gga = gga, data.find(b"GGA,", gga + 1)
            start = at - _TALKER_BYTES
            head = data[start:at] if start >= 0 else b""
            is_sentence = head.startswith(b"$") and not head.startswith(b"$P")  # a maker's own
            if is_sentence and not self._take(data[start : start + MAX_SENTENCE_BYTES]):
                self._pending = data[start:]
                break
        return self._fixes

    def flush(self) -> list[Fix]:
        """At the end of a log: the fix that is held back, if there is one."""
        self._fixes = []
        self._give_held()
        return self._fixes

    def _give(self, fix: Fix | None) -> None:
        if fix:
            self._fixes.append(fix)
            self._held, self._is_settled = None, True

    def _give_held(self) -> None:
        if held := self._held:
            self._held = None
            self._give(_fix(held[0], held[1], b""))

    def _take(self, text: bytes) -> bool:
        """False if the sentence that it starts with is not all there yet."""
        star = text.find(b"*")
        if not 0 <= star < len(text) - 2 and len(text) < MAX_SENTENCE_BYTES:
            return False
        is_rmc = text.startswith(b"RMC", _TALKER_BYTES)
        fields = _fields(text[1:star], text[star + 1 : star + 3])
        if fields:
            self.sentences = (self.sentences + 1) % _COUNTS
            self._read(is_rmc, fields)
        else:
            self.damaged = (self.damaged + 1) % _COUNTS
        if is_rmc:
            self._give_held()
        return True

    def _read(self, is_rmc: bool, fields: list[bytes]) -> None:
        if is_rmc:
            self.date = whole(fields[9]) or 0
        else:
            self.satellites = whole(fields[7]) or 0
        time_ms = _time_ms(fields[1])
        if time_ms is None:
            return
        if time_ms == self.time_ms:
            self._rmc_follows = is_rmc
        else:
            if self._held:
                self._give_held()
                self._rmc_follows = False
            self.time_ms, self._is_settled = time_ms, False
        if is_rmc:
            self._rmc(time_ms, fields)
        else:
            self._gga(time_ms, fields)

    def _gga(self, time_ms: int, fields: list[bytes]) -> None:
        quality = fields[6]
        self._gga_denies = bool(quality) and quality not in _MEASURED_QUALITIES
        if self._gga_denies:
            self._held, self._is_settled = None, True
        elif quality and not self._is_settled:
            self._held = (time_ms, fields[2:6])
            if not self._rmc_follows:
                self._give_held()

    def _rmc(self, time_ms: int, fields: list[bytes]) -> None:
        """Before NMEA 2.3 it has no mode, so then the last GGA may deny it."""
        denied, self._gga_denies = self._gga_denies, False
        # Two lost commas leave the checksum right, and the mode in the variation's place.
        mode = fields[10] if fields[10].isalpha() else fields[12]
        if fields[2] != b"A" or (mode and mode not in _MEASURED_MODES):
            self._held, self._is_settled = None, True
        elif not self._is_settled and (mode or not denied):
            self._give(_fix(time_ms, fields[3:7], fields[7]))
