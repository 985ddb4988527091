"""What a Pico does before its REPL: mount the flash, then run main.py unless told not to."""

import os
import sys

import flash_chip
import micropython
import simulated_machine


def power_on(
    flash_path: str, events: str, controls: str, uart: str, gnss: str, run_main: str, wake_ms: str
) -> None:
    simulated_machine.connect(
        open(int(events), "wb"),
        open(int(controls), "rb"),
        open(int(uart), "r+b"),
        int(wake_ms),
        open(int(gnss), "rb"),
    )
    sys.modules["machine"] = simulated_machine
    flash_chip.mount(flash_chip.FlashChip(open(flash_path, "r+b")))
    sys.path[:] = ["", "/lib"]
    try:
        if run_main == "yes" and "main.py" in os.listdir("/"):
            simulated_machine.tell("booted")
            with open("/main.py") as file:
                code = compile(file.read(), "main.py", "exec")
            exec(code, {"__name__": "__main__"})
    finally:
        micropython.kbd_intr(-1)  # from here on, Ctrl-C is for the REPL
        simulated_machine.tell("booted")


power_on(*sys.argv[1:])
