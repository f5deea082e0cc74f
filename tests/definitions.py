"""Small random communities, and their answers by trying every housing.

The approvals are judged here from the definitions, without the library's verdict.
"""

import random
from dataclasses import replace
from datetime import date, timedelta
from fractions import Fraction
from itertools import combinations, permutations
from math import ceil

from solvers import Community, Home, Inhabitant, Refugee, Wish, approves
from solvers.model.approvals import Alone, Exactly, MixOracle, Oracle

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


def random_casework(seed, model, *, homes=(4, 8), most_refugees=5):
    """With wishes, musts, dates, refusals and a queue, and often with too few homes."""
    town = random_community(seed, model, hard_rules=True, homes=homes, most_refugees=most_refugees)
    rng = random.Random(f"casework {model} {seed}")
    ids = [home.id for home in town.homes]

    def day(chance):
        return date(2027, rng.randint(1, 3), 1) if rng.random() < chance else None

    def later_day(chance):
        return date(2028, rng.randint(1, 3), 1) if rng.random() < chance else None

    def wish():
        subject = rng.choice(
            [
                {"feature": "step-free"},
                {"homes": rng.sample(ids, 2)},
                {"measure": "rent", "at_most": rng.choice([500, 600])},
                {"measure": "floor", "at_least": 1, "at_most": 2},
            ]
        )
        return Wish(**subject, weight=rng.choice([1, 1, 2, 7]), must=rng.random() < 0.08)

    def offered(home):
        measures = {"rent": rng.choice([500, 600, 700]), "floor": rng.randint(0, 3)}
        known = {name: number for name, number in measures.items() if rng.random() < 0.85}
        return replace(home, measures=known, free_from=day(0.3), free_until=later_day(0.3))

    def asked(household):
        return replace(
            household,
            wishes=[wish() for _ in range(rng.randint(0, 3))] if rng.random() < 0.85 else None,
            declined=rng.sample(ids, rng.random() < 0.2),
            needed_from=day(0.3),
            needed_until=later_day(0.3),
            priority=rng.choice([0, 0, 0, 1]),
            waiting_since=day(0.6),
        )

    return replace(
        town,
        homes=[offered(home) for home in town.homes],
        refugees=[asked(household) for household in town.refugees],
        most_spare_beds=rng.choice([None, None, None, 0, 1]),
    )


