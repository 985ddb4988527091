"""Plays a receiver's log to the firmware: logs, timeline, playing, account."""
