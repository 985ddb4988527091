"""What reads a frame and works one vehicle out, for the parts that borrow it; see parts.py."""

from brakecore.link.messages import read_km_limit, read_leg
from brakecore.link.transaction import figures_of
from brakecore.rules.speed import stations_on

__all__ = ["figures_of", "read_km_limit", "read_leg", "stations_on"]
