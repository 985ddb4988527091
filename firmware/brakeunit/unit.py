"""The unit's loop: one pass moves bytes, presses and pictures between board and monitor."""

from brakecore.errors import ImageError
from brakecore.frames import Splitter
from brakecore.image import Image
from brakecore.spool import Spool
from brakeunit import VERSION, buzzer, screens, words
from brakeunit.buttons import Buttons
from brakeunit.canvas import Canvas
from brakeunit.console import Console
from brakeunit.journal import Journal
from brakeunit.layout import BEAT_MS
from brakeunit.monitor import Monitor
from brakeunit.replies import reply, reply_without_tables
from brakeunit.saved import SavedTrain
from brakeunit.ssd1306 import Display

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import BinaryIO

    from brakeunit.board import Board
    from main import Release

READ_BYTES = 512
_BEATS = 100_800  # divisible by every likely count of turns, so the wrap does not show


class Unit:
    def __init__(self, board: "Board", release: "Release", journal: Journal) -> None:
        self.board = board
        self.release = release
        self.journal = journal
        self.canvas = Canvas()
        self.display = Display(board)
        self.buzzer = buzzer.Buzzer(board)
        self.splitter = Splitter()
        self.monitor: Monitor | None = None
        self.tables_fault = ""
        self._buttons = Buttons(board)
        self._console = Console(self)
        self._tables: BinaryIO | None = None
        self._beat = 0
        self._beat_ms = 0
        self._had_display = True

    def start(self, spool: Spool) -> None:
        try:
            self._tables = open(self.release.tables_path, "rb", 0)
            image = Image(self._tables)
            self.journal.add("start", f"{VERSION} with {image.name} {image.checksum}")
            self.monitor = Monitor(image, spool, SavedTrain(self.board.storage), self.journal)
            self._update(redraw=True)
        except OSError:
            self._drop_tables("the image cannot be read")
        except ImageError as error:
            self._drop_tables(str(error))

    def show_notice(self, title: str, text: str) -> None:
        """The last picture before the loop stops."""
        self.canvas.clear()
        screens.draw_notice(self.canvas, title, text)
        self.display.show(self.canvas.picture)
        self.display.tick(0)

    def close(self) -> None:
        """Save what may be saved, and let go of the train and the tables."""
        monitor, self.monitor = self.monitor, None
        if self._tables:
            self._tables.close()
        if monitor:
            monitor.save()

    def verdict(self) -> tuple[int | None, str]:
        """The speed on the display, or None, and the code of the reason."""
        if self.monitor is None:
            return None, "bad_tables"
        return self.monitor.verdict() if self.display.present else (None, "no_display")

    def why(self) -> str:
        if self.monitor is None:
            return self.tables_fault
        return self.monitor.why() if self.display.present else words.STATES["no_display"]

    def step(self) -> bool:
        """One pass. True if there was work, so that there may be more."""
        elapsed_ms = self.board.elapsed_ms()
        self.journal.tick(elapsed_ms)
        self.buzzer.tick(elapsed_ms)
        self._watch_display(elapsed_ms)
        try:
            busy = self._work(elapsed_ms)
        except ImageError as error:
            self._drop_tables(str(error))
            busy = True
        # A flash write stops interrupts and loses serial bytes, so none is made mid-transaction.
        if not (self.monitor and self.monitor.receiver.open):
            if self.monitor:
                self.monitor.save()
            self.journal.flush()
        return busy

    def _work(self, elapsed_ms: int) -> bool:
        self._beat_ms += elapsed_ms
        redraw = self._beat_ms >= BEAT_MS
        if redraw:
            self._beat, self._beat_ms = (self._beat + 1) % _BEATS, 0
        if self.monitor:
            self.monitor.tick(elapsed_ms)
            self._update(redraw=False)
            button = self._buttons.pressed(elapsed_ms, self.monitor.panel.entry is not None)
            if button and self.display.present:  # nobody confirms what they cannot see
                self.monitor.panel.press(button)
                self._beat, redraw = 0, True
        data = self.board.read_uart(READ_BYTES)
        for line in self.splitter.feed(data) if data else ():
            answer = self.answer(line)
            if answer:
                self.board.write_uart(answer)
        self._update(redraw)
        return self._console.serve() or bool(data)

    def answer(self, line: bytes) -> bytes | None:
        """Take a frame from either port. A reply is made only once the display is up to date."""
        if self.monitor is None:
            return reply_without_tables(line, self.tables_fault)
        receiver = self.monitor.receiver
        train_id = receiver.train_id
        call = receiver.feed(line)
        if receiver.train_id != train_id:
            self._console.cut_short()
        self._update(redraw=False)
        return reply(self, self.monitor, *call) if call else None

    def _update(self, redraw: bool) -> None:
        sound = self.monitor.settle() if self.monitor else None
        if sound:
            self.buzzer.play(sound)
        if sound is not None:
            self._beat = self._beat_ms = 0  # text that comes in turns starts at its beginning
        elif not redraw:
            return
        self.canvas.clear()
        if self.monitor:
            self.monitor.draw(self.canvas, self._beat)
        else:
            screens.draw_notice(self.canvas, "TABLE FAULT", self.tables_fault, self._beat)
        self.display.show(self.canvas.picture)

    def _drop_tables(self, fault: str) -> None:
        monitor, self.monitor = self.monitor, None
        self.tables_fault = fault
        self._update(redraw=True)
        self.buzzer.play(buzzer.WITHDRAWN)
        self.journal.add("fault", fault)
        if monitor:
            monitor.save()

    def _watch_display(self, elapsed_ms: int) -> None:
        self.display.tick(elapsed_ms)
        present = self.display.present
        if present != self._had_display:
            self._had_display = present
            self.journal.add("fault", "the display is back" if present else "the display is lost")
        if not present and self.buzzer.idle():
            self.buzzer.play(buzzer.NO_DISPLAY)
