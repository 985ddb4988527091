"""Writes to USB without ever being held up by it.

MicroPython's poll promises room for one byte only, and from 1.24 it also says yes when the cable
is out. A write that then finds the FIFO full takes 500 ms, or up to 1.26.0 never returns. So bytes
go one at a time, in bursts that end before the 3 ms of silence after which the bus counts as gone.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from brakeunit.drivers.interface import Cable

_BURST_BYTES = 4  # a byte takes a Pico some 0.2 ms
_BURSTS = 8


class UsbWriter:
    def __init__(self, cable: "Cable") -> None:
        self._cable = cable
        self._byte = bytearray(1)
        self._unfinished: bytes | None = None
        self._sent = 0
        # A sign of the host counts only once it has been seen to work on this board.
        self._frame_at_start = cable.frame()
        self._counts_frames = self._senses_power = False
        self._refused = False

    def heard_host(self) -> None:
        self._refused = False
        self._senses_power = self._senses_power or self._cable.powered()

    def write(self, data: bytes) -> bool:
        """True once all of it is out. Until then, the same object goes on where it stopped."""
        self._sent = self._write_from(data, self._sent if data is self._unfinished else 0)
        self._unfinished = data if self._sent < len(data) else None
        return self._unfinished is None

    def _write_from(self, data: bytes, start: int) -> int:
        cable = self._cable
        frame = cable.frame()
        end = min(len(data), start + _BURSTS * _BURST_BYTES)
        for at in range(start, end):
            if (at - start) % _BURST_BYTES == 0:
                if not self._host_seen_since(frame):
                    return at
                frame = cable.frame()
            if not cable.writable():
                return at
            self._byte[0] = data[at]
            if not cable.write(self._byte):
                self._refused = True
                return at
        return end

    def _host_seen_since(self, frame: int) -> bool:
        """A host that is plugged in and awake starts a new frame every millisecond."""
        cable = self._cable
        if self._refused or (self._senses_power and not cable.powered()):
            return False
        self._counts_frames = self._counts_frames or frame != self._frame_at_start
        if not self._counts_frames:
            return True
        if cable.frame() == frame:
            cable.pause()
        return cable.frame() != frame
