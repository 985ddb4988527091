"""The host's end of the serial lines to a unit."""
