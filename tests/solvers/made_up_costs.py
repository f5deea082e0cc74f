"""Costs that the planner does not have, each with a naive reading to hold the engines against."""

from dataclasses import fields, replace
from functools import cache

from solvers import Community, Inhabitant
from solvers.model.approvals import Counts
from solvers.model.costs import Case, CostFunction
from tests.definitions import unhappy_under


class CountsTwice(Community):
    """An unhappy resident whose id ends in an even digit counts twice."""

    def cost_of(self, agent):
        cost = super().cost_of(agent)
        return replace(cost, otherwise=2) if cost and counts_twice(agent) else cost

    def true_cost(self, housing):
        return sum(1 + counts_twice(self.agent_by_id[a]) for a in unhappy_under(self, housing))


def counts_twice(agent):
    return isinstance(agent, Inhabitant) and agent.id[-1] in "02468"


class Graded(Community):
    """The unhappy count more the more neighbors they have, and so do residents never asked."""

    def cost_of(self, agent):
        if cost := super().cost_of(agent):
            return graded(cost)
        return UNASKED if isinstance(agent, Inhabitant) else None

    def true_cost(self, housing):
        living = {i.home: i for i in self.inhabitants}
        living |= {home: self.refugee_by_id[name] for name, home in housing.items()}
        unhappy, total = unhappy_under(self, housing), 0
        for home, agent in living.items():
            around = [living[near] for near in self.neighbors[home] if near in living]
            seen = sum(self.model == "diversity" or type(a) is not type(agent) for a in around)
            if agent.id in unhappy:
                total += (2, 2, 3, 7)[min(seen, 3)]
            elif isinstance(agent, Inhabitant) and self.approval_of(agent) is None:
                total += (0, 4, 1)[min(seen, 2)]
        return total


UNASKED = CostFunction((Case(0, Counts.of([0])), Case(1, Counts.between(2, None))), otherwise=4)


@cache
def graded(cost):
    steps = Case(2, Counts.of([0, 1])), Case(3, Counts.of([2]))
    return replace(cost, cases=(*cost.cases, *steps), otherwise=7)


def with_cost(kind, community):
    return kind(**{field.name: getattr(community, field.name) for field in fields(community)})
