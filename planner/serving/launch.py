"""What the command line tells the page."""

from __future__ import annotations

import json
import os
from dataclasses import asdict, dataclass
from datetime import date
from pathlib import Path

from planner.serving.colleagues import Team

_VARIABLE = "_HOUSING_PLANNER_LAUNCH"


@dataclass(frozen=True)
class Launch:
    file: Path | None = None
    passcode: str | None = None
    """Set when the planner is shared."""
    host_secret: str | None = None
    """Set when it was started for a room. Then only the host link opens it."""
    room_place: tuple[str, int] | None = None
    """The address and port for the join link, where the phones come to the planner's own."""
    today: date | None = None
    """In place of the computer's date."""
    team: Team | None = None
    """Set when colleagues share it. Then only their links open it."""

    def publish(self) -> None:
        os.environ[_VARIABLE] = json.dumps(asdict(self), default=str)

    @classmethod
    def current(cls) -> Launch:
        told = json.loads(os.environ.get(_VARIABLE, "{}"))
        file, place = told.pop("file", None), told.pop("room_place", None)
        day = told.pop("today", None)
        today = day and date.fromisoformat(day)
        told["team"] = Team(**told["team"]) if told.get("team") else None
        return cls(file and Path(file), room_place=place and tuple(place), today=today, **told)
