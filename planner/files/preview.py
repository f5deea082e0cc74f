"""What goes into an import, and what comes out of it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import PurePosixPath
from typing import Literal

from planner.plan import Plan
from solvers import Home, Inhabitant, InvalidInput
from solvers.text import message, quoted

Kind = Literal["community", "map", "graph", "households"]


@dataclass(frozen=True)
class Upload:
    """A user's file. The name is only ever shown, never opened."""

    name: str
    content: bytes = field(repr=False)

    @property
    def suffix(self) -> str:
        return self._path.suffix.lower()

    @property
    def stem(self) -> str:
        return self._path.stem

    @property
    def _path(self) -> PurePosixPath:
        # A file name from the command line may hold bytes that are no text.
        return PurePosixPath(self.name.encode(errors="replace").decode().replace("\\", "/"))


@dataclass(frozen=True)
class ImportOptions:
    """With neither `within` nor `nearest`, the neighbor rule is automatic; with both, both hold."""

    within: float | None = None
    nearest: int | None = None
    all_buildings: bool = False
    columns: Mapping[str, str | None] = field(default_factory=dict)
    """The header for a role. None or "" leaves the role unused; a role left out is detected."""
    encoding: str | None = None
    """For text that is not Unicode, such as "cp1251"."""
    area: str | None = None
    """The one town to take out of an OpenStreetMap file."""

    @property
    def has_neighbor_rule(self) -> bool:
        return self.within is not None or self.nearest is not None


@dataclass(frozen=True)
class Preview:
    plan: Plan
    kind: Kind
    understood: tuple[str, ...] = ()
    dropped: tuple[str, ...] = ()
    headers: tuple[str, ...] = ()
    columns: Mapping[str, str | None] = field(default_factory=dict)
    """Every role that can be adjusted, with the header now used for it."""
    warnings: tuple[str, ...] = ()
    """What could do harm if it went unnoticed."""
    areas: tuple[str, ...] = ()
    """The towns that can be chosen."""


class UnclearArea(InvalidInput):
    """Choosing one of the file's towns may help."""

    def __init__(self, *problems: str, areas: Sequence[str] = ()) -> None:
        super().__init__(*problems)
        self.areas = tuple(areas)


class UnclearColumns(InvalidInput):
    """The user has to say which column is which."""

    def __init__(
        self,
        *problems: str,
        headers: Sequence[str] = (),
        columns: Mapping[str, str | None] | None = None,
    ) -> None:
        super().__init__(*problems)
        self.headers = tuple(headers)
        self.columns = dict(columns or {})


@dataclass
class Notes:
    """What the readers tell the user, gathered as they go."""

    understood: list[str] = field(default_factory=list)
    dropped: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    areas: list[str] = field(default_factory=list)
    headers: list[str] = field(default_factory=list)
    columns: dict[str, str | None] = field(default_factory=dict)


@contextmanager
def reading(name: str) -> Iterator[None]:
    """Begin every problem raised inside with the file's name."""
    try:
        yield
    except InvalidInput as error:
        problems = (
            message("{file}: {problem}", file=quoted(name), problem=problem)
            for problem in error.problems
        )
        raise InvalidInput(*problems) from None


def stand_in_residents(homes: Sequence[Home], notes: Notes) -> tuple[Inhabitant, ...]:
    """Nobody should be sent to a home that was not said to be empty."""
    notes.understood.append(message("Every home counts as lived-in until you mark it empty."))
    # They go by their address, which is all that is known of them.
    return tuple(
        Inhabitant(f"resident-{home.id}", home.id, label=home.label)
        for home in homes
        if not home.closed
    )
