"""Small random communities, and their answers by trying every housing.

The approvals are judged here from the definitions, without the library's verdict.
"""

import random
from fractions import Fraction
from itertools import combinations, permutations

from solvers import Community, Home, Inhabitant, Refugee, approves
from solvers.approvals import Alone, Exactly, Oracle

GROUPS = ["larks", "owls", "doves"]
SHARES = ["0", "1/4", "1/3", "1/2", "2/3", "1"]


def random_community(seed, model, *, hard_rules=False, homes=(3, 8), most_refugees=3):
    rng = random.Random(f"{model} {seed}")
    ids = [f"p{number}" for number in range(rng.randint(*homes))]
    density = rng.choice([0.2, 0.4, 0.7])
    lived_in = rng.sample(ids, rng.randint(0, len(ids) * 2 // 3))
    empty = [home for home in ids if home not in lived_in]
    residents = [f"h{number}" for number in range(len(lived_in))]
    arrivals = [f"r{number}" for number in range(rng.randint(0, most_refugees))]

    def sometimes(chance, value, otherwise=None):
        return value if hard_rules and rng.random() < chance else otherwise

    def traits(others):
        approval = _random_approval(rng, model, others) if rng.random() < 0.75 else None
        return {"group": rng.choice(GROUPS), "approves": approves(**{model: approval})}

    return Community(
        homes=[
            Home(
                home,
                beds=sometimes(0.4, rng.randint(1, 4)),
                features=sometimes(0.5, ["step-free"], []),
                closed=sometimes(0.1, True, False),
            )
            for home in ids
        ],
        links=[pair for pair in combinations(ids, 2) if rng.random() < density],
        inhabitants=[
            Inhabitant(name, home, **traits(arrivals))
            for name, home in zip(residents, lived_in, strict=True)
        ],
        refugees=[
            Refugee(
                name,
                size=sometimes(0.4, rng.randint(2, 4), 1),
                needs=sometimes(0.2, ["step-free"], []),
                pinned=sometimes(0.15, rng.choice(empty)),
                **traits(residents),
            )
            for name in arrivals
        ],
        model=model,
    )


def _random_approval(rng, model, others):
    def counts():
        low = rng.choice([0, 0, 0, 1, 2])
        ticked = [number for number in range(4) if rng.random() < 0.6]
        return rng.choice([f"{low}-{low + rng.randint(0, 2)}", f"{low}+", ticked])

    def some():
        return [name for name in others if rng.random() < 0.35]

    def company():
        rule = {"all_of": some(), "any_of": some(), "none_of": some(), "count": counts()}
        return rng.choice([some(), {key: rule[key] for key in rule if rng.random() < 0.45}])

    def mix():
        ranges = {g: sorted(rng.choices(SHARES, k=2), key=Fraction) for g in GROUPS}
        chosen = rng.sample(GROUPS, rng.choice([1, 1, 2]))
        return "alone" if rng.random() < 0.15 else {group: ranges[group] for group in chosen}

    if model == "anonymous":
        return counts()
    option = company if model == "hedonic" else mix
    return [option() for _ in range(rng.choice([0, 1, 1, 2, 2, 2, 3, 3, 3, 3]))]


def lawful_housings(community, size):
    """Every housing of exactly `size` households that keeps the hard rules."""
    lived_in = {inhabitant.home for inhabitant in community.inhabitants}
    homes = [home for home in community.homes if home.id not in lived_in and not home.closed]
    for chosen in combinations(community.refugees, size):
        if any(r.pinned and r not in chosen for r in community.refugees):
            continue
        for places in permutations(homes, size):
            if all(
                r.pinned in (None, home.id)
                and (home.beds is None or home.beds >= r.size)
                and r.needs <= home.features
                for r, home in zip(chosen, places, strict=True)
            ):
                yield {r.id: home.id for r, home in zip(chosen, places, strict=True)}


def unhappy_under(community, housing):
    living = {inhabitant.home: inhabitant for inhabitant in community.inhabitants}
    living |= {housing[r.id]: r for r in community.refugees if r.id in housing}
    around = {home: [] for home in living}
    for one, other in community.links:
        if one in living and other in living:
            around[one].append(living[other])
            around[other].append(living[one])
    return sorted(
        agent.id
        for home, agent in living.items()
        if not _approves(community.model, agent, around[home])
    )


def _approves(model, agent, neighbors):
    approval = getattr(agent.approves, model)
    across = {other.id for other in neighbors if type(other) is not type(agent)}
    if approval is None:
        return True
    if model == "anonymous":
        return isinstance(agent, Refugee) or _within(approval, len(across))
    if isinstance(approval, Oracle):
        return approval.function(frozenset(across))
    if model == "hedonic":
        return any(_company_holds(option, across) for option in approval.options)
    return any(_mix_holds(option, neighbors) for option in approval.options)


def _within(counts, number):
    return any(low <= number and (high is None or number <= high) for low, high in counts.intervals)


def _company_holds(option, company):
    if isinstance(option, Exactly):
        return option.ids == company
    return (
        not option.all_of - company
        and not option.none_of & company
        and (not option.any_of or bool(option.any_of & company))
        and _within(option.count, len(company))
    )


def _mix_holds(option, neighbors):
    if isinstance(option, Alone):
        return not neighbors
    return all(
        share.low
        <= Fraction(sum(other.group == share.group for other in neighbors), len(neighbors) or 1)
        <= share.high
        for share in option.shares
    )


def true_curve(community):
    """The fewest unhappy for each number housed; None where the hard rules allow no housing."""
    return [
        min(
            (len(unhappy_under(community, h)) for h in lawful_housings(community, size)),
            default=None,
        )
        for size in range(len(community.refugees) + 1)
    ]


def true_answers(community):
    """Each goal's best value; None (for respect: False) where it is impossible."""
    curve = true_curve(community)
    return {
        "respect": curve[-1] == 0,
        "fewest-unhappy": curve[-1],
        "most-housed": max((size for size, cost in enumerate(curve) if cost == 0), default=None),
    }


def value_of(result):
    """A result's value, in the form of `true_answers`."""
    if result.goal == "respect":
        return result.status == "found"
    if result.status != "found":
        return None
    return len(result.housing if result.goal == "most-housed" else result.unhappy)
