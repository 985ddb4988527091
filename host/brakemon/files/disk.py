"""Reading a user's file within a size limit, and writing one without losing what was there."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path

from brakemon.errors import Unreadable, UserError

_allowed: ContextVar[tuple[Path, ...]] = ContextVar("allowed", default=())


@contextmanager
def reading_only_in(*folders: Path) -> Iterator[None]:
    """For a file from someone else, which may name others. It holds for this thread alone."""
    token = _allowed.set(folders)
    try:
        yield
    finally:
        _allowed.reset(token)


def read_limited(path: Path, max_bytes: int) -> bytes:
    folders = _allowed.get()
    if folders and (".." in path.parts or not any(map(path.is_relative_to, folders))):
        raise Unreadable(f"{path}: only files that were opened together can be named")
    try:
        with path.open("rb") as file:
            data = file.read(max_bytes + 1)
    except OSError as error:
        raise Unreadable(f"{path}: cannot be read: {error.strerror}") from error
    return limited(path, data, max_bytes)


def limited(path: Path, data: bytes, max_bytes: int) -> bytes:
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
