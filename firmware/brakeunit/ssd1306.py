"""Moves a picture to an SSD1306 or SSD1309 over I2C, and keeps it there."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from brakeunit.board import Board

WIDTH = 128
PAGES = 8
REFRESH_STEP_MS = 125  # a page each step, so the whole picture every second
RETRY_MS = 500

_COMMANDS, _DATA = b"\x00", b"\x40"
_SETUP = (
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
_ON = b"\xaf"
_PAGE_ORDER = (2, 3, 4, 5, 0, 1, 6, 7)  # the speed first


class Display:
    def __init__(self, board: "Board") -> None:
        self._board = board
        self._picture = bytearray(WIDTH * PAGES)
        self._next_page = 0
        self._wait_ms = 0
        self.present = False

    def show(self, picture: bytearray) -> None:
        """Send the pages that changed, at once."""
        changed = [
            page for page in _PAGE_ORDER if _page(picture, page) != _page(self._picture, page)
        ]
        self._picture[:] = picture
        if self.present:
            try:
                for page in changed:
                    self._send_page(page)
            except OSError:
                self.lose(RETRY_MS)

    def tick(self, elapsed_ms: int) -> None:
        """Resend picture and settings in turn, which mends a glitch that nothing reported."""
        self._wait_ms -= elapsed_ms
        if self._wait_ms > 0:
            return
        self._wait_ms = REFRESH_STEP_MS
        try:
            if not self.present:
                self._board.hold_display_in_reset(False)
                self._board.sleep_ms(1)
                self._next_page = 0
            for _ in range(1 if self.present else PAGES):
                self._refresh_page()
            self.present = True
        except OSError:
            self.lose(RETRY_MS)

    def _refresh_page(self) -> None:
        if self._next_page == 0:
            self._board.write_display(_COMMANDS + _SETUP)
        self._send_page(self._next_page)
        self._next_page = (self._next_page + 1) % PAGES
        if self._next_page == 0:
            # Only now: through a reset the controller's memory keeps the old picture.
            self._board.write_display(_COMMANDS + _ON)

    def _send_page(self, page: int) -> None:
        column = self._board.display_first_column
        self._board.write_display(
            _COMMANDS + bytes((0xB0 | page, column & 0x0F, 0x10 | column >> 4))
        )
        self._board.write_display(_DATA + _page(self._picture, page))

    def lose(self, retry_ms: int) -> None:
        """A display that cannot be written may still be lit, so its reset line blanks it."""
        self.present = False
        self._wait_ms = retry_ms
        self._board.hold_display_in_reset(True)


def _page(picture: bytearray, page: int) -> bytearray:
    return picture[page * WIDTH : (page + 1) * WIDTH]
