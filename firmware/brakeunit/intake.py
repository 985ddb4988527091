"""What works a train out. This part is in memory only while it is used; see parts.py."""

from brakecore.link.transaction import Transaction, replay

__all__ = ["Transaction", "replay"]
