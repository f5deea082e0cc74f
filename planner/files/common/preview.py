"""What goes into an import, and what comes out of it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence, Set
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import date
from pathlib import PurePosixPath
from typing import Literal

from planner.files.common.tallies import Counted, Tally
from planner.plan import Plan
from solvers import Home, Inhabitant, InvalidInput
from solvers.text import joined, listed, message, plural, quoted

Kind = Literal["community", "map", "graph", "households", "offers", "answers"]
ADDITIONS = ("households", "offers", "answers")
"""The kinds that change the open community, and make no new one."""
Listing = Literal["homes", "refugees", "residents"]

MEANINGS = ("waiting", "offered", "moved in", "left", "nothing")
"""Of a household's status. The last says nothing about where it lives."""

ROWS_SHOWN = 6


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
    crs: str | None = None
    """The coordinate system, such as "EPSG:25832", whatever the file says."""
    listing: Listing | None = None
    """What a table lists, where its headers mislead."""
    target: Literal["open", "new"] | None = None
    """Whether a table of homes is for the open community. None decides by its addresses."""
    pairs: Mapping[str, str] = field(default_factory=dict)
    """The feature that meets each need. An empty one says that the word is no need."""
    close_missing: bool | None = None
    """Whether to close the homes that only earlier lists had. None decides by overlap."""
    counted: Counted = field(default_factory=dict)
    recall_discarded: bool = False
    """Whether to look again for the houses of the offers that were discarded."""
    statuses: Mapping[str, str] = field(default_factory=dict)
    """What a household's status means: one of `MEANINGS`."""
    today: date | None = None
    """None is the computer's date."""
    readmitted: frozenset[str] = frozenset()
    """The names, as the list has them, of erased households that are to be taken in again."""

    @property
    def has_neighbor_rule(self) -> bool:
        return self.within is not None or self.nearest is not None


@dataclass(frozen=True)
class TakenRows:
    """The first rows of a table, as they will be taken."""

    title: str
    headers: Sequence[str]
    rows: Sequence[Sequence[str]]


@dataclass(frozen=True)
class UnmatchedRow:
    sheet: str
    row: int
    address: str
    reason: str
    suggestions: Sequence[str] = ()

    @property
    def sentence(self) -> str:
        what = message(
            "{sheet}, row {row}, {address}:",
            sheet=self.sheet,
            row=str(self.row),
            address=quoted(self.address, longest=100),
        )
        homes = listed(map(quoted, self.suggestions), "or")
        return joined(
            [what, self.reason, message("Is it {homes}?", homes=homes) if homes else None]
        )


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
    taken: tuple[TakenRows, ...] = ()
    unmatched: tuple[UnmatchedRow, ...] = ()
    pairs: Mapping[str, str] = field(default_factory=dict)
    """Each word of the table that is or may be a need, with the feature that now meets it."""
    listing: Listing | None = None
    """What the one table was taken to list."""
    has_two_targets: bool = False
    """Whether the homes could as well go to the open community as to a new one."""
    closes_missing: bool | None = None
    """None where no home of an earlier list is missing."""
    has_discarded: bool = False
    """Whether the list has offers that the user has discarded before."""
    tallies: tuple[Tally, ...] = ()
    summary: tuple[str, ...] = ()
    """What a list does to the community. `understood` begins with this and the tallies."""
    statuses: Mapping[str, str | None] = field(default_factory=dict)
    """Each status that the planner does not know, with what the user says that it means."""
    erased: tuple[str, ...] = ()
    """The households of the list that go by the name or the case number of an erased one."""

    @property
    def is_addition(self) -> bool:
        """Whether the plan is the open one with lists applied."""
        return self.kind in ADDITIONS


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

    summary: list[str] = field(default_factory=list)
    """What a list does to the community, said before all else."""
    understood: list[str] = field(default_factory=list)
    dropped: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    areas: list[str] = field(default_factory=list)
    taken: list[TakenRows] = field(default_factory=list)
    unmatched: list[UnmatchedRow] = field(default_factory=list)
    pairs: dict[str, str] = field(default_factory=dict)
    chosen: dict[str, str] = field(default_factory=dict)
    """The choices of columns that are worth remembering: see `ListMemory.columns`."""
    listing: Listing | None = None
    has_two_targets: bool = False
    closes_missing: bool | None = None
    has_discarded: bool = False
    tallies: list[Tally] = field(default_factory=list)
    statuses: dict[str, str | None] = field(default_factory=dict)
    erased: list[str] = field(default_factory=list)
    headers: list[str] = field(default_factory=list)
    columns: dict[str, str | None] = field(default_factory=dict)

    def preview_of(self, plan: Plan, kind: Kind) -> Preview:
        return Preview(
            plan,
            kind,
            understood=(*self.summary, *(t.sentence for t in self.tallies), *self.understood),
            dropped=tuple(self.dropped),
            headers=tuple(dict.fromkeys(self.headers)),
            columns=self.columns,
            warnings=tuple(dict.fromkeys(self.warnings)),
            areas=tuple(self.areas),
            taken=tuple(self.taken),
            unmatched=tuple(self.unmatched),
            pairs=self.pairs,
            listing=self.listing,
            has_two_targets=self.has_two_targets,
            closes_missing=self.closes_missing,
            has_discarded=self.has_discarded,
            tallies=tuple(self.tallies),
            summary=tuple(self.summary),
            statuses=self.statuses,
            erased=tuple(dict.fromkeys(self.erased)),
        )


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


def stand_in_residents(
    homes: Sequence[Home], notes: Notes, empty: Set[str] = frozenset()
) -> tuple[Inhabitant, ...]:
    """Nobody should be sent to a home that was not said to be empty."""
    if empty:
        notes.understood.append(
            plural(
                "{count} home is empty, as the file says.",
                "{count} homes are empty, as the file says.",
                len(empty),
            )
        )
    else:
        notes.understood.append(
            message("Every home counts as lived-in until a list offers it or you mark it empty.")
        )
    # They go by their address, which is all that is known of them.
    return tuple(
        Inhabitant(f"resident-{home.id}", home.id, label=home.label)
        for home in homes
        if not home.closed and home.id not in empty
    )
