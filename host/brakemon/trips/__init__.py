"""Rides that are over, whether a unit recorded them or a log was replayed. See docs/trips.md."""
