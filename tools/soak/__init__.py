"""Puts the firmware through long and varied use on MicroPython, and watches its heap."""
