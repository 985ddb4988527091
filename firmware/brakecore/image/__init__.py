"""Reads a rulebook in place from its image."""
