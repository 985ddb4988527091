"""Loads the parts of the firmware that a speed on show does not need, and lets them go again.

Each is loaded once at the start, which interns its names. After that, loading one takes only small
blocks of a heap that the soak test shows to have many times the room.
"""

import sys
from binascii import hexlify
from hashlib import sha256

from brakecore.errors import Refusal

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import ModuleType

PARTS = ("intake", "console", "key_in")


class Parts:
    def __init__(self, firmware_folder: str) -> None:
        self._folder = firmware_folder

    def load(self, name: str) -> "ModuleType":
        """Raises Refusal if it cannot. Whatever speed is shown does not rest on it, and stays."""
        module = "brakeunit." + name
        try:
            if module not in sys.modules:
                self.check(name)
                __import__(module)
        except MemoryError:
            raise Refusal("firmware", "no memory for the " + name)
        return sys.modules[module]

    def check(self, name: str) -> None:
        """main.py has checked it, but the flash may have been damaged since."""
        file_name, hasher = f"brakeunit/{name}.mpy", sha256()
        try:
            with open(self._folder + file_name, "rb") as file:
                while block := file.read(512):
                    hasher.update(block)
            with open(self._folder + "manifest", "rb") as file:
                if hexlify(hasher.digest()) + b" " + file_name.encode() + b"\n" in file.read():
                    return
        except OSError:
            pass
        raise Refusal("firmware", "the firmware is damaged; flash the unit")

    def drop(self, name: str) -> None:
        """Its memory is free once nothing that it made is in use."""
        if sys.modules.pop("brakeunit." + name, None):
            delattr(sys.modules["brakeunit"], name)
