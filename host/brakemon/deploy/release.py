"""A release as files: the compiled firmware and one image, each named after its contents."""

import subprocess
import tempfile
from dataclasses import dataclass
from functools import cache
from hashlib import sha256
from pathlib import Path

import mpy_cross

from brakemon.deploy.linker.link import Linker
from brakemon.language.unit_files import unit_files
from brakemon.paths import MAIN_PY
from brakeunit.parts import LENDERS, PARTS

BYTECODE_VERSION = 6
_ID_DIGITS = 12
# An object keeps its class's whole module in memory, so the classes of what a part leaves behind
# belong here, even if only that part names them. Storage is here for any board module to take.
_RESIDENT = """
from brakecore.link.journey import Journey
from brakecore.rules.legs import Legs
from brakecore.rules.train import Train
from brakeunit.store.storage import Storage
from brakeunit.supervisor import run
"""


def digest(data: bytes) -> str:
    return sha256(data).hexdigest()


def bytecode(source: str, name: str) -> bytes:
    """Without assertions and line numbers, which would take 4 kB of the heap."""
    with tempfile.TemporaryDirectory() as scratch:
        text, output = Path(scratch) / "module.py", Path(scratch) / "module.mpy"
        text.write_text(source, encoding="utf-8")
        process = mpy_cross.run("-O3", "-s", name, "-o", output, text, stderr=subprocess.PIPE)
        _, errors = process.communicate()
        if process.returncode:
            raise RuntimeError(f"mpy-cross failed on {name}: {errors.decode()}")
        return output.read_bytes()


def compiled_program(source: Path) -> bytes:
    """A module of tests or measurements with the firmware that it uses, linked as a release is."""
    program = source.read_text(encoding="utf-8")
    return bytecode(Linker(program).base(program), source.name)


def _lenders(part: str) -> list[str]:
    """parts.py loads them first."""
    return [f"brakeunit.{LENDERS[part]}", *_lenders(LENDERS[part])] if part in LENDERS else []


def linked_firmware() -> dict[str, str]:
    """By module name. The main.py of every release imports supervisor and board."""
    linker = Linker()
    return {
        "__init__": linker.base(_RESIDENT),
        "supervisor": "from brakeunit import run",
        **{
            name: linker.part(f"brakeunit.{name}", "brakeunit", *_lenders(name))
            for name in ("board", *PARTS)
        },
    }


@cache
def compiled_firmware() -> dict[str, bytes]:
    return {
        f"brakeunit/{name}.mpy": bytecode(source, f"brakeunit/{name}")
        for name, source in linked_firmware().items()
    }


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
    files |= {f"brakeunit/{name}": data for name, data in unit_files().items()}
    files["manifest"] = "".join(f"{digest(data)} {name}\n" for name, data in files.items()).encode()
    firmware_id, tables_id = digest(files["manifest"])[:_ID_DIGITS], digest(image)[:_ID_DIGITS]
    on_board = {f"/firmware/{firmware_id}/{name}": data for name, data in files.items()}
    return Release(firmware_id, tables_id, on_board | {f"/tables/{tables_id}": image}, main_py)
