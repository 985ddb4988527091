"""Following the train by a GNSS receiver. This part is in memory only with one; see parts.py."""

from brakeunit.motion.follower import Follower
from brakeunit.motion.recorder import Recorder

__all__ = ["Follower", "Recorder"]
