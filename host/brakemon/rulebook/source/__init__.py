"""Reads a rulebook's files into the model."""
