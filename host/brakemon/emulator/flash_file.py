"""The file that holds an emulated board's flash."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from brakemon.emulator.locks import lock
from brakemon.errors import UserError
from brakemon.files.disk import write_whole


@contextmanager
def claimed(flash: Path, size_bytes: int) -> Iterator[None]:
    """Makes a blank one if there is none, and keeps other emulators off it."""
    with ExitStack() as stack:
        try:
            flash.parent.mkdir(parents=True, exist_ok=True)
            if not flash.exists():
                write_whole(flash, b"\xff" * size_bytes)
            if flash.stat().st_size != size_bytes:
                raise UserError(f"{flash} is not an emulated board's flash")
            if not lock(stack.enter_context(flash.open("rb"))):
                raise UserError(f"another emulator is using {flash.parent}")
        except OSError as error:
            raise UserError(f"{flash.parent} cannot hold the state: {error.strerror}") from error
        yield
