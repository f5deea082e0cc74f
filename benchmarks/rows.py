"""One line of a benchmark's table."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Row:
    work: str
    goal: str
    measured: str
    met: bool

    def __str__(self) -> str:
        return f"| {self.work} | {self.goal} | {self.measured} | {'yes' if self.met else 'no'} |"
