"""How much a file may hold. Each limit is checked before the memory is spent."""

from __future__ import annotations

from dataclasses import dataclass

from solvers import InvalidInput


@dataclass
class Limit:
    most: int
    unit: str
    remedy: str = "Cut out a smaller area, or split the file."

    def check(self, amount: float) -> None:
        if amount > self.most:
            raise InvalidInput(f"The limit of {self.most:,} {self.unit} is passed. {self.remedy}")


MEGABYTE = 2**20
_EXPORT_AGAIN = "No ordinary file is like that: export it again from the program that made it."

FILE_SIZE = Limit(200, "MB for a file")
UNPACKED_SIZE = Limit(600, "MB after unpacking")
PACKED_FILES = Limit(2_000, "files in an archive", "Pack only the files that are needed.")
NESTING = Limit(64, "levels of nesting", _EXPORT_AGAIN)
VALUES = Limit(20_000_000, "values in a file")
RECORD_PARTS = Limit(200_000, "parts in one record", _EXPORT_AGAIN)
ROWS = Limit(4_000_000, "rows in a table")
COLUMNS = Limit(4_000, "columns", "Remove the columns that are not needed.")
FEATURES = Limit(1_000_000, "features on a map")
HOMES = Limit(300_000, "homes")
HOUSEHOLDS = Limit(600_000, "households")
LINKS = Limit(
    4_000_000, "links", "Use a smaller area or, on a map, a shorter distance or the nearest few."
)
NEAREST = Limit(50, "nearest neighbors", "Ask for fewer, or link the homes within a distance.")
