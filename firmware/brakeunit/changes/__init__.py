"""Changing the train with the buttons. This part is in memory only while it is used; see parts.py.

Each change is a generator, which yields its questions, is sent their answers, and returns what the
driver may then confirm.
"""

from brakeunit.changes.dialog import Dialog

__all__ = ["Dialog"]
