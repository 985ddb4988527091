"""Makes a flash chip's contents with a release already installed, without running a board."""

import os
import subprocess
import tempfile
from pathlib import Path

from brakemon.deploy.release import Release
from brakemon.emulator import interpreter
from brakemon.emulator.board import FLASH_BYTES

ONBOARD = Path(__file__).parent / "onboard"
ENVIRONMENT = os.environ | {"MICROPYPATH": f"{ONBOARD}:{interpreter.ONBOARD}"}


def flash_with(release: Release, other_files: dict[str, bytes] | None = None) -> bytes:
    pointer = f"kept {release.firmware_id} {release.tables_id} - -".encode()
    files = release.files | {"/main.py": release.main_py, "/release": pointer} | (other_files or {})
    with tempfile.TemporaryDirectory() as folder:
        for path, data in files.items():
            Path(folder + path).parent.mkdir(parents=True, exist_ok=True)
            Path(folder + path).write_bytes(data)
        chip = Path(folder) / "flash.bin"
        chip.write_bytes(b"\xff" * FLASH_BYTES)
        command = interpreter.command(ONBOARD / "copy_in.py", chip, folder, *files, heap="4M")
        subprocess.run(command, env=ENVIRONMENT, check=True)
        return chip.read_bytes()
