"""Rulebooks: their source files, their images, and the proof that the two agree."""
