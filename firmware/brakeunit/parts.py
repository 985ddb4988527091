"""Loads the parts of the firmware that a speed on show does not need, and lets them go again.

Each is loaded once at the start, which interns its names. After that, loading one takes only small
blocks of a heap that the soak test shows to have the room.
"""

import gc
import sys
from binascii import hexlify
from hashlib import sha256

from brakecore.errors import Refusal

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from types import ModuleType

PARTS = ("motion", "console", "readback", "figures", "intake", "changes", "questions")
LENDERS = {"intake": "figures", "changes": "figures", "questions": "changes"}  # of their code


class Parts:
    def __init__(self, firmware_folder: str) -> None:
        self._folder = firmware_folder
        self._loaded: dict[str, ModuleType] = {}

    def load(self, name: str) -> "ModuleType":
        """Raises Refusal if it cannot. Whatever speed is shown does not rest on it, and stays."""
        if name not in self._loaded:
            self.drop("intake")  # the largest; a train that is arriving keeps it
            if name in LENDERS:
                self.load(LENDERS[name])
            try:
                self.check(name)
                __import__("brakeunit." + name)
                self._loaded[name] = sys.modules["brakeunit." + name]
            except MemoryError:
                raise Refusal("firmware", "no memory for the " + name)
        return self._loaded[name]

    def load_ahead(self, name: str) -> None:
        """Load it before it is needed, if that can be done, and clear the heap for its work."""
        try:
            self.load(name)
        except Refusal:
            pass  # whoever needs it will try again, and be told
        gc.collect()

    def check(self, name: str) -> None:
        """main.py has checked it, but the flash may have been damaged since."""
        for _ in self.blocks(name + ".mpy"):
            pass
        gc.collect()  # so that the part fills the gaps, and leaves the far end in one piece

    def blocks(self, name: str) -> "Iterator[bytes]":
        """A file of the release. Raises Refusal after its last block if it is damaged."""
        file_name, hasher = "brakeunit/" + name, sha256()
        try:
            with open(self._folder + file_name, "rb") as file:
                while block := file.read(512):
                    hasher.update(block)
                    yield block
            with open(self._folder + "manifest", "rb") as file:
                if hexlify(hasher.digest()) + b" " + file_name.encode() + b"\n" in file.read():
                    return
        except OSError:
            pass
        raise Refusal("firmware", "the firmware is damaged; flash the unit")

    def drop(self, name: str) -> None:
        """With those that borrow from it. Its memory is free once nothing it made is in use."""
        if self._loaded.pop(name, None):
            for borrower, lender in LENDERS.items():
                if lender == name:
                    self.drop(borrower)
            del sys.modules["brakeunit." + name]
            delattr(sys.modules["brakeunit"], name)
