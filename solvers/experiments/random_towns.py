"""A random population for any graph."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import cycle
from math import floor
from numbers import Integral, Real
from random import Random
from typing import TYPE_CHECKING, Any, Literal, TypeVar, get_args

from solvers.errors import InvalidInput
from solvers.model.agents import Agent, Inhabitant, Refugee
from solvers.model.approvals import Approvals, Company, Counts, Mix, Model, Rule, Share, Shares
from solvers.model.community import Community
from solvers.model.graphs import from_networkx
from solvers.rules.verdict import noticed
from solvers.text import listed, message, quoted

if TYPE_CHECKING:
    import networkx as nx

ApprovalKind = Literal["upper-bounds", "intervals", "arbitrary"]

_Agent = TypeVar("_Agent", Inhabitant, Refugee)
_TENTHS = 10


def random_community(
    graph: nx.Graph[Any],
    *,
    refugees: int,
    seed: int,
    empty_homes: int | None = None,
    model: Model = "anonymous",
    approvals: ApprovalKind = "upper-bounds",
    tolerance: float = 0.5,
    dislike: float = 0.1,
    groups: Sequence[str] = ("A", "B"),
) -> Community:
    """A community on `graph`, with `empty_homes` (by default half) and a resident in each other.

    anonymous: a resident with d homes next door approves 1 + `tolerance` · d of the numbers 0 to d,
    rounded at random. With "upper-bounds" they are the lowest. Otherwise one is a favorite, drawn
    from the numbers that can occur, and the rest are those nearest to it ("intervals") or any.
    hedonic: as above, and each household rules out each one of the other side by chance `dislike`.
    diversity: everybody is in one of the `groups`, and approves in the same way some tenths as the
    share of the other groups next door. A resident also approves the share that it has now.

    With one `seed`, more tolerance makes nobody stricter, and more empty homes bring nobody back.
    Raises `InvalidInput` for an argument that is out of range.
    """
    empty_homes = len(graph) // 2 if empty_homes is None else empty_homes
    require_whole("refugees", refugees, 0)
    require_whole("empty_homes", empty_homes, 0, len(graph))
    _require_chance("tolerance", tolerance)
    _require_chance("dislike", dislike)
    _require_kind(approvals)
    if not (isinstance(groups, Sequence) and groups):
        raise InvalidInput(message("Give `groups` as a list of one or more names."))

    streets = from_networkx(graph)
    chance = Random(str(seed)).random
    shuffled = sorted(streets.home_by_id, key=lambda _: chance())
    everybody = [Inhabitant(f"h{home}", home, group=g) for home, g in zip(shuffled, cycle(groups))]
    residents = everybody[: len(everybody) - empty_homes]
    arrivals = [Refugee(f"r{n + 1}", group=g) for n, g in zip(range(refugees), cycle(groups))]
    town = replace(streets, inhabitants=tuple(residents), refugees=tuple(arrivals), model=model)
    tastes = _Tastes(town, seed, approvals, tolerance, dislike)
    return replace(
        town,
        inhabitants=tuple(map(tastes.given_to, residents)),
        refugees=tuple(map(tastes.given_to, arrivals)),
    )


@dataclass(frozen=True)
class _Tastes:
    town: Community
    seed: int
    kind: ApprovalKind
    tolerance: float
    dislike: float

    def given_to(self, agent: _Agent) -> _Agent:
        # A stream of its own, so that who else is in town does not change an agent's draws.
        rng = Random(f"{self.seed} {agent.id}")
        match self.town.model:
            case "anonymous":
                approves = Approvals(anonymous=self._counts(agent, rng))
            case "hedonic":
                approves = Approvals(hedonic=self._company(agent, rng))
            case "diversity":
                approves = Approvals(diversity=self._mix(agent, rng))
        return replace(agent, approves=approves)

    def _counts(self, agent: Agent, rng: Random) -> Counts | None:
        if isinstance(agent, Refugee):
            return None
        next_door = self.town.neighbors[agent.home]
        empty = sum(home not in self.town.inhabitant_at for home in next_door)
        return self._numbers(len(next_door), empty, rng)

    def _company(self, agent: Agent, rng: Random) -> Company:
        counts = self._counts(agent, rng)
        others = self.town.inhabitants if isinstance(agent, Refugee) else self.town.refugees
        rule = Rule(none_of=frozenset(other.id for other in others if rng.random() < self.dislike))
        return Company((replace(rule, count=counts) if counts else rule,))

    def _mix(self, agent: Agent, rng: Random) -> Mix:
        """The number n stands for a share of others from n - 1 to n tenths."""
        tenths = self._numbers(_TENTHS, _TENTHS, rng).up_to(_TENTHS)
        others = [(Fraction(max(n - 1, 0), _TENTHS), Fraction(m, _TENTHS)) for n, m in tenths]
        own = [Share(str(agent.group), 1 - high, 1 - low) for low, high in others]
        if isinstance(agent, Inhabitant):  # or nearly every town would be impossible from the start
            around = noticed(self.town, agent, agent.home, self.town.inhabitant_at)
            now = Fraction(sum(other.group == agent.group for other in around), len(around) or 1)
            if not any(share.low <= now <= share.high for share in own):
                own.append(Share(str(agent.group), now, now))
        return Mix(tuple(Shares((share,)) for share in own))

    def _numbers(self, most: int, most_possible: int, rng: Random) -> Counts:
        """The first few of an order of liking, so that more tolerance only adds to them."""
        further = floor(self.tolerance * most + rng.random())
        favorite = floor((most_possible + 1) * rng.random())
        numbers = range(most + 1)
        match self.kind:
            case "upper-bounds":
                liked = list(numbers)
            case "intervals":
                liked = sorted(numbers, key=lambda n: (abs(n - favorite), rng.random()))
            case "arbitrary":
                liked = sorted(numbers, key=lambda n: (n != favorite, rng.random()))
        return Counts.of(liked[: 1 + further])


def require_whole(name: str, number: object, least: int, most: int | None = None) -> None:
    if not isinstance(number, Integral) or int(number) < least:
        raise InvalidInput(
            message(
                "`{name}` is {value}. Use a whole number from {least} up.",
                name=name,
                value=quoted(number),
                least=least,
            )
        )
    if most is not None and int(number) > most:
        raise InvalidInput(
            message(
                "`{name}` is {value}. Use at most {most}.",
                name=name,
                value=quoted(number),
                most=most,
            )
        )


def _require_chance(name: str, number: object) -> None:
    if not (isinstance(number, Real) and 0 <= float(number) <= 1):
        raise InvalidInput(
            message(
                "`{name}` is {value}. Use a number from 0 to 1.", name=name, value=quoted(number)
            )
        )


def _require_kind(kind: str) -> None:
    if kind not in get_args(ApprovalKind):
        raise InvalidInput(
            message(
                "The approvals {kind} are unknown. Use {kinds}.",
                kind=quoted(kind),
                kinds=listed(get_args(ApprovalKind), "or"),
            )
        )
