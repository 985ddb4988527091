"""A folder with the compiled firmware and the inputs, and the interpreters that run in it."""

import subprocess
from pathlib import Path

from brakecore.link.transaction import compose
from brakemon.deploy.release import compiled_program
from brakemon.emulator import interpreter
from brakemon.jobs.rulebooks import open_tables
from brakemon.rulebook.image.build import build
from tools.bench import inputs
from tools.wasm import run_32_bit

Result = tuple[bool, str]  # whether the target is met, and what was measured

SCALES = (1, 10, 100)


class Workspace:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.tables = open_tables("dsb-1987")
        assert self.tables.source is not None
        self.sources = {scale: inputs.enlarged(self.tables.source, scale) for scale in SCALES}
        image = self.tables.image
        files = {
            "probes.mpy": compiled_program(Path(__file__).parent / "onboard" / "probes.py"),
            "x1.json": inputs.compact_json(image),
        }
        files |= {f"x{scale}.bin": build(source) for scale, source in self.sources.items()}
        for name, vehicles in {
            "wagons10": inputs.goods_wagons(10),
            "wagons200": inputs.goods_wagons(200),
        }.items():
            files[name] = b"\r\n".join([*compose(1, inputs.to_gedser(image, vehicles)), b""])
        for name, data in files.items():
            (folder / name).write_bytes(data)

    def size(self, name: str) -> int:
        return (self.folder / name).stat().st_size

    def native(self, code: str) -> int:
        """The figure that code prints on the 64-bit interpreter."""
        command = interpreter.command("-c", "from probes import *\n" + code, heap="4M")
        return int(subprocess.run(command, cwd=self.folder, capture_output=True, check=True).stdout)

    def instructions(self, setup: str, action: str) -> int:
        """What action adds to setup on the 32-bit WebAssembly build."""
        left = [
            run_32_bit(
                self.folder,
                f"from probes import *\n{setup}\naction = lambda: {action}\n{call}",
            ).fuel_remaining
            for call in ("action", "action()")
        ]
        return left[0] - left[1]
