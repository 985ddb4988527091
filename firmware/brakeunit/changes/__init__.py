"""Changing the train with the buttons. This part is in memory only while it is used; see parts.py.

A draft outlasts its questions, so the functions that it may hold are named here.
"""

from brakecore.changes.stored import stored_rake
from brakeunit.changes.dialog import Dialog

__all__ = ["Dialog", "stored_rake"]
