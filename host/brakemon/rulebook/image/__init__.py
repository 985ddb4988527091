"""Packs the model into an image, and lists what an image holds."""
