"""Runs on MicroPython: writes trips to littlefs until the oldest go, and tears the last writes."""

import json
import os
import sys

import flash_chip
import vfs

from brakeunit.store import trips
from brakeunit.store.storage import Storage

BLOCK = flash_chip.BLOCK_BYTES
IO_ERROR = -5
WRITE = b"x" * 99  # with its line feed, 100 bytes


class Chip(flash_chip.FlashChip):
    def __init__(self, file):
        super().__init__(file)
        self.erases = [0] * 352
        self.left = -1  # operations, until the power goes

    def writeblocks(self, block, data, offset=0):
        self.left -= self.left > 0
        return super().writeblocks(block, data, offset) if self.left else IO_ERROR

    def erase(self, block):
        self.left -= self.left > 0
        if self.left:
            self.erases[block] += 1
            super().erase(block)


def sizes(storage):
    return [storage.size(trips.trip_file(number)) for number in trips.trip_numbers(storage)]


def main(flash_path, writes, other_blocks):
    chip = Chip(open(flash_path, "r+b"))
    flash_chip.mount(chip)
    storage = Storage("/data")
    with open("/other", "wb") as file:
        for _ in range(int(other_blocks)):
            file.write(bytes(BLOCK))
    free = least = storage.free_bytes()
    files, failed = trips.TripFiles(storage, 896), 0
    for count in range(int(writes)):
        failed += not files.append(WRITE)
        if count % 20 == 0:
            least = min(least, storage.free_bytes())
    result = {"share": free - least, "least": least, "failed": failed, "sizes": sizes(storage)}
    result["erases"], result["torn"] = [sum(chip.erases), max(chip.erases)], []
    for left in range(1, 25):
        before, chip.left = sum(sizes(storage)), left
        trips.TripFiles(storage, 896).append(WRITE)
        chip.left = -1
        os.chdir("/")
        vfs.umount("/")
        vfs.mount(vfs.VfsLfs2(chip, progsize=flash_chip.PROGRAM_BYTES), "/")
        result["torn"].append(sum(sizes(storage)) - before)
    print(json.dumps(result))


main(*sys.argv[1:])
