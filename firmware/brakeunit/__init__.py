"""The device: everything that runs on the board around the deciding logic."""

VERSION = "1.1.0"
