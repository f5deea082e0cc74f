"""Rooms that are let by the bed or joined: by hand, or so as to serve the queue best."""

from solvers.rooms.arrangement import Arrangement, arranged, arrangement_of, restored
from solvers.rooms.arranging import Arranged, arrange

__all__ = ["Arranged", "Arrangement", "arrange", "arranged", "arrangement_of", "restored"]
