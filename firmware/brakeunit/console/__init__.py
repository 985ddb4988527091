"""State in, text out. This part is in memory only while it is used; see parts.py."""

from brakeunit.console.commands import run_command
from brakeunit.console.facts import Facts

__all__ = ["Facts", "run_command"]
