"""The rig, with the means to send it trains and to read its display as a driver would."""

from brakemon.emulator import display
from brakemon.emulator.rig import Rig
from brakemon.link.console import Console
from brakemon.link.sender import Sender
from tests.support import contents, tables
from tools.scenarios import in_language


class Bench(Rig):
    def __init__(self, folder, rulebook="dsb-1987", language=None):
        self.rulebook = rulebook
        held = in_language(tables(rulebook), language) if language else tables(rulebook)
        self.checksum = held.image.checksum
        self.data = folder / "data"
        self.buzzes = 0
        super().__init__(folder, held.data)
        self.sender = Sender(self.consist_port, "the line", patience_s=0.5)
        self.console = Console(self.usb_port, "USB")

    def step(self):
        was_buzzing = self.board.buzzing
        super().step()
        self.buzzes += self.board.buzzing and not was_buzzing

    def send(self, *arguments, **keywords):
        return self.sender.send(
            contents(*arguments, rulebook=self.rulebook, **keywords), self.checksum
        )

    def write(self, lines):
        self.consist_port.write(b"".join(line + b"\r\n" for line in lines))

    def speed(self):
        return display.speed(self.board.oled.picture())

    def text(self):
        return display.text(self.board.oled.picture())

    def journal(self):
        return "\n".join(self.console.ask("journal"))
