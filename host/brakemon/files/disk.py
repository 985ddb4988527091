"""Reading a user's file within a size limit, and writing one without losing what was there."""

import os
from pathlib import Path

from brakemon.errors import Unreadable, UserError


def read_limited(path: Path, max_bytes: int) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(max_bytes + 1)
    except OSError as error:
        raise Unreadable(f"{path}: cannot be read: {error.strerror}") from error
    if len(data) > max_bytes:
        raise UserError(f"{path}: the file is larger than the limit of {max_bytes // 2**20} MiB")
    return data


def write_whole(path: Path, data: bytes) -> None:
    """The file is either as it was or all of data, whatever interrupts this."""
    scratch = path.parent / f".{path.name}.{os.getpid()}.new"
    try:
        if path.exists() and not path.is_file():  # a pipe or a device, which must not be replaced
            path.write_bytes(data)
            return
        try:
            scratch.write_bytes(data)
            scratch.replace(path)
        finally:
            scratch.unlink(missing_ok=True)
    except OSError as error:
        raise UserError(f"{path}: cannot be written: {error.strerror}") from error
