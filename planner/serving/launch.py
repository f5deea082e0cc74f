"""What the command line tells the page."""

from __future__ import annotations

import os
from dataclasses import dataclass
from pathlib import Path

_FILE, _PASSCODE = "_HOUSING_PLANNER_FILE", "_HOUSING_PLANNER_PASSCODE"


@dataclass(frozen=True)
class Launch:
    file: Path | None = None
    passcode: str | None = None
    """Set when the planner is shared."""

    def publish(self) -> None:
        os.environ[_FILE] = str(self.file or "")
        os.environ[_PASSCODE] = self.passcode or ""

    @classmethod
    def current(cls) -> Launch:
        file = os.environ.get(_FILE)
        return cls(Path(file) if file else None, os.environ.get(_PASSCODE) or None)
