"""Readers for the files that list a train's vehicles."""
