"""Dynamic programming along paths and rings (Theorem 3.6 and Algorithm 1)."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from solvers.engines.paper.counting import CountingProblem, Resident, counting_problem, outcome_of
from solvers.engines.paper.eligibility import binding_rule
from solvers.search import Outcome, Search, Task
from solvers.text import message

_State = tuple[int, int]
"""Whether the component's first home is taken, and whether the latest one is."""
_Row = dict[_State, int]
"""For each state, a bit for each number of refugees that the homes so far can take."""

_BETWEEN_COMPONENTS: _State = (0, 0)
_ROWS_PER_CHECKPOINT = 256


@dataclass(frozen=True)
class _Stop:
    """A home on the walk, with the residents whose last neighbor it is."""

    home: str
    previous: str | None
    first: str
    ends_component: bool
    residents: Sequence[Resident]

    def moves(self, state: _State) -> Iterator[tuple[int, _State]]:
        """Each way to take the home (1) or leave it (0) that its residents approve."""
        first_is_taken, previous_is_taken = state
        for taken in (0, 1):
            # At a component's first stops these homes coincide. The later entry is then right.
            is_taken = {
                self.first: first_is_taken,
                self.previous: previous_is_taken,
                self.home: taken,
            }
            if not all(_approves(resident, is_taken) for resident in self.residents):
                continue
            if self.ends_component:
                yield taken, _BETWEEN_COMPONENTS
            else:
                yield taken, (is_taken[self.first], taken)


def _approves(resident: Resident, is_taken: Mapping[str | None, int]) -> bool:
    count = sum(is_taken[home] for home in resident.homes)
    return resident.approves_between(count, count)


def _has(numbers: int, number: int) -> bool:
    return number >= 0 and bool(numbers >> number & 1)


def refusal(task: Task, search: Search) -> str | None:
    if rule := binding_rule(task.community, search):
        return rule
    problem = counting_problem(task.community)
    for resident in problem.residents:
        if len(resident.homes) > 2:
            return message(
                "it allows two neighbors a home, and after the reductions {resident} has {number} "
                "empty homes next door",
                resident=resident.name,
                number=len(resident.homes),
            )
    for home, degree in Counter(h for r in problem.residents for h in r.homes).items():
        if degree > 2:
            home_name = task.community.home_by_id[home].name
            return message(
                "it allows two neighbors a home, and after the reductions home {home} has "
                "{degree} residents next door",
                home=home_name,
                degree=degree,
            )
    return None


def run(task: Task, search: Search) -> Outcome:
    """Exact, in O(U R) steps for U empty homes and R refugees. One step is one cell written.

    The table of Theorem 3.6 is carried on from each component into the next, which shares the
    refugees among them as Algorithm 1 does, a share of none included. Remembering the first
    home's flag closes a ring.
    """
    search.begin(message("Walking along paths and rings"))
    problem = counting_problem(task.community)
    if problem.is_hopeless:
        return outcome_of(task, None)
    return outcome_of(task, _choose_homes(list(_walk(problem)), problem.refugees, search))


def _choose_homes(stops: Sequence[_Stop], refugees: int, search: Search) -> list[str] | None:
    # All the rows would take quadratic memory, so the way back recomputes them stretch by stretch.
    checkpoints = []
    row = {_BETWEEN_COMPONENTS: 1}
    for start in range(0, len(stops), _ROWS_PER_CHECKPOINT):
        stretch = stops[start : start + _ROWS_PER_CHECKPOINT]
        checkpoints.append((row, stretch))
        row = _rows(row, stretch, refugees, search)[-1]
    state, left = _BETWEEN_COMPONENTS, refugees
    if not _has(row.get(state, 0), left):
        return None

    chosen = []
    for row, stretch in reversed(checkpoints):
        rows_before = _rows(row, stretch[:-1], refugees, search)
        for stop, before in zip(reversed(stretch), reversed(rows_before), strict=True):
            state, taken = _step_back(stop, before, state, left)
            left -= taken
            if taken:
                chosen.append(stop.home)
    return chosen[::-1]


def _rows(start: _Row, stops: Sequence[_Stop], refugees: int, search: Search) -> list[_Row]:
    """`start`, and the row after each stop."""
    up_to_everybody = (1 << (refugees + 1)) - 1
    rows = [start]
    for stop in stops:
        row: _Row = {}
        cells = 0
        for state, numbers in rows[-1].items():
            for taken, after in stop.moves(state):
                # Taking the home adds one to every number at once, by shifting their bits.
                reached = (numbers << taken) & up_to_everybody
                row[after] = row.get(after, 0) | reached
                cells += reached.bit_length()
        search.step(cells)
        rows.append(row)
    return rows


def _step_back(stop: _Stop, before: _Row, state: _State, housed: int) -> tuple[_State, int]:
    """A state and a move that lead to `state` with `housed` refugees housed."""
    return next(
        (earlier, taken)
        for earlier, numbers in before.items()
        for taken, after in stop.moves(earlier)
        if after == state and _has(numbers, housed - taken)
    )


def _walk(problem: CountingProblem) -> Iterator[_Stop]:
    components = list(_components(problem))
    position = {home: index for homes in components for index, home in enumerate(homes)}
    settled_at: dict[str, list[Resident]] = defaultdict(list)
    for resident in problem.residents:
        # A resident is judged at its last neighbor. Its other one is the previous home or, where
        # it closes a ring, the first: just the two that a state remembers.
        last_neighbor = max(resident.homes, key=position.__getitem__)
        settled_at[last_neighbor].append(resident)
    for homes in components:
        for previous, home in zip([None, *homes], homes, strict=False):
            yield _Stop(home, previous, homes[0], home == homes[-1], settled_at[home])


def _components(problem: CountingProblem) -> Iterator[list[str]]:
    """The empty homes of each path, from one end, and then of each ring."""
    beyond: dict[str, list[str]] = {home: [] for home in problem.homes}
    for resident in problem.residents:
        if len(resident.homes) == 2:
            one, other = resident.homes
            beyond[one].append(other)
            beyond[other].append(one)
    seen: set[str] = set()
    # The ends of paths have the fewest homes beyond, so no path is entered in its middle.
    for start in sorted(problem.homes, key=lambda home: len(beyond[home])):
        homes: list[str] = []
        ahead = [] if start in seen else [start]
        while ahead:
            homes.append(ahead[0])
            seen.add(ahead[0])
            ahead = [home for home in beyond[ahead[0]] if home not in seen]
        if homes:
            yield homes
