"""The files that hold the trips: a fixed share of the flash, from which the oldest is dropped."""

import os

from brakecore.text import whole
from brakeunit.store.storage import Storage

FILES = 16
FILE_BYTES = 32_700  # eight of littlefs's blocks, less the pointers that it keeps in them
_RESERVE_BYTES = 3 * FILE_BYTES  # a new file, and what the train and the journal may need


def trip_file(number: int) -> str:
    return f"trips.{number}"


def trip_numbers(storage: Storage) -> list[int]:
    """Oldest first."""
    try:
        names = [name.encode() for name in os.listdir(storage.folder)]
    except OSError:
        return []
    return sorted(n for name in names if name[:6] == b"trips." and (n := whole(name[6:])))


def read_trips(storage: Storage, number: int, offset: int, count: int) -> bytes | None:
    try:
        with open(storage.folder + "/" + trip_file(number), "rb") as file:
            file.seek(offset)
            data: bytes = file.read(count)
            return data
    except OSError:
        return None


class TripFiles:
    def __init__(self, storage: Storage, most_bytes: int) -> None:
        """No append will be longer than most_bytes."""
        self._storage = storage
        self._full_bytes = FILE_BYTES - most_bytes - 1
        self._number = max(trip_numbers(storage) or [0])
        self._size = storage.size(trip_file(self._number))

    def is_full(self) -> bool:
        """Then the next append starts a file."""
        return not 0 <= self._size <= self._full_bytes

    def append(self, data: bytes) -> bool:
        if self.is_full() and not self._start():
            return False
        is_written = self._storage.append(trip_file(self._number), (data,))
        self._size = self._size + len(data) + 1 if is_written else -1
        return is_written

    def _start(self) -> bool:
        """Where the flash is short, the trips make do with fewer files."""
        storage, numbers = self._storage, trip_numbers(self._storage)
        if numbers and (len(numbers) >= FILES or storage.free_bytes() < _RESERVE_BYTES):
            storage.remove(trip_file(numbers[0]))
        if storage.free_bytes() < _RESERVE_BYTES:
            return False
        self._number, self._size = self._number + 1, 0
        return True