def random_office(seed, model, **size):
    """Casework with a today, tenants, leases near their ends, rooms for one kind, and rents."""
    town = random_casework(seed, model, **size)
    rng = random.Random(f"office {model} {seed}")
    today = date(2027, 2, 1)

    def day(chance):
        days = rng.choice([-40, -1, 0, 29, 30, 31, 60, 61, 90])
        return today + timedelta(days) if rng.random() < chance else None

    def leased(home):
        return replace(
            home,
            measures=dict(home.measures)
            | ({"rent": rng.choice([-3, 499.5, 830])} if rng.random() < 0.3 else {}),
            free_from=day(0.3),
            free_until=day(0.3),
            only_for=rng.sample(["woman", "man"], rng.randint(0, 2))
            if rng.random() < 0.15
            else None,
            occupied_by="somebody" if rng.random() < 0.05 else None,
        )

    def listed(household):
        empty = [home.id for home in town.homes if home.id not in town.inhabitant_at]
        return replace(
            household,
            pinned=household.pinned or (rng.choice(empty) if rng.random() < 0.15 else None),
            stage=rng.choice([None, "offered", "moved in", "moved in"]),
            needed_from=day(0.25),
            needed_until=day(0.25),
            kind=rng.choice([None, "woman", "man"]),
            on_hold="?" if rng.random() < 0.05 else "",
        )

    return replace(
        town,
        homes=map(leased, town.homes),
        refugees=map(listed, town.refugees),
        today=rng.choice([today, today, today, None]),
        move_in_within=30,
        stay_at_least=rng.choice([0, 30, 60]),
        keep_low=rng.choice([None, "rent", "rent", "floor"]),
        offers_stand=rng.random() < 0.3,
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
    homes = [home for home in community.homes if home.id not in lived_in]
    pins = {r.pinned for r in community.refugees}
    homes = [home for home in homes if not home.closed or home.id in pins]
    for chosen in combinations(community.refugees, size):
        if any(r.pinned and r not in chosen for r in community.refugees):
            continue
        for places in permutations(homes, size):
            if all(_may_live(community, r, home) for r, home in zip(chosen, places, strict=True)):
                yield {r.id: home.id for r, home in zip(chosen, places, strict=True)}


def _may_live(community, household, home):
    def in_order(first, second):
        return first is None or second is None or first <= second

    is_a_fact = household.stage == "moved in" or (household.stage and community.offers_stand)
    if household.pinned and is_a_fact:
        return household.pinned == home.id
    needed_from, needed_until = _dates_needed(community, household, home)
    return (
        household.pinned in (None, home.id)
        and not (home.closed or home.occupied_by or household.on_hold)
        and (home.only_for is None or household.kind in home.only_for)
        and in_order(household.size, home.beds)
        and household.needs <= home.features
        and home.id not in household.declined
        and in_order(home.free_from, needed_from)
        and in_order(needed_until, home.free_until)
        and all(_meets(home, wish) for wish in household.wishes or () if wish.must)
        and (household.pinned or in_order(_spare(household, home), community.most_spare_beds))
    )


def _dates_needed(community, household, home):
    today, start, end = community.today, household.needed_from, household.needed_until
    if today is None or household.pinned:
        return start, end
    moving_in = max(day for day in (today, start, home.free_from) if day)
    return (
        max(start, today) if start else today + timedelta(community.move_in_within),
        max(end, today) if end else moving_in + timedelta(community.stay_at_least),
    )


def _meets(home, wish):
    if wish.measure is None:
        return wish.feature in home.features or home.id in (wish.homes or ())
    number = home.measures.get(wish.measure)
    low, high = (number if end is None else end for end in (wish.at_least, wish.at_most))
    return number is not None and low <= number <= high


def _spare(household, home):
    return 0 if home.beds is None else max(home.beds - household.size, 0)


def _shortfall(household, home):
    weighed = [wish for wish in household.wishes or () if not wish.must]
    missed = sum(wish.weight for wish in weighed if not _meets(home, wish))
    return ceil(Fraction(100 * missed, sum(wish.weight for wish in weighed) or 1))


def score_of(community, housing):
    """The unhappy, the shortfall, and the spare beds or the total of `keep_low`."""
    pairs = [(community.refugee_by_id[r], community.home_by_id[h]) for r, h in housing.items()]
    return (
        len(unhappy_under(community, housing)),
        sum(_shortfall(*pair) for pair in pairs),
        sum(_kept_low(community, *pair) for pair in pairs),
    )


def discontent_of(community, housing):
    if community.model != "anonymous":
        return 100 * len(unhappy_under(community, housing))

    def felt(counts, number):
        steps = [abs(number - other) for other in range(50) if _within(counts, other)]
        return 100 * min(min(steps, default=1), 50 if community.count_excess else 1)

    answers = [i.approves.anonymous for i in community.inhabitants if i.approves.anonymous]
    total = 0
    for resident in community.inhabitants:
        number = len(set(housing.values()).intersection(community.neighbors[resident.home]))
        if resident.approves.anonymous:
            total += felt(resident.approves.anonymous, number)
        elif number and answers and community.count_unasked:
            total += ceil(Fraction(sum(felt(counts, number) for counts in answers), len(answers)))
    return total


def _kept_low(community, household, home):
    if not (measure := community.keep_low):
        return _spare(household, home)
    homes = [other for other in community.homes if other.id not in community.inhabitant_at]
    highest = max((h.measures[measure] for h in homes if measure in h.measures), default=0)
    return ceil(home.measures.get(measure, highest))


def housings_in_turn(community):
    """Every lawful housing of just those whose turn it is; none where a pin breaks a rule."""
    sizes = range(len(community.refugees) + 1)
    lawful = [housing for size in sizes for housing in lawful_housings(community, size)]
    served = set()
    for household in sorted(
        community.refugees, key=lambda r: (not r.pinned, -r.priority, r.waiting_since or date.max)
    ):
        if any(served | {household.id} <= housing.keys() for housing in lawful):
            served.add(household.id)
    return [housing for housing in lawful if housing.keys() == served]


def true_best_fit(community):
    """Who is housed, and the best score; None where that is impossible."""
    scored = ((sorted(h), score_of(community, h)) for h in housings_in_turn(community))
    return min(scored, default=None)


def true_front(community):
    points = {score_of(community, housing)[:2] for housing in housings_in_turn(community)}
    return sorted(
        point
        for point in points
        if not any(other[0] <= point[0] and other[1] <= point[1] for other in points - {point})
    )


def true_moves(community, housing):
    """Every jump and every swap by which all who move gain, as their new homes."""

    def standing(name, under):
        household, home = community.refugee_by_id[name], community.home_by_id[under[name]]
        return name in unhappy_under(community, under), _shortfall(household, home)

    def gains(name, under):
        household, home = community.refugee_by_id[name], community.home_by_id[under[name]]
        is_better = standing(name, under) < standing(name, housing)
        return is_better and _may_live(community, household, home)

    taken = {*housing.values(), *(inhabitant.home for inhabitant in community.inhabitants)}
    names, empty = sorted(housing), [home.id for home in community.homes if home.id not in taken]
    moves = [{name: home} for name in names for home in empty]
    moves += [{one: housing[other], other: housing[one]} for one, other in combinations(names, 2)]
    return [move for move in moves if all(gains(name, housing | move) for name in move)]


def behind_functions(community):
    """The same approvals, given as functions."""

    def hidden(agent):
        approval = community.approval_of(agent)
        return replace(agent, approves=approves(**{community.model: approval and approval.accepts}))

    return replace(
        community,
        inhabitants=map(hidden, community.inhabitants),
        refugees=map(hidden, community.refugees),
    )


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
    if isinstance(approval, MixOracle):
        groups = [other.group for other in neighbors]
        return approval.function({g: Fraction(groups.count(g), len(groups)) for g in groups})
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
        "best-fit": true_best_fit(community),
    }


def value_of(result):
    """A result's value, in the form of `true_answers`."""
    if result.goal == "respect":
        return result.status == "found"
    if result.status != "found":
        return None
    if result.goal == "best-fit":
        community = result.verdict.community
        score = score_of(community, result.housing) if community.keep_low else result.verdict.score
        return sorted(result.housing), score
    return len(result.housing if result.goal == "most-housed" else result.unhappy)
