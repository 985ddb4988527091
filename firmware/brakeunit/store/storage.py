"""The unit's own files. Every write is whole or not at all, and reports a full flash."""

import os

from brakecore.link.frames import MAX_FRAME_BYTES

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator


class Storage:
    def __init__(self, folder: str) -> None:
        self.folder = folder
        try:
            os.mkdir(folder)
        except OSError:
            pass  # it is there already, or the first write will say that it cannot be

    def _path(self, name: str) -> str:
        return self.folder + "/" + name

    def size(self, name: str) -> int:
        """-1 for a file that is not there."""
        try:
            return os.stat(self._path(name))[6]
        except OSError:
            return -1

    def free_bytes(self) -> int:
        status = os.statvfs(self.folder)
        return status[1] * status[4]

    def lines(self, name: str, start: int = 0) -> "Iterator[bytes]":
        """A file's lines; none if it cannot be read. No file stays open between two lines."""
        while True:
            try:
                with open(self._path(name), "rb") as file:
                    file.seek(start)
                    block = file.read(2 * MAX_FRAME_BYTES)
            except OSError:
                return
            if not block:
                return
            at = 0
            while (end := block.find(b"\n", at)) >= 0:
                if end > at:
                    yield block[at:end]
                at = end + 1
            if not at:  # a line without an end, or a longer one than the unit writes
                yield block
            start += at or len(block)

    def append(self, name: str, lines: "Iterable[bytes]", mode: str = "ab") -> bool:
        """littlefs commits what was appended when the file is closed."""
        try:
            with open(self._path(name), mode) as file:
                for line in lines:
                    file.write(line)
                    file.write(b"\n")
        except OSError:
            return False
        return True

    def replace(self, name: str, lines: "Iterable[bytes]") -> bool:
        if self.append(name + ".new", lines, "wb") and self.rename(name + ".new", name):
            return True
        self.remove(name + ".new")
        return False

    def rename(self, name: str, new_name: str) -> bool:
        try:
            getattr(os, "replace", os.rename)(self._path(name), self._path(new_name))
        except OSError:
            return False
        return True

    def remove(self, name: str) -> None:
        try:
            os.remove(self._path(name))
        except OSError:
            pass
