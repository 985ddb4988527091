"""The unit's loop: one pass moves bytes, presses and pictures between board and monitor."""

from brakecore.errors import ImageError, Refusal
from brakecore.image.reader import Image
from brakecore.link.frame_store import FrameStore
from brakecore.link.frames import Frame, Splitter, decode
from brakeunit import VERSION, replies
from brakeunit.cab import words
from brakeunit.cab.texts import Texts
from brakeunit.cab.view import View
from brakeunit.drivers import buzzer
from brakeunit.drivers.buttons import Buttons
from brakeunit.drivers.ssd1306 import Display
from brakeunit.line_editor import LineEditor
from brakeunit.monitor import Monitor
from brakeunit.parts import Parts
from brakeunit.screens import pages
from brakeunit.screens.canvas import Canvas
from brakeunit.screens.layout import BEAT_MS
from brakeunit.store.journal import Journal
from brakeunit.store.saved import SavedTrain

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import BinaryIO

    from brakeunit.console import Facts
    from brakeunit.drivers.interface import Hardware, Installed
    from brakeunit.readback import Readback

READ_BYTES = 512
# A long train comes faster than a Pico can check it. No speed is shown then, so the picture and the
# rest of a pass can wait.
_CATCHING_UP_READS = 6
IDLE_MS = 5
_FOLLOWING_NAPS, _NAP_MS = 3, 20
_CONSOLE_MS = 10_000  # how long the console and the read-back stay in memory after their use
_QUICK_BREATHS = 100  # about half a second
# In per cent of the usual garbage. More would fragment the heap; a change leaves little of it free.
_USUAL, _HURRIED, _CRAMPED = 100, 200, 20
_BEATS = 100_800  # divisible by every likely count of turns, so the wrap does not show


