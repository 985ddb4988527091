"""Keying in a paper sheet. This part is in memory only while it is used; see parts.py."""

from brakeunit.key_in.dialog import KeyIn

__all__ = ["KeyIn"]
