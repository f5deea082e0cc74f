"""Arranging as an integer program, which counts rooms and households and names none."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping
from itertools import islice

from ortools.sat.python.cp_model import CpModel, CpSolver, IntVar, LinearExpr, LinearExprT

from solvers.matching.suitability import positions
from solvers.model.homes import Home
from solvers.rooms.arrangement import Arrangement
from solvers.rooms.joining import Pattern
from solvers.rooms.patterns import Choice, Patterns
from solvers.rooms.stock import Stock, Takers, Uses
from solvers.rooms.units import Unit

_Site = str | None
"""A building; None for all of them, where they are pooled."""
_Role = tuple[int, _Site, int]
"""The first type that has such parts, a site, and a part."""
_Terms = list[LinearExprT]


class Formulation:
    """Some units change, which frees their rooms. Each becomes whole, beds, or a part of a join.

    With `pooled`, a pattern that some building has may take its rooms from any. That relaxation is
    far smaller, and nearly always has the same optimum. It gives bounds, but no arrangement.
    """

    def __init__(self, stock: Stock, patterns: Patterns, *, pooled: bool) -> None:
        self.model = CpModel()
        self._stock, self._pooled = stock, pooled
        self._homes: dict[Takers, _Terms] = defaultdict(list)
        self._housed: dict[int, _Terms] = defaultdict(list)
        self._alike: Counter[tuple[_Site, Uses]] = Counter(map(self._class_of, stock.rooms))
        # Types that see the same parts in the rooms draw on one supply, named for the first.
        first: dict[Hashable, int] = {}
        self._leader = [first.setdefault(j.parts, type_) for type_, j in enumerate(stock.joiners)]
        for home in stock.fixed:
            self._homes[stock.takers[home.id]].append(1)
        self._changed = list(self._change_units())
        self._joins = dict(self._join_rooms(patterns))
        self._cast = dict(self._cast_parts())
        self._shared = dict(self._use_freed_rooms())
        self._fill_homes()

    def house(self, surely: Iterable[str], maybe: Iterable[tuple[str, IntVar]] = ()) -> None:
        """Nobody else is housed. Each of `maybe` comes with the variable that says if it is."""
        wanted: dict[int, _Terms] = defaultdict(list)
        for household in surely:
            wanted[self._stock.type_of[household]].append(1)
        for household, is_housed in maybe:
            wanted[self._stock.type_of[household]].append(is_housed)
        for type_ in range(len(self._stock.joiners)):
            self.model.add(LinearExpr.sum(self._housed[type_]) == LinearExpr.sum(wanted[type_]))

    def cost(self) -> LinearExpr:
        """The rooms that change; then, of those, the rooms that are joined."""
        changed = LinearExpr.sum([len(units[0].rooms) * count for units, count in self._changed])
        if all(unit.is_whole for unit in self._stock.units):
            return changed  # a room joined in vain would be one more change
        return (len(self._stock.rooms) + 1) * changed + LinearExpr.sum([*self._cast.values()])

    def choices(self, solver: CpSolver) -> set[Choice]:
        return {choice for (choice, _), count in self._joins.items() if solver.value(count)}

    def arrangement(self, solver: CpSolver) -> Arrangement:
        """Of the rooms of all units. Among those that are alike, the first change."""
        by_the_bed, joined = {}, []
        freed: dict[tuple[_Site, Uses], list[str]] = defaultdict(list)
        for units, count in self._changed:
            changing = solver.value(count)
            for room in (room for unit in units[:changing] for room in unit.rooms):
                freed[self._class_of(room)].append(room.id)
            for unit in units[changing:]:
                if unit.kind is not None:
                    by_the_bed[unit.rooms[0].id] = unit.kind
                elif not unit.is_whole:
                    joined.append(frozenset(room.id for room in unit.rooms))
        left = {key: iter(names) for key, names in freed.items()}
        joined += self._joined(solver, left)
        for (uses, kind), count in self._shared.items():
            alike = (name for (_, own), names in left.items() if own == uses for name in names)
            by_the_bed |= dict.fromkeys(islice(alike, solver.value(count)), kind)
        return Arrangement(by_the_bed, tuple(joined))

    def _joined(
        self, solver: CpSolver, freed: Mapping[tuple[_Site, Uses], Iterator[str]]
    ) -> Iterator[frozenset[str]]:
        playing: dict[_Role, list[str]] = defaultdict(list)
        for (role, uses), count in self._cast.items():
            site = role[1]
            playing[role] += [next(freed[site, uses]) for _ in range(solver.value(count))]
        for ((type_, pattern), site), count in self._joins.items():
            roles = self._roles(type_, site, pattern)
            for _ in range(solver.value(count)):
                yield frozenset(playing[role].pop(0) for role in roles)

    def _roles(self, type_: int, site: _Site, pattern: Pattern) -> list[_Role]:
        return [(self._leader[type_], site, part) for part in pattern]

    def _class_of(self, room: Home) -> tuple[_Site, Uses]:
        uses = self._stock.uses[self._stock.place_of[room.id]]
        return None if self._pooled else room.building, uses

    def _count(self, most: int) -> IntVar:
        return self.model.new_int_var(0, most, "")

    def _change_units(self) -> Iterator[tuple[list[Unit], IntVar]]:
        """A unit that does not change offers the homes that it has now."""
        alike: dict[Hashable, list[Unit]] = defaultdict(list)
        for unit in self._stock.units:
            takers = tuple(self._stock.takers[home.id] for home in unit.homes)
            alike[takers, tuple(map(self._class_of, unit.rooms))].append(unit)
        for units in alike.values():
            count = self._count(len(units))
            for home in units[0].homes:
                self._homes[self._stock.takers[home.id]].append(len(units) - count)
            yield units, count

    def _join_rooms(self, patterns: Patterns) -> Iterator[tuple[tuple[Choice, _Site], IntVar]]:
        households = Counter(self._stock.type_of.values())
        for (type_, pattern), buildings in patterns.buildings.items():
            for site in [None] if self._pooled else buildings:
                count = self._count(households[type_])
                self._housed[type_].append(count)
                yield ((type_, pattern), site), count

    def _cast_parts(self) -> Iterator[tuple[tuple[_Role, Uses], IntVar]]:
        """Each part of each join is played by a room of its site."""
        wanted: dict[_Role, _Terms] = defaultdict(list)
        for ((type_, pattern), site), count in self._joins.items():
            for role in self._roles(type_, site, pattern):
                wanted[role].append(count)
        playing: dict[_Role, _Terms] = defaultdict(list)
        for (site, uses), rooms in self._alike.items():
            for leader in sorted(set(self._leader)):
                part = uses.parts[leader]
                if part is not None and (role := (leader, site, part)) in wanted:
                    count = self._count(rooms)
                    playing[role].append(count)
                    yield (role, uses), count
        for role, counts in wanted.items():
            self.model.add(LinearExpr.sum(playing[role]) == LinearExpr.sum(counts))

    def _use_freed_rooms(self) -> Iterator[tuple[tuple[Uses, str], IntVar]]:
        """Those that are not joined are let whole or by the bed, wherever they are."""
        spare: dict[tuple[_Site, Uses], _Terms] = defaultdict(list)
        for units, count in self._changed:
            for room in units[0].rooms:
                spare[self._class_of(room)].append(count)
        for ((_, site, _), uses), count in self._cast.items():
            spare[site, uses].append(-count)
        anywhere: dict[Uses, _Terms] = defaultdict(list)
        for (_, uses), terms in spare.items():
            self.model.add(LinearExpr.sum(terms) >= 0)
            anywhere[uses] += terms
        rooms = Counter(self._stock.uses)
        for uses, terms in anywhere.items():
            whole = self._count(rooms[uses])
            self._homes[uses.whole].append(whole)
            shared = {kind: self._count(rooms[uses]) for kind, _ in uses.beds}
            self.model.add(whole + sum(shared.values()) == LinearExpr.sum(terms))
            for kind, beds in uses.beds:
                for takers in beds:
                    self._homes[takers].append(shared[kind])
                yield (uses, kind), shared[kind]

    def _fill_homes(self) -> None:
        households = Counter(self._stock.type_of.values())
        for takers, homes in self._homes.items():
            tenants = {type_: self._count(households[type_]) for type_ in positions(takers)}
            self.model.add(LinearExpr.sum([*tenants.values()]) <= LinearExpr.sum(homes))
            for type_, count in tenants.items():
                self._housed[type_].append(count)
