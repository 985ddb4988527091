"""Frames, and the transactions that bring a train whole or not at all."""
