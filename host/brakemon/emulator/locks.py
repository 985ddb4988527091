"""A lock on a file that ends with its holder, however that is ended."""

import sys
from typing import BinaryIO

_BEYOND_THE_DATA = 2**30  # on Windows nobody else can read the bytes that are locked


def lock(file: BinaryIO, shared: bool = False) -> bool:
    """False if another has it. It is held until the file is closed. Windows shares none."""
    try:
        if sys.platform == "win32":
            import msvcrt

            file.seek(_BEYOND_THE_DATA)
            msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
            file.seek(0)
        else:
            import fcntl

            fcntl.flock(file, (fcntl.LOCK_SH if shared else fcntl.LOCK_EX) | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):
        return False
    return True
