"""The line editor on USB. It never waits: not for a key, nor for a host that stops reading."""

from brakecore.link.frames import MAX_FRAME_BYTES

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    from brakeunit.drivers.interface import Hardware

PROMPT = b"brakemon> "
MAX_COMMAND = 60
_READ_BYTES = 128
_LONG_LINE_PASSES = 32  # beyond these, it is the host that is slow
_STALLED_PASSES = 400
_CR, _LF, _DOLLAR = 13, 10, 36
_ERASE_CHARACTER = (8, 127)
_ERASE_LINE = 21  # Ctrl-U


class LineEditor:
    def __init__(
        self,
        board: "Hardware",
        take_frame: "Callable[[bytes], bytes | None]",
        take_command: "Callable[[str], Iterator[str]]",
    ) -> None:
        self._board = board
        self._take_frame = take_frame
        self._take_command = take_command
        self._unread = b""
        self._read_at = 0
        self._line = bytearray(MAX_FRAME_BYTES + 1)  # one more, so that a longer frame stays so
        self._length = 0
        self._echoed = 0
        self._previous = 0
        self._output: Iterator[str] | None = None
        self._unsent = b""
        self._tries = 0

    def serve(self) -> bool:
        """True if there was work. Typing waits while a command is being answered."""
        if self._output or self._unsent:
            return self._write()
        if self._read_at == len(self._unread):
            self._unread, self._read_at = self._board.read_usb(_READ_BYTES), 0
        while self._read_at < len(self._unread) and not self._output:
            self._read_at += 1
            self._take(self._unread[self._read_at - 1])
        self._echo()
        return bool(self._unread)

    def cut_short(self) -> None:
        """An answer about the old train would be wrong, and would hold that train in memory."""
        if self._output:
            self._output = iter(("(cut short: the train has changed)",))

    def _write(self) -> bool:
        if not self._unsent and self._output:
            try:
                self._unsent = next(self._output).encode() + b"\r\n"
            except StopIteration:
                self._output, self._unsent = None, PROMPT
        self._tries += 1
        if self._board.write_usb(self._unsent):
            self._unsent, self._tries = b"", 0
        elif self._tries > _STALLED_PASSES:
            self._output, self._unsent, self._tries = None, b"", 0
        return self._tries < _LONG_LINE_PASSES

    def _is_frame(self) -> bool:
        return self._length > 0 and self._line[0] == _DOLLAR

    def _typed(self, start: int) -> bytes:
        return bytes(memoryview(self._line)[start : self._length])

    def _echo(self) -> None:
        if self._echoed < self._length and not self._is_frame():
            self._unsent += self._typed(self._echoed)
        self._echoed = self._length

    def _erase_to(self, length: int) -> None:
        self._echo()
        self._length = self._echoed = length

    def _append(self, byte: int, limit: int) -> None:
        if self._length < limit:
            self._line[self._length] = byte
            self._length += 1

    def _take(self, byte: int) -> None:
        previous, self._previous = self._previous, byte
        if byte == _DOLLAR:
            self._erase_to(0)
            self._append(byte, len(self._line))
        elif byte == _CR or (byte == _LF and previous != _CR):
            self._end_line()
        elif byte == _ERASE_LINE:
            self._erase_to(0)
        elif self._is_frame():
            self._append(byte, len(self._line))
        elif byte in _ERASE_CHARACTER and self._length:
            self._erase_to(self._length - 1)
            self._unsent += b"\x08 \x08"
        elif 32 <= byte < 127:
            self._append(byte, MAX_COMMAND)

    def _end_line(self) -> None:
        is_frame, line = self._is_frame(), self._typed(0)
        self._erase_to(0)
        if is_frame:
            self._unsent += self._take_frame(line) or b""
        else:
            self._unsent += b"\r\n"
            self._output = self._take_command(line.decode())
