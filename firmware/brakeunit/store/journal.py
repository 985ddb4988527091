"""A bounded record of trains, speeds, confirmations and faults that survives power cuts."""

from brakecore.link.frames import MAX_FRAME_BYTES, seal, unseal
from brakecore.motion.clock import DAY_MS
from brakecore.text import clipped, printable, whole
from brakeunit.store.storage import Storage

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

FILE_BYTES = 16_000  # there are two files: when the newer is full it replaces the older
_NEWER, _OLDER = "journal", "journal.old"
_MAX_WAITING = 24
_MAX_TEXT = 120
_MAX_TEXT_BYTES = 300  # so that the entry is no longer than a frame
_RETRY_S = 10


def clock_text(day_ms: int) -> str:
    return f"{day_ms // 3_600_000:02}:{day_ms // 60_000 % 60:02}:{day_ms // 1000 % 60:02}"


def _fields(line: bytes) -> list[str] | None:
    """Number, seconds since the start, time of day, kind and text. Format 1 has no time."""
    body = unseal(line) or b""
    fields = body.decode().split("|", 5 if body.startswith(b"J2|") else 4)
    if fields[0] == "J1":
        fields.insert(3, "")
    return fields[1:] if len(fields) == 6 and fields[0] in ("J1", "J2") else None


class Journal:
    def __init__(self, storage: Storage) -> None:
        self._storage = storage
        self._waiting: list[tuple[int, int, int | None, str, str]] = []
        self._retry_at_s = 0
        self._uptime_ms = 0
        self.uptime_s = 0
        self.day_ms: int | None = None  # UTC, once a receiver has told it
        self._number = self._last_number(_NEWER) or self._last_number(_OLDER)

    def _last_number(self, name: str) -> int:
        start = max(0, self._storage.size(name) - 2 * MAX_FRAME_BYTES)
        last = 0
        for line in self._storage.lines(name, start):
            if (fields := _fields(line)) and (number := whole(fields[0].encode())):
                last = max(last, number)
        return last

    def tick(self, elapsed_ms: int) -> None:
        seconds, self._uptime_ms = divmod(self._uptime_ms + elapsed_ms, 1000)
        self.uptime_s += seconds
        if self.day_ms is not None:
            self.day_ms = (self.day_ms + elapsed_ms) % DAY_MS

    def add(self, kind: str, text: str) -> None:
        """Entries wait for flush(). If too many wait, the gap in their numbers shows the loss."""
        self._number += 1
        self._waiting.append((self._number, self.uptime_s, self.day_ms, kind, text))
        if len(self._waiting) > _MAX_WAITING:
            self._waiting.pop(0)

    def _waiting_lines(self) -> "Iterator[bytes]":
        """Made only now, so that no reply to a train waits for them."""
        for number, seconds, day_ms, kind, text in self._waiting[:]:
            text = printable(clipped(text[:_MAX_TEXT], _MAX_TEXT_BYTES))
            head = f"J1|{number}|{seconds}"
            if day_ms is not None:
                head = f"J2|{number}|{seconds}|{clock_text(day_ms)}"
            yield seal(f"{head}|{kind}|{text}".encode())

    def flush(self) -> None:
        if not self._waiting or self.uptime_s < self._retry_at_s:
            return
        if self._storage.size(_NEWER) >= FILE_BYTES:
            self._storage.rename(_NEWER, _OLDER)
        if self._storage.append(_NEWER, self._waiting_lines()):
            self._waiting.clear()
        else:
            self._retry_at_s = self.uptime_s + _RETRY_S

    def entries(self) -> "Iterator[str]":
        for lines in (
            self._storage.lines(_OLDER),
            self._storage.lines(_NEWER),
            self._waiting_lines(),
        ):
            for line in lines:
                fields = _fields(line)
                if fields is None:
                    yield "(a damaged entry)"
                else:
                    number, seconds, clock, kind, text = fields
                    clock = clock and clock + " UTC  "
                    yield f"{number:>6} {seconds:>7} s  {clock}{kind:<8} {printable(text)}"
