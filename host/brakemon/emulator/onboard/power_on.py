"""What a Pico does before its REPL: mount the flash, then run main.py unless told not to."""

import os
import sys

import flash_chip
import simulated_machine


def power_on(flash_path: str, events: str, controls: str, uart: str, run_main: str) -> None:
    simulated_machine.connect(
        open(int(events), "wb"), open(int(controls), "rb"), open(int(uart), "r+b")
    )
    sys.modules["machine"] = simulated_machine
    flash_chip.mount(flash_chip.FlashChip(open(flash_path, "r+b")))
    sys.path[:] = ["", "/lib"]
    try:
        if run_main == "yes" and "main.py" in os.listdir("/"):
            simulated_machine.enter("main")
            with open("/main.py") as file:
                code = compile(file.read(), "main.py", "exec")
            exec(code, {"__name__": "__main__"})
    finally:
        simulated_machine.enter("repl")


power_on(*sys.argv[1:])