class Unit:
    def __init__(
        self, board: "Hardware", release: "Installed", journal: Journal, parts: Parts
    ) -> None:
        self._parts = parts
        self.board = board
        self.release = release
        self.journal = journal
        self._english = Texts(parts.blocks)  # for the journal and the console
        self.canvas = Canvas(self._english)
        self.display = Display(board)
        self.buzzer = buzzer.Buzzer(board)
        self.splitter = Splitter()
        self.monitor: Monitor | None = None
        self.tables_fault = ""
        self.buttons = Buttons(board)
        self._editor = LineEditor(board, self._answer, self._run_command)
        self._console_ms = 0
        self._readback: Readback | None = None
        self._tables: BinaryIO | None = None
        self._patience = 0  # breaths until the display asks the driver to wait
        self._beat = 0
        self._beat_ms = 0
        self._had_display = True

    def start(self, frame_store: FrameStore) -> None:
        try:
            self._tables = open(self.release.tables_path, "rb", 0)
            image = Image(self._tables)
            self.journal.add("start", f"{VERSION} with {image.name} {image.checksum}")
            self._choose_language(image.language)
            saved = SavedTrain(self.board.storage)
            self.monitor = Monitor(
                self.board,
                image,
                frame_store,
                saved,
                self.journal,
                self._parts,
                self._english,
                self._breathe,
            )
            self._update(redraw=True)
        except OSError:
            self._drop_tables("the image cannot be read")
        except ImageError as error:
            self._drop_tables(str(error))

    def _choose_language(self, language: str) -> None:
        if language and language != "en":
            try:
                self.canvas.texts = Texts(self._parts.blocks, language)
            except Refusal as fault:
                self.journal.add("fault", fault.text)

    def show_notice(self, title: str, text: str) -> None:
        """The last picture before the loop stops or pauses."""
        self.canvas.clear()
        say = self.canvas.texts.say
        pages.draw_notice(self.canvas, say(title), text and say(text))
        self.display.show(self.canvas.picture)
        self.display.tick(0)

    def close(self) -> None:
        """Save what may be saved, and let go of the train and the tables."""
        monitor, self.monitor = self.monitor, None
        if self._tables:
            self._tables.close()
        if monitor:
            monitor.save()

    def _view(self) -> View:
        """Of what the driver sees."""
        if self.monitor is None:
            return View(None, "bad_tables", self.tables_fault)
        view = self.monitor.view()
        if not self.display.present:
            view.withhold("no_display", words.state("no_display", self._english))
        return view

    def step(self) -> bool:
        """One pass. True if there was work, so that there may be more."""
        elapsed_ms = self.board.elapsed_ms()
        self.journal.tick(elapsed_ms)
        self.buzzer.tick(elapsed_ms)
        self._watch_display(elapsed_ms)
        if self._console_ms:
            self._console_ms = max(0, self._console_ms - elapsed_ms)
            if not self._console_ms:
                self._drop_console()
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

    def rest(self) -> None:
        """A pass takes a Pico 4 ms, so with a receiver to follow it makes fewer of them."""
        monitor, board = self.monitor, self.board
        if not (monitor and monitor.is_only_following()) or self._console_ms:
            board.sleep_ms(IDLE_MS)
            return
        for _ in range(_FOLLOWING_NAPS):
            if self.buttons.is_touched():
                board.sleep_ms(IDLE_MS)
                return
            board.sleep_ms(_NAP_MS)

    def _drop_console(self) -> None:
        self._parts.drop("console")
        self._parts.drop("readback")
        self._readback = None

    def _work(self, elapsed_ms: int) -> bool:
        self._beat_ms += elapsed_ms
        redraw = self._beat_ms >= BEAT_MS
        if redraw:
            self._beat, self._beat_ms = (self._beat + 1) % _BEATS, 0
        if self.monitor:
            redraw = redraw and not (self._beat % 2 and self.monitor.is_calm())
            self.monitor.tick(elapsed_ms)
            self._update(redraw=False)
            if (alarm := self.monitor.alarm(elapsed_ms)) and self.buzzer.idle():
                self.buzzer.play(alarm)
            button = self.buttons.pressed(elapsed_ms, self.monitor.has_a_list())
            if button and self.display.present:  # nobody confirms what they cannot see
                self._press(self.monitor, button)
                self._beat, self._beat_ms, redraw = 0, 0, True
        for _ in range(_CATCHING_UP_READS):
            data = self.board.read_uart(READ_BYTES)
            self._take(data)
            if not (len(data) == READ_BYTES and self.monitor and self.monitor.receiver.open):
                if redraw:
                    self._update(redraw)
                break
        return self._editor.serve() or bool(data)

    def _press(self, monitor: Monitor, button: str) -> None:
        before, self._patience = monitor.receiver.whole, _QUICK_BREATHS
        self._drop_console()  # a change needs the room
        self.board.collect_after(_CRAMPED)
        monitor.press(button, self.canvas.texts.say)
        self._patience = 0
        if monitor.receiver.whole is not before:
            self._forget_the_train()
        self._update(redraw=False)  # before a frame can take the train that was just made

    def _breathe(self) -> None:
        """A long train takes a Pico many seconds to change. No speed stays lit meanwhile."""
        self.board.feed_watchdog()
        if self._patience == 1:
            self.show_notice("PLEASE WAIT", "")
        self._patience = max(0, self._patience - 1)

    def _forget_the_train(self) -> None:
        self._editor.cut_short()
        self._english.forget()  # the old train's texts would only pin the heap
        self.canvas.texts.forget()

    def _take(self, data: bytes) -> None:
        """A collection takes a Pico as long as two wagons are on the wire.

        So when it is behind, it collects less often, but only among vehicles with no class. Their
        frames are the long ones, and leave nearly nothing that lives on, strewn over the heap.
        """
        is_behind = len(data) == READ_BYTES
        if not is_behind:
            is_changing = self.monitor and self.monitor.is_changing()
            self.board.collect_after(_CRAMPED if is_changing else _USUAL)
        for line in self.splitter.feed(data) if data else ():
            if is_behind:
                is_light = line.startswith(b"$VEHICLE") and b"|litra=" not in line
                self.board.collect_after(_HURRIED if is_light else _USUAL)
            answer = self._answer(line)
            if answer:
                self.board.write_uart(answer)

    def _answer(self, line: bytes) -> bytes | None:
        """Take a frame from either port. A reply is made only once the display is up to date."""
        if self.monitor is None:
            return replies.without_tables(line, self.tables_fault)
        if line.startswith(b"$READ|") and (request := decode(line)):
            return self._read_back(request, self.monitor)
        image, receiver = self.monitor.image, self.monitor.receiver
        before = receiver.train_id, receiver.open
        call = receiver.feed(line)
        if receiver.train_id != before[0]:
            self._forget_the_train()
        elif receiver.open and before[1] and not call:
            return None  # one more frame of a train that is arriving changes nothing on show
        self._update(redraw=False)
        if call is None:
            return None
        kind, train_id = call
        if kind == "UNIT":
            if receiver.is_expecting():
                self._drop_console()  # a train needs the room
            self.monitor.prepare()
            return replies.greeting(train_id, image, receiver.next_id())
        if kind == "STALE":
            return replies.stale(train_id)
        if receiver.refusal:
            return replies.refusing(train_id, receiver.refusal)
        return replies.showing(train_id, self._view())

    def _read_back(self, request: Frame, monitor: Monitor) -> bytes:
        if monitor.receiver.open:  # which must not be held up
            return replies.refused(request.train_id, "busy", "a train is arriving")
        self._update(redraw=False)
        self._console_ms = _CONSOLE_MS
        try:
            self._readback = self._readback or self._parts.load("readback").Readback(
                self.board.storage, monitor.navigation
            )
            return self._readback.answer(request, self._view())
        except Refusal as fault:
            return replies.refusing(request.train_id, fault)
        except MemoryError:
            self._readback = None
            return replies.refused(request.train_id, "firmware", "no memory for the readback")

    def _run_command(self, typed: str) -> "Iterator[str]":
        try:
            console = self._parts.load("console")
        except Refusal as fault:
            return iter(("error: " + fault.text,))
        self._console_ms = _CONSOLE_MS
        facts: Facts = console.Facts(
            self._view(), self.board, self.release, self.journal, self.buzzer, self._english
        )
        facts.picture, facts.has_display = bytes(self.canvas.picture), self.display.present
        facts.noise_bytes = self.splitter.dropped_bytes
        if self.monitor:
            facts.counters = self.monitor.receiver.counters
            facts.navigation = self.monitor.navigation
            facts.figures_of = self.monitor.figures_of
        answer: Iterator[str] = console.run_command(facts, typed)
        return answer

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
            pages.draw_speed(self.canvas, self._view(), self._beat)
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
