"""Random plans, with the texts that spreadsheets and parsers are likeliest to change."""

from fractions import Fraction

from hypothesis import strategies as st

from planner.geography.places import Place
from planner.geography.street_map import StreetMap
from planner.geography.streets import STREET_KINDS, Street
from planner.offers import ListMemory, Offer
from planner.plan import Plan
from solvers import Community, Home, Inhabitant, Refugee, Wish
from solvers.model.approvals import (
    MODELS,
    Alone,
    Approvals,
    Company,
    Counts,
    Exactly,
    Mix,
    Rule,
    Share,
    Shares,
)

AWKWARD = [
    *(
        "007",
        "NA",
        "12",
        "12.0",
        "1,0",
        "1-2",
        "1.2E+15",
        "=1+1",
        "#N/A",
        "TRUE",
        "-",
        "x",
        "Total",
    ),
    *("a, b", "a;b", " a", "a ", "a  b", "a\r\nb", "\0", "\x1b", "_x000D_", "x005F_", "\ufeff"),
    *('"', '""', '"a"', '" a"', "\\", "“a”", "or", "and", "nobody", "alone", "any", "nothing"),
    *(
        "any mix",
        "all of",
        "A: 1",
        "[1]",
        "Link from",
        "Link to",
        "حداد",
        "Ґудзь",
        "e\u0301",
        "\u2126",
        "😀",
        "</script>",
    ),
]
TEXTS = st.sampled_from(AWKWARD) | st.text(min_size=1, max_size=4)
METERS = st.floats(-1e5, 1e5) | st.integers(-99, 99).map(float)

_numbers = st.integers(0, 4) | st.just(46024)
_intervals = st.tuples(_numbers, st.none() | st.integers(0, 2)).map(
    lambda pair: (pair[0], None if pair[1] is None else sum(pair))
)
_counts = st.lists(_intervals, max_size=3).map(lambda intervals: Counts(tuple(intervals)))
_ranges = st.lists(
    st.fractions(Fraction(0), Fraction(1), max_denominator=7), min_size=2, max_size=2
)
_shares = st.dictionaries(TEXTS | st.just(""), _ranges, max_size=2).map(
    lambda groups: Shares(tuple(Share(group, *sorted(ends)) for group, ends in groups.items()))
)
mixes = st.lists(st.just(Alone()) | _shares, max_size=2).map(tuple).map(Mix)
_words = st.frozensets(TEXTS | st.just(""), max_size=2)
_labels = st.just("") | TEXTS
_rings = st.lists(st.tuples(METERS, METERS), max_size=4).map(tuple)
_dates = st.none() | st.dates()
_offers = st.builds(
    Offer, TEXTS, town=_labels, beds=st.none() | st.integers(0, 9), free_from=_dates
)
_choices = st.dictionaries(TEXTS, _labels, max_size=1)
_counted = st.dictionaries(TEXTS, st.dictionaries(TEXTS, st.booleans(), max_size=2), max_size=1)
_memories = st.builds(
    ListMemory,
    _choices,
    _choices,
    _choices,
    st.booleans(),
    counted=_counted,
    former_labels=_choices,
)
_streets = st.builds(
    Street,
    st.lists(st.tuples(METERS, METERS), min_size=2, max_size=3).map(tuple),
    name=_labels,
    kind=st.sampled_from(STREET_KINDS),
    no_walking=st.booleans(),
    level=st.sampled_from([None, None, "tunnel", "bridge", "square", "water"]),
)
_places = st.builds(Place, TEXTS, kind=TEXTS, x=METERS, y=METERS, name=_labels)


def approvals(others):
    some = st.frozensets(st.sampled_from(others), max_size=2) if others else st.just(frozenset())
    options = st.builds(Exactly, some) | st.builds(Rule, some, some, some, _counts)
    company = st.lists(options, max_size=2).map(tuple).map(Company)
    return st.builds(Approvals, st.none() | _counts, st.none() | company, st.none() | mixes)


