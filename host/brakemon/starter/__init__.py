"""A small made-up heritage railway, for a newcomer to overwrite with their own."""

from pathlib import Path

SOURCE = Path(__file__).resolve().parent / "railway"  # in English: a CSV file a sheet
TRACK = SOURCE / "track.geojson"
