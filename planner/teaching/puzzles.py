"""The small communities that the lessons are played on."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import cycle

import networkx as nx

from planner.layout import SPACING, Point
from planner.samples import sample
from planner.teaching.groups import with_groups_as_signs
from planner.teaching.typed import MOST_NAMES, read_formula, read_graph
from solvers import Community, Home, Inhabitant, Refugee, Verdict, approves, judge, solve
from solvers.engines.paper.reductions import ReductionStep
from solvers.model.community import Housing
from solvers.model.discontent import ONE_UNHAPPY
from solvers.paper import from_cnf, from_dominating_set, reduction_steps
from solvers.text import in_context, listed, message

HOUSEHOLDS_TO_TRY = (3, 2, 1)
"""For `one_or_three`. Three fit, so that two come as a surprise."""
AIMS = (message("Fewest unhappy"), message("Least excess"))

_RESIDENTS = ("Alder", "Birch", "Cedar", "Elm", "Fern", "Hazel")
_REFUGEES = ("Wren", "Finch", "Lark", "Robin", "Swift", "Tern", "Dove", "Heron")


@dataclass(frozen=True)
class PuzzleSettings:
    """What the student has set or typed."""

    households: int = HOUSEHOLDS_TO_TRY[0]
    formula: str = "a or b\nnot a or c\nnot b or not c\nnot c or not a"
    roads: str = "A-B, B-C, C-D, D-E, E-F"
    clinics: int = 2
    steps: int = 0
    aim: int = 0
    """Its place in `AIMS`."""


@dataclass(frozen=True)
class Puzzle:
    community: Community
    remark: str = ""
    read_back: Callable[[Housing], str] | None = None
    """What a respecting housing says about the problem that the student typed."""
    compromise: Verdict | None = None
    """Where the task is to do as well as this, since somebody must be unhappy."""


NO_PUZZLE = Puzzle(Community(()))
"""While what the student typed cannot be read."""


def from_the_paper(name: str) -> Puzzle:
    return Puzzle(with_names(sample(name).community))


def early_risers_and_night_owls() -> Puzzle:
    return Puzzle(with_groups_as_signs(from_the_paper("example-5.2").community))


def one_or_three(households: int) -> Puzzle:
    """A hub that three residents share, and a home of its own for each."""
    places = {
        "hub": (0.0, 0.0),
        "A": (0.0, 1.0),
        "B": (-1.0, -0.45),
        "C": (1.0, -0.45),
        "a": (1.1, 1.0),
        "b": (-2.1, -0.45),
        "c": (2.1, -0.45),
    }
    links = [(resident, other) for resident in "ABC" for other in ("hub", resident.lower())]
    return Puzzle(_drawn(places, links, dict.fromkeys("ABC", "1"), households))


def few_or_little(counts_excess: bool) -> Puzzle:
    """Sparing one resident takes a home that lies between the other two."""
    places = {
        "A": (-1.0, 0.0),
        "B": (1.0, 0.0),
        "C": (-0.55, -1.7),
        "a": (-2.1, 0.0),
        "b": (2.1, 0.0),
        "c": (0.55, -1.7),
        "n": (0.0, 0.7),
        "s": (0.0, -0.7),
    }
    links = [(pair[0], pair[1]) for pair in ("Aa", "Bb", "Cc", "An", "As", "Bn", "Bs")]
    drawn = _drawn(places, links, dict.fromkeys("ABC", "0"), 3)
    community = replace(drawn, count_excess=counts_excess)
    remark = message("The excess adds up the new neighbors that each resident has too many.")
    best = solve(community, "best-fit", method="brute-force")
    return Puzzle(community, remark, compromise=best.verdict)


def excess_of(verdict: Verdict) -> int:
    counted = replace(verdict.community, count_excess=True)
    return judge(counted, verdict.housing).discontent // ONE_UNHAPPY


def shrinking(steps: int) -> Puzzle:
    if not steps:
        return Puzzle(_to_shrink())
    step = shrinking_steps()[steps - 1]
    return Puzzle(
        step.community,
        message("{step} ({source})", step=step.removal.sentence, source=step.removal.source),
    )


@cache
def shrinking_steps() -> tuple[ReductionStep, ...]:
    return tuple(reduction_steps(_to_shrink()))


def _to_shrink() -> Community:
    rows = ("A1B2C", "3D4E5")
    places = {name: (1.1 * x, -1.2 * y) for y, row in enumerate(rows) for x, name in enumerate(row)}
    pairs = "A1 1B B2 2C 3D D4 4E E5 A3 B4 2E C5 BD CE 14"
    links = [(pair[0], pair[1]) for pair in pairs.split()]
    drawn = _drawn(places, links, {"A": "0", "B": "1", "C": "1-2", "D": "0, 2", "E": "2"}, 2)
    # The steps speak of the empty homes by name.
    return replace(
        drawn,
        homes=tuple(
            replace(h, label=in_context("a house number", "No. {number}", number=h.id))
            for h in drawn.homes
        ),
    )


def formula(text: str) -> Puzzle:
    clauses, names = read_formula(text)
    construction = from_cnf(clauses)

    def in_students_words(label: str) -> str:
        named = re.sub(r"x(\d+)", lambda match: names[int(match[1]) - 1], label)
        return named.replace("¬", "not ").replace("∨", "or")

    def read_back(housing: Housing) -> str:
        values = construction.solution(housing)
        facts = (
            message("{name} is true", name=names[n - 1])
            if value
            else message("{name} is false", name=names[n - 1])
            for n, value in values.items()
        )
        return message("Read back: {facts}.", facts=listed(facts, most=len(names)))

    community = construction.community
    relabelled = replace(
        community,
        homes=tuple(replace(h, label=in_students_words(h.name)) for h in community.homes),
        inhabitants=tuple(
            replace(i, label=in_students_words(i.name)) for i in community.inhabitants
        ),
    )
    return Puzzle(with_names(relabelled), _as_read(text, clauses, names), read_back)


def _as_read(text: str, clauses: list[list[int]], names: list[str]) -> str:
    """Empty where the student wrote it just so."""
    conditions = [
        " or ".join(("not " if n < 0 else "") + names[abs(n) - 1] for n in clause)
        for clause in clauses
    ]
    if " ".join(conditions).casefold().split() == text.casefold().split():
        return ""
    return message("Read as these conditions: {conditions}", conditions="; ".join(conditions))


def clinics(roads: str, number: int) -> Puzzle:
    construction = from_dominating_set(read_graph(roads), number)

    def read_back(housing: Housing) -> str:
        return message(
            "Read back: build in {solution}.",
            solution=listed(sorted(construction.solution(housing)), most=MOST_NAMES),
        )

    community = construction.community
    residents = tuple(
        replace(i, label=message("Town {name}", name=i.label[2:-1])) for i in community.inhabitants
    )
    homes = tuple(replace(home, x=1.6 * (home.x or 0)) for home in community.homes)
    widened = replace(community, homes=homes, inhabitants=residents)
    return Puzzle(with_names(widened), read_back=read_back)


def _drawn(
    places: Mapping[str, tuple[float, float]],
    links: list[tuple[str, str]],
    approvals: Mapping[str, str],
    households: int,
) -> Community:
    community = Community(
        tuple(Home(name, x=x * SPACING, y=y * SPACING) for name, (x, y) in places.items()),
        tuple(links),
        tuple(Inhabitant(home, home, approves=approves(text)) for home, text in approvals.items()),
        tuple(Refugee(f"r{number + 1}") for number in range(households)),
    )
    return with_names(community)


def map_of(points: Sequence[Point], reach: float) -> nx.Graph[int]:
    """Homes are next door within `reach`."""
    graph: nx.Graph[int] = nx.Graph()
    graph.add_nodes_from((n, {"x": x, "y": y, "pos": (x, y)}) for n, (x, y) in enumerate(points, 1))
    graph.add_edges_from(nx.geometric_edges(graph, reach))
    return graph


def with_names(community: Community) -> Community:
    residents = zip(community.inhabitants, cycle(_RESIDENTS))
    refugees = zip(community.refugees, cycle(_REFUGEES))
    return replace(
        community,
        inhabitants=tuple(replace(agent, label=agent.label or name) for agent, name in residents),
        refugees=tuple(replace(agent, label=name) for agent, name in refugees),
    )
