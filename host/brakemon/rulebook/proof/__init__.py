"""Holds an image against its source, and one edition against another."""
