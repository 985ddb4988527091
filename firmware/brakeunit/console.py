"""The line editor on USB. It never waits: not for a key, nor for a host that stops reading."""

from brakecore.frames import MAX_FRAME_BYTES
from brakeunit.commands import run_command

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from brakeunit.unit import Unit

PROMPT = b"brakemon> "
MAX_COMMAND = 60
_READ_BYTES = 128
_LINES_PER_PASS = 4
_STALLED_PASSES = 400
_CR, _LF, _DOLLAR = 13, 10, 36
_ERASE_CHARACTER = (8, 127)
_ERASE_LINE = 21  # Ctrl-U


class Console:
    def __init__(self, unit: "Unit") -> None:
        self._unit = unit
        self._unread = b""
        self._line = bytearray()
        self._previous = 0
        self._output: Iterator[str] | None = None
        self._unsent = b""
        self._stalled = 0

    def serve(self) -> bool:
        """True if there was work. Typing waits while a command is being answered."""
        if self._output or self._unsent:
            return self._write()
        self._unread = self._unread or self._unit.board.read_usb(_READ_BYTES)
        busy = bool(self._unread)
        for index, byte in enumerate(self._unread):
            self._take(byte)
            if self._output:
                self._unread = self._unread[index + 1 :]
                return True
        self._unread = b""
        return busy

    def cut_short(self) -> None:
        """An answer about the old train would be wrong, and would hold that train in memory."""
        if self._output:
            self._output = iter(("(cut short: the train has changed)",))

    def _write(self) -> bool:
        for _ in range(_LINES_PER_PASS):
            if self._unsent and not self._unit.board.write_usb(self._unsent):
                self._stalled += 1
                if self._stalled > _STALLED_PASSES:
                    self._output, self._unsent = None, b""
                return False
            self._unsent, self._stalled = b"", 0
            if self._output is None:
                break
            try:
                self._unsent = next(self._output).encode() + b"\r\n"
            except StopIteration:
                self._output, self._unsent = None, PROMPT
        return True

    def _take(self, byte: int) -> None:
        previous, self._previous = self._previous, byte
        line = self._line
        is_frame = bool(line) and line[0] == _DOLLAR
        if byte == _DOLLAR:
            self._line = bytearray(b"$")
        elif byte in (_CR, _LF):
            self._line = bytearray()
            if is_frame:
                self._unsent += self._unit.answer(bytes(line)) or b""
            elif (previous, byte) != (_CR, _LF):
                self._unsent += b"\r\n"
                self._output = run_command(self._unit, line.decode())
        elif byte == _ERASE_LINE:
            self._line = bytearray()
        elif is_frame:
            if len(line) <= MAX_FRAME_BYTES:
                line.append(byte)
        elif byte in _ERASE_CHARACTER and line:
            self._line = line[:-1]
            self._unsent += b"\x08 \x08"
        elif 32 <= byte < 127 and len(line) < MAX_COMMAND:
            line.append(byte)
            self._unsent += bytes((byte,))
