"""Every housing that opened homes, released pins and wider approvals could allow, for CP-SAT."""

from __future__ import annotations

from collections import Counter

from ortools.sat.python.cp_model import LinearExpr

from solvers.analysis.lexicographic import Amount, Optimum, minimize, model_of, wide_misses
from solvers.analysis.remedy.changes import Changes, Subject, speakers
from solvers.analysis.replanning.move_counts import MoveCounts
from solvers.analysis.variants import closed_homes
from solvers.model.community import Community, Housing
from solvers.rules.hard_rules import pins
from solvers.search import Search


class RemedyModel:
    """`loosened` is `community` with its closed homes open and its pins released."""

    def __init__(
        self, community: Community, loosened: Community, current: Housing | None, search: Search
    ) -> None:
        self._search, pinned = search, pins(community)
        housings = self._housings = model_of(loosened, len(community.refugees), search, pinned)
        speaker = speakers(community)
        costs: dict[Subject, LinearExpr] = {}
        for name, content in housings.content.items():
            subject = ("widen", speaker.get(name, name))
            costs[subject] = 1 - content + costs.get(subject, 0)
        for home in closed_homes(community):
            costs["open", home] = housings.occupied[home]
        for name, home in pinned.items():
            costs["release", name] = 1 - LinearExpr.sum([housings.places(name).get(home, 0)])
        self._costs = costs
        most = len(housings.content) + len(costs)
        self._amounts = [Amount(LinearExpr.sum(list(costs.values())), most)]
        if community.preferences.only_counts:
            self._amounts.append(wide_misses(housings))
        self._move_counts = MoveCounts(housings, current, search, pinned) if current else None
        self._asked: Counter[Subject] = Counter()

    def exclude(self, changes: Changes) -> None:
        """Later remedies must do without one of these changes, and should do without many."""
        model, spared = self._housings.model, []
        for subject, times in changes.subjects.items():
            spared.append(model.new_bool_var(""))
            model.add(self._costs[subject] < times).only_enforce_if(spared[-1])
        model.add_bool_or(spared)
        self._asked |= changes.subjects

    def smallest(self, start: Housing, effort: float) -> Optimum:
        """The fewest changes; then the smallest steps, where these are numbers of neighbors.

        Ties go to few moves and to few changes that earlier remedies ask for, counted alike.
        """
        ties = [self._costs[subject] for subject in self._asked]
        most = self._amounts[0].most
        if self._move_counts:
            ties.append(self._move_counts.moved.expression)
            most += self._move_counts.moved.most
        return minimize(
            self._housings,
            [*self._amounts, Amount(LinearExpr.sum(ties), most)] if ties else self._amounts,
            self._search,
            start=start,
            effort=effort,
            read=self._move_counts.housing if self._move_counts else None,
        )
