"""The one way in which bad input is refused."""

from __future__ import annotations

_PROBLEMS_SHOWN = 25


class InvalidInput(ValueError):
    """Input that cannot be used. Each problem is a sentence with the place and the remedy."""

    def __init__(self, *problems: str) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        lines = list(self.problems[:_PROBLEMS_SHOWN])
        if hidden := len(self.problems) - len(lines):
            lines.append(f"… and {hidden:,} more.")
        return "\n".join(lines)