def wishes(homes):
    force = {"weight": st.integers(1, 100), "must": st.booleans()}
    some = st.frozensets(st.sampled_from(homes), min_size=1) if homes else st.nothing()
    return (
        st.builds(Wish, feature=TEXTS, **force)
        | st.builds(Wish, measure=TEXTS, at_most=METERS, **force)
        | st.builds(Wish, measure=TEXTS, at_least=st.integers(0, 3), at_most=st.just(3), **force)
        | some.flatmap(lambda chosen: st.builds(Wish, homes=st.just(chosen), near=TEXTS, **force))
    )


@st.composite
def plans(draw):
    ids = draw(st.lists(TEXTS, unique=True, max_size=4))
    agents = draw(st.lists(TEXTS, unique=True, max_size=4))
    split = min(len(agents) // 2, len(ids))
    residents, refugees = agents[:split], agents[split:]
    model = draw(st.sampled_from(MODELS))
    groups = _labels if model == "diversity" else st.none() | _labels
    some_home = st.sampled_from([None, *ids])

    def traits(others):
        shown = {"label": draw(_labels), "note": draw(_labels)}
        return {"approves": draw(approvals(others)), "group": draw(groups), **shown}

    def placed():
        home = draw(some_home)
        stages = ["offered", "moved in"] if home else []
        return {"pinned": home, "stage": draw(st.sampled_from([None, *stages]))}

    community = Community(
        homes=[
            Home(
                name,
                x=draw(st.none() | METERS),
                y=draw(st.none() | METERS),
                label=draw(_labels),
                beds=draw(st.none() | st.integers(0, 9)),
                features=draw(_words),
                closed=draw(st.booleans()),
                outline=tuple(draw(st.lists(_rings, max_size=2))),
                town=draw(_labels),
                flat=draw(_labels),
                note=draw(_labels),
                listed_in=draw(_labels),
                other_addresses=draw(_words),
                free_from=draw(_dates),
                free_until=draw(_dates),
                building=draw(st.none() | TEXTS),
                measures=draw(st.dictionaries(TEXTS, METERS | st.integers(0, 999), max_size=2)),
            )
            for name in ids
        ],
        links=[(a, b) for a in ids for b in ids if a < b and draw(st.booleans())],
        inhabitants=[
            Inhabitant(name, ids[i], **traits(refugees)) for i, name in enumerate(residents)
        ],
        refugees=[
            Refugee(
                name,
                size=draw(st.integers(1, 9)),
                needs=draw(_words),
                **placed(),
                wishes=draw(st.none() | st.lists(wishes(ids), max_size=2)),
                declined=draw(st.frozensets(st.sampled_from(ids), max_size=2)) if ids else (),
                needed_from=draw(_dates),
                needed_until=draw(_dates),
                children=draw(st.none() | st.integers(0, 1)),
                priority=draw(st.integers(-2, 3)),
                waiting_since=draw(_dates),
                size_unsure=draw(st.booleans()),
                wishes_assumed=draw(st.booleans()),
                withdrawn=draw(st.booleans()),
                **traits(residents),
            )
            for name in refugees
        ],
        model=model,
        name=draw(_labels),
        most_spare_beds=draw(st.none() | st.integers(0, 3)),
    )
    housing = {name: home for name in refugees if (home := draw(some_home))}
    origin = draw(st.none() | st.tuples(st.floats(-180, 180), st.floats(-80, 80)))
    streets = StreetMap(tuple(draw(st.lists(_streets, max_size=2))))
    places = tuple(draw(st.lists(_places, max_size=2, unique_by=lambda place: place.id)))
    return Plan(
        community,
        housing,
        draw(_labels),
        origin,
        streets=streets,
        places=places,
        unmatched=tuple(draw(st.lists(_offers, max_size=2))),
        memory=draw(_memories),
    )
