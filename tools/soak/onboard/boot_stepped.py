"""Runs main.py from a flash chip on the stepped board. The argument is the folder of its files."""

import sys

import flash_chip
import stepped_board

_COUNT_BLOCKS, _BLOCK_SIZE, _ERASE = 4, 5, 6


class Chip(flash_chip.FlashChip):
    """Like a Pico's, it needs no heap."""

    def ioctl(self, operation: int, argument: int) -> int:
        stepped_board.count_call()
        if operation == _ERASE:
            self.erase(argument)
        elif operation == _COUNT_BLOCKS:
            return self._blocks
        return flash_chip.BLOCK_BYTES if operation == _BLOCK_SIZE else 0


def boot(folder: str) -> None:
    for name in ("uart_in", "uart_out", "usb_in", "usb_out", "gnss_in", "display"):
        stepped_board.wires[name] = open(folder + "/" + name, "r+b")
    sys.modules["brakeunit.board"] = stepped_board
    flash_chip.mount(Chip(open(folder + "/flash.bin", "r+b")))
    sys.path[:] = [""]
    with open("/main.py") as file:
        code = compile(file.read(), "main.py", "exec")
    exec(code, {"__name__": "__main__"})


boot(sys.argv[1])
