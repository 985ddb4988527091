"""Moves a picture to an SSD1306 or SSD1309 over I2C, and keeps it there."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from brakeunit.drivers.interface import Hardware

WIDTH = 128
PAGES = 8
REFRESH_STEP_MS = 125  # a page each step, so the whole picture every second
RETRY_MS = 500
RESET_PULSE_MS = 10
WAKE_MS = 120  # the controller needs microseconds, but many modules 100 ms
# A start waits this long for a slow module; the UART's buffer holds a little more.
START_PATIENCE_MS = 900
# A silent module is reset again after this long, then after twice as long, and so on.
FIRST_PATIENCE_MS = 2_000
MAX_PATIENCE_MS = 64_000

_DATA = 0x40
_SETUP = (
    b"\x00"  # commands follow
    b"\xd5\x80"  # clock
    b"\xa8\x3f"  # 64 rows
    b"\xd3\x00\x40"  # no vertical offset
    b"\x8d\x14"  # charge pump on
    b"\x20\x02"  # page addressing, which an SH1106 also understands
    b"\xa1\xc8"  # column 0 at the left, row 0 at the top
    b"\xda\x12"  # the row wiring of 128 x 64 panels
    b"\x81\xcf"  # contrast
    b"\xd9\xf1\xdb\x40"  # precharge and deselect levels
    b"\x2e\xa4\xa6"  # no scrolling; show the memory, not inverted
)
_ON = b"\x00\xaf"
_PAGE_ORDER = (2, 3, 4, 5, 0, 1, 6, 7)  # the speed first


class Display:
    """It is held in reset, or let go and still dark, or present."""

    def __init__(self, board: "Hardware") -> None:
        self._board = board
        column = board.display_first_column
        self._address = bytearray((0, 0xB0, column & 0x0F, 0x10 | column >> 4))
        # Each page as it goes on the bus, behind its control byte.
        self._transfers = [bytearray([_DATA]) + bytes(WIDTH) for _ in range(PAGES)]
        self._pages = [memoryview(transfer)[1:] for transfer in self._transfers]
        self._source: bytearray | None = None
        self._source_pages: list[memoryview] = []
        self._half_shown = False
        self._next_page = 0
        self._wait_ms = self._silent_ms = 0
        self._held = self._starting = True
        self._patience_ms = FIRST_PATIENCE_MS
        self.present = False

    def show(self, picture: bytearray) -> None:
        """Send the pages that changed, at once."""
        if picture is not self._source:
            view = memoryview(picture)
            self._source_pages = [view[at : at + WIDTH] for at in range(0, len(picture), WIDTH)]
            self._source = picture
        everything, self._half_shown = self._half_shown, True  # Ctrl-C may have cut the last short
        for page in _PAGE_ORDER:
            if everything or self._pages[page] != self._source_pages[page]:
                self._pages[page][:] = self._source_pages[page]
                try:
                    if self.present:
                        self._send_page(page)
                except OSError:
                    self.lose(RETRY_MS)
        self._half_shown = False

    def tick(self, elapsed_ms: int) -> None:
        """Resend picture and settings in turn, which mends a glitch that nothing reported."""
        if self._starting:
            self._start()
            return
        self._wait_ms -= elapsed_ms
        if self._wait_ms > 0:
            return
        self._wait_ms = REFRESH_STEP_MS
        if self.present:
            try:
                self._refresh_page()
            except OSError:
                self.lose(RETRY_MS)
        elif self._held:
            self._let_go()
        else:
            self._light()

    def lose(self, retry_ms: int) -> None:
        """A display that cannot be written may still be lit, so its reset line blanks it.

        With 0, the next tick waits for the picture: that is for when no speed is on show.
        """
        self._board.hold_display_in_reset(True)
        self.present, self._held = False, True
        self._starting = retry_ms == 0
        self._wait_ms = retry_ms

    def _start(self) -> None:
        self._starting = False
        self._board.hold_display_in_reset(True)
        self._board.sleep_ms(RESET_PULSE_MS)
        self._let_go()
        while not (self.present or self._held) and self._silent_ms + WAKE_MS < START_PATIENCE_MS:
            self._board.sleep_ms(WAKE_MS)
            self._light()

    def _let_go(self) -> None:
        self._board.hold_display_in_reset(False)
        self._held = False
        self._wait_ms, self._silent_ms = WAKE_MS, 0

    def _light(self) -> None:
        """Until the last command it is dark, so it need not be reset for failing to answer."""
        self._next_page = 0
        try:
            for _ in range(PAGES):
                self._refresh_page()
        except OSError:
            self._silent_ms += WAKE_MS
            if self._next_page == PAGES:
                self.lose(RETRY_MS)
            elif self._silent_ms > self._patience_ms:
                self._patience_ms = min(2 * self._patience_ms, MAX_PATIENCE_MS)
                self.lose(RESET_PULSE_MS)
        else:
            self.present = True

    def _refresh_page(self) -> None:
        if self._next_page == 0:
            self._board.write_display(_SETUP)
        self._send_page(self._next_page)
        self._next_page += 1
        if self._next_page == PAGES:
            # Only now: through a reset the controller's memory keeps the old picture.
            self._board.write_display(_ON)
            self._next_page = 0

    def _send_page(self, page: int) -> None:
        self._address[1] = 0xB0 | page
        self._board.write_display(self._address)
        self._board.write_display(self._transfers[page])
