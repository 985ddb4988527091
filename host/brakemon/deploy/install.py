"""Changes the files on a stopped board. Until the last rename, the old release is the one."""

from base64 import b64encode
from collections.abc import Callable
from dataclasses import astuple, dataclass
from itertools import count

from brakemon.deploy.release import BYTECODE_VERSION, Release, digest
from brakemon.deploy.remote import Remote
from brakemon.errors import UserError

Progress = Callable[[int, int], None]  # bytes done, and in all

_POINTER = "/release"
_NONE = "-"
_OLDEST_MICROPYTHON = (1, 23)
_CHUNK_BYTES = 1536


@dataclass(frozen=True)
class Pointer:
    """The line in /release. firmware/main.py explains it."""

    state: str = "kept"
    firmware: str = _NONE
    tables: str = _NONE
    old_firmware: str = _NONE
    old_tables: str = _NONE

    @property
    def current(self) -> tuple[str, str]:
        return self.firmware, self.tables

    @property
    def previous(self) -> tuple[str, str]:
        return self.old_firmware, self.old_tables


def read_pointer(remote: Remote) -> Pointer:
    words = remote.call("read", _POINTER).decode(errors="replace").split()
    return Pointer(*words) if len(words) == len(astuple(Pointer())) else Pointer()


def upload(
    remote: Remote, path: str, data: bytes, sent: Callable[[int], None] | None = None
) -> None:
    remote.call("create", path)
    for start in range(0, len(data), _CHUNK_BYTES):
        chunk = data[start : start + _CHUNK_BYTES]
        remote.call("write", b64encode(chunk))
        if sent:
            sent(len(chunk))
    remote.call("close")
    if remote.call("digest", path) != digest(data):
        raise UserError(f"{path} reads back wrong from the board; the release was not switched")


def _replace(remote: Remote, path: str, data: bytes) -> None:
    upload(remote, path + ".new", data)
    remote.call("rename", path + ".new", path)


def _check_interpreter(remote: Remote) -> None:
    version, bytecode = remote.call("interpreter")
    if bytecode != BYTECODE_VERSION or version < _OLDEST_MICROPYTHON:
        raise UserError(
            f"the board runs MicroPython {'.'.join(map(str, version))} with bytecode {bytecode}; "
            f"brakemon needs 1.23 or later, with bytecode {BYTECODE_VERSION}"
        )


def _remove_unused(remote: Remote, *wanted: tuple[str, str]) -> None:
    for index, folder in enumerate(("/firmware", "/tables")):
        for path in remote.call("listing", folder):
            name = path.rpartition("/")[2]
            is_ours = len(name) == 12 and set(name) <= set("0123456789abcdef")
            if is_ours and name not in [ids[index] for ids in wanted]:
                remote.call("remove", path)


def _install_main(remote: Remote, release: Release, pointer: Pointer) -> str | None:
    """Returns where another program's main.py was put."""
    found = remote.call("digest", "/main.py")
    if found == digest(release.main_py):
        return None
    kept = None
    if found and pointer.firmware == _NONE:
        names = (f"/main.py.{number}.bak" for number in count(1))
        kept = next(name for name in names if remote.call("digest", name) is None)
        remote.call("rename", "/main.py", kept)
    _replace(remote, "/main.py", release.main_py)
    return kept


def install(remote: Remote, release: Release, progress: Progress) -> list[str]:
    """Upload beside the running release, check, and switch. Returns what was done."""
    _check_interpreter(remote)
    pointer = read_pointer(remote)
    new = (release.firmware_id, release.tables_id)
    _remove_unused(remote, pointer.current, pointer.previous, new)
    changed = {
        path: data
        for path, data in release.files.items()
        if remote.call("digest", path) != digest(data)
    }
    done, total = 0, sum(map(len, changed.values()))

    def sent(count: int) -> None:
        nonlocal done
        done += count
        progress(done, total)

    for path, data in changed.items():
        upload(remote, path, data, sent)
    report = [f"uploaded and checked {len(changed)} of {len(release.files)} files, {total} bytes"]
    kept = _install_main(remote, release, pointer)
    if kept:
        report.append(f"the board's own main.py is kept as {kept}")
    unproved = pointer.state in ("new", "trying") and pointer.old_firmware != _NONE
    if new != pointer.current or unproved:
        fallback = pointer.previous if unproved else pointer.current
        _switch(remote, Pointer("new", *new, *fallback))
    return report


def _switch(remote: Remote, pointer: Pointer) -> None:
    _replace(remote, _POINTER, " ".join(astuple(pointer)).encode())


def roll_back(remote: Remote) -> tuple[str, str]:
    """Switch to the previous release, on trial like any other. Returns its names."""
    pointer = read_pointer(remote)
    if pointer.old_firmware == _NONE:
        raise UserError("the board has no earlier release to go back to")
    _switch(remote, Pointer("new", *pointer.previous, *pointer.current))
    return pointer.previous
