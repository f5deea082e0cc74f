"""Which homes suit which households, for a whole town at once."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import cached_property, reduce
from itertools import repeat
from operator import and_, or_
from typing import TYPE_CHECKING, Any

from solvers.model.agents import Refugee
from solvers.model.community import Community
from solvers.model.homes import Home
from solvers.rules.hard_rules import RULES, Demands, HardRule, demands_of, free_homes, unpinned
from solvers.search import Search

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

_AS_DIGITS = bytes.maketrans(b"\0\1", b"01")


class Suitability:
    """Households with equal demands are a *kind*. Homes that meet the same demands are an *offer*.

    Both go by their positions. A dozen features make thousands of each, so no pair of them is
    ever tested: each demand is tested against each home, and the rest is arithmetic on sets of
    bits. Raises `Interrupted` when `search` is over.
    """

    def __init__(
        self,
        community: Community,
        households: Iterable[Refugee],
        homes: Iterable[Home],
        search: Search,
    ) -> None:
        by_demands: dict[Demands, list[Refugee]] = defaultdict(list)
        for household in search.watching(households):
            by_demands[demands_of(community, household)].append(household)
        self.kinds = list(by_demands.values())

        asked = frozenset().union(*by_demands)
        by_rule = {rule: [demand for own, demand in asked if own is rule] for rule in RULES}
        demands = [(rule, demand) for rule in RULES for demand in by_rule[rule]]
        self._homes = list(homes)
        answers = _answers(self._homes, by_rule, search)
        # Sorted, so that whoever takes the first offer that suits leaves the better homes free.
        distinct = sorted(dict.fromkeys(answers), key=lambda answer: answer.count(1))
        position = {answer: offer for offer, answer in enumerate(distinct)}
        self.offer_of = {h.id: position[a] for h, a in zip(self._homes, answers, strict=True)}
        self.offers: list[list[Home]] = [[] for _ in distinct]
        """The homes that meet the fewest demands come first."""
        for home in self._homes:
            self.offers[self.offer_of[home.id]].append(home)

        self._demands, self._by_demands, self._answers = demands, list(by_demands), distinct
        self.suited = self.suited_among(range(len(distinct)), search)
        """For each kind, a bit for each offer that suits it."""

    @classmethod
    def of_unpinned(cls, community: Community, search: Search) -> Suitability:
        """For the households that a search may move, and the homes that it may fill."""
        return cls(community, unpinned(community), free_homes(community), search)

    @cached_property
    def kind_of(self) -> dict[str, int]:
        return {member.id: kind for kind, alike in enumerate(self.kinds) for member in alike}

    @property
    def is_uniform(self) -> bool:
        """Whether the same homes suit every household."""
        return len(set(self.suited)) <= 1

    def demands_made(self) -> list[int]:
        """For each kind, a bit for each demand that it makes."""
        bit_of = {demand: 1 << column for column, demand in enumerate(self._demands)}
        return [sum(bit_of[demand] for demand in own) for own in self._by_demands]

    def demands_met(self, search: Search) -> list[int]:
        """For each offer, a bit for each demand that it meets."""
        return [_bits(answer) for answer in search.watching(self._answers)]

    def suited_among(self, offers: Sequence[int], search: Search) -> list[int]:
        """For each kind, a bit for each entry of `offers` that suits it."""
        table = b"".join([self._answers[offer] for offer in offers])
        meeting = {
            demand: _bits(table[column :: len(self._demands)])
            for column, demand in enumerate(search.watching(self._demands))
        }
        every_offer = (1 << len(offers)) - 1
        return [
            reduce(and_, [meeting[demand] for demand in demands], every_offer)
            for demands in search.watching(self._by_demands)
        ]

    def homes_for(self, kinds: Iterable[int]) -> list[Home]:
        """The homes that suit any of these kinds, in the order given."""
        suited = set(positions(reduce(or_, [self.suited[kind] for kind in kinds], 0)))
        return [home for home in self._homes if self.offer_of[home.id] in suited]

    def table(self, households: Sequence[Refugee]) -> NDArray[np.bool_]:
        """Whether each of these households may take each home, in the order given."""
        import numpy as np

        size = -(-len(self.offers) // 8)
        packed = b"".join(suited.to_bytes(size, "little") for suited in self.suited)
        rows = np.frombuffer(packed, np.uint8).reshape(len(self.kinds), size)
        by_offer = np.unpackbits(rows, axis=1, bitorder="little").view(np.bool_)
        offers = np.array([self.offer_of[home.id] for home in self._homes], np.intp)
        kinds = np.array([self.kind_of[household.id] for household in households], np.intp)
        return by_offer[np.ix_(kinds, offers)]

    def homes_by_kinds(self, search: Search) -> dict[tuple[int, ...], list[Home]]:
        """The homes, by the kinds that they suit. This does list every pair that fits."""
        kinds_of: list[list[int]] = [[] for _ in self.offers]
        for kind, offers in enumerate(self.suited):
            search.check()
            for offer in positions(offers):
                kinds_of[offer].append(kind)
        keys = [tuple(kinds) for kinds in search.watching(kinds_of)]
        homes: dict[tuple[int, ...], list[Home]] = defaultdict(list)
        for home in search.watching(self._homes):
            homes[keys[self.offer_of[home.id]]].append(home)
        return dict(homes)


def _answers(
    homes: Sequence[Home], by_rule: dict[HardRule[Any, Any], list[Hashable]], search: Search
) -> list[bytes]:
    """For each home, a byte for each demand: 1 where it is met."""
    answers = [b""] * len(homes)
    for rule, demands in by_rule.items():
        if not demands:
            continue
        offers = list(map(rule.offer, homes))
        answer_of = {
            offer: bytes(map(rule.meets, repeat(offer), demands))
            for offer in search.watching(set(offers))
        }
        answers = [former + answer_of[offer] for former, offer in zip(answers, offers, strict=True)]
    return answers


def _bits(flags: bytes) -> int:
    return int(flags.translate(_AS_DIGITS)[::-1] or b"0", 2)


def positions(bits: int) -> Iterator[int]:
    """The positions of the ones, from the lowest."""
    digits = bin(bits)[:1:-1]
    position = digits.find("1")
    while position >= 0:
        yield position
        position = digits.find("1", position + 1)
