#!/usr/bin/env python3
"""Installs the firmware and a rulebook on boards. The same as "brakemon flash"; try --help."""

import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
sys.path[:0] = [str(ROOT / "host"), str(ROOT / "firmware")]

if __name__ == "__main__":
    try:
        from brakemon.cli import main

        main(["flash", *sys.argv[1:]])
    except ModuleNotFoundError as error:
        print(f"error: {error.name} is not installed; run 'make demo' once,", file=sys.stderr)
        print("then use .venv/bin/python tools/flash.py", file=sys.stderr)
        sys.exit(2)
