"""Runs on MicroPython: replays an update on littlefs, then tears its flash operations.

After every tear the board boots through the real main.py, and a line tells what came up.
"""

import json
import os
import sys
import time

import flash_chip
import simulated_machine as machine
import vfs


class Reset(BaseException):
    pass


class Chip(flash_chip.FlashChip):
    """Keeps changes in memory, on top of the file. Programming can only clear bits."""

    def __init__(self, file):
        super().__init__(file)
        self.changed = {}
        self.operations = []

    def readblocks(self, block, buffer, offset=0):
        if block in self.changed:
            buffer[:] = self.changed[block][offset : offset + len(buffer)]
        else:
            super().readblocks(block, buffer, offset)

    def put(self, block, offset, data):
        if block not in self.changed:
            content = bytearray(flash_chip.BLOCK_BYTES)
            self.readblocks(block, content)
            self.changed[block] = content
        self.changed[block][offset : offset + len(data)] = data

    def writeblocks(self, block, data, offset=0):
        before = bytearray(len(data))
        self.readblocks(block, before, offset)
        assert before == b"\xff" * len(data), "programmed without an erase"
        self.operations.append((block, offset, bytes(data)))
        self.put(block, offset, data)

    def erase(self, block):
        self.operations.append((block, 0, None))
        self.put(block, 0, ERASED)


class Clock:
    """Nothing here needs the firmware's waits."""

    ticks_ms, ticks_diff = time.ticks_ms, time.ticks_diff

    def sleep_ms(duration_ms):
        pass


ERASED = b"\xff" * flash_chip.BLOCK_BYTES
passes = [0]


def reset():
    raise Reset


def listen():
    passes[0] -= 1
    if passes[0] == 0:
        raise KeyboardInterrupt


def boot(chip):
    """Runs a few passes of the unit's loop, and stops it as flash.py does."""
    while True:
        for name in [name for name in sys.modules if name.startswith("brake")]:
            del sys.modules[name]
        sys.path[:] = [""]
        vfs.umount("/")
        vfs.mount(vfs.VfsLfs2(chip, progsize=flash_chip.PROGRAM_BYTES), "/")
        passes[0] = 22  # the watchdog is also fed for the train's 12 frames, and the 7 parts
        try:
            with open("/main.py") as file:
                exec(file.read(), {"__name__": "__main__"})
            return
        except Reset:
            pass


def outcome():
    firmware = sys.modules["brakeunit"]
    journal = firmware.Journal(firmware.Storage("/data"))
    with open("/release") as file:
        return [file.read().split()[:3], sys.path[0], list(journal.entries()), os.listdir("/data")]


def main(flash_path, steps_path, one_in):
    with open(steps_path) as file:
        steps = json.load(file)
    flash = open(flash_path, "r+b")
    machine.connect(None, None, None)
    machine.tell = lambda text: None
    machine._is_readable = lambda name: False
    machine._listen, machine.reset = listen, reset
    sys.modules["machine"], sys.modules["time"] = machine, Clock
    recorder = Chip(flash)
    boot(recorder)
    names = {"print": lambda text: None}
    for code in steps:
        exec(code, names)
    boot(recorder)
    operations, plain = recorder.operations, flash_chip.FlashChip(flash)
    del steps, recorder, names
    for number, (block, offset, data) in enumerate(operations):
        data = data or ERASED
        # Counted from the end, where the new release comes up.
        is_torn = (len(operations) - 1 - number) % int(one_in) == 0
        for share in (0, len(data) // 3) if is_torn else ():
            chip = Chip(flash)
            chip.put(block, offset, data[:share])
            boot(chip)
            print(json.dumps(outcome()))
        plain.writeblocks(block, data, offset)


main(*sys.argv[1:])
