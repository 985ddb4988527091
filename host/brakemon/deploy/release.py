"""A release as files: the compiled firmware and one image, each named after its contents."""

import subprocess
import tempfile
from dataclasses import dataclass
from functools import cache
from hashlib import sha256
from pathlib import Path

import mpy_cross

import brakecore
import brakeunit
from brakemon.paths import MAIN_PY

BYTECODE_VERSION = 6
_ID_DIGITS = 12


def digest(data: bytes) -> str:
    return sha256(data).hexdigest()


@cache
def compiled_firmware() -> dict[str, bytes]:
    files = {}
    with tempfile.TemporaryDirectory() as scratch:
        output = Path(scratch) / "module.mpy"
        for package in (brakecore, brakeunit):
            for source in sorted(Path(package.__path__[0]).glob("*.py")):
                name = f"{package.__name__}/{source.name}"
                process = mpy_cross.run("-s", name, "-o", output, source, stderr=subprocess.PIPE)
                _, errors = process.communicate()
                if process.returncode:
                    raise RuntimeError(f"mpy-cross failed on {name}: {errors.decode()}")
                files[name.removesuffix(".py") + ".mpy"] = output.read_bytes()
    return files


@dataclass(frozen=True)
class Release:
    firmware_id: str
    tables_id: str
    files: dict[str, bytes]  # by path on the board
    main_py: bytes


def make_release(image: bytes, firmware: dict[str, bytes] | None = None) -> Release:
    main_py = MAIN_PY.read_bytes()
    # main.py lies outside the folder; its hash goes in, so that a change to it is a new release.
    files = {**(firmware or compiled_firmware()), "main.sha256": digest(main_py).encode()}
    files["manifest"] = "".join(f"{digest(data)} {name}\n" for name, data in files.items()).encode()
    firmware_id, tables_id = digest(files["manifest"])[:_ID_DIGITS], digest(image)[:_ID_DIGITS]
    on_board = {f"/firmware/{firmware_id}/{name}": data for name, data in files.items()}
    return Release(firmware_id, tables_id, on_board | {f"/tables/{tables_id}": image}, main_py)
