"""Copies the files of a folder onto a blank flash chip. Arguments: the chip, folder and files."""

import os
import sys

import flash_chip


def copy_in(flash_path: str, folder: str, *paths: str) -> None:
    contents = []
    for path in paths:
        with open(folder + path, "rb") as source:
            contents.append(source.read())
    flash_chip.mount(flash_chip.FlashChip(open(flash_path, "r+b")))
    for path, data in zip(paths, contents):
        parts = path.split("/")
        for depth in range(2, len(parts)):
            if parts[depth - 1] not in os.listdir("/".join(parts[: depth - 1]) or "/"):
                os.mkdir("/".join(parts[:depth]))
        with open(path, "wb") as file:
            file.write(data)


copy_in(*sys.argv[1:])
