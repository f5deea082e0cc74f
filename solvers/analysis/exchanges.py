"""Which two households would both gain by exchanging homes."""

from __future__ import annotations

from collections import ChainMap

from solvers.model.agents import Agent, Refugee
from solvers.model.community import Community, Housing
from solvers.model.homes import Home
from solvers.rules.verdict import is_content, judge
from solvers.search import Search

_ROWS_AT_ONCE = 500


def swaps(community: Community, housing: Housing) -> tuple[tuple[str, str], ...]:
    """The pairs of housed households that may exchange homes and would both gain, sorted.

    A household gains by becoming content or, as content as before, by a smaller shortfall. What
    the exchange does to the neighbors does not count. Quadratic in those who could gain at all.
    """
    verdict = judge(community, housing)
    unhappy = set(verdict.unhappy)
    hopeful = sorted(
        (
            pair
            for pair in verdict.placements
            if pair[0].pinned is None and (pair[0].id in unhappy or pair[0].shortfall_in(pair[1]))
        ),
        key=lambda pair: pair[0].id,
    )
    if len(hopeful) < 2:
        return ()
    import numpy as np

    from solvers.engines.best_fit.fits import Fits

    households, homes = zip(*hopeful, strict=True)
    is_tempted = np.zeros((len(homes), len(homes)), dtype=bool)
    for start in range(0, len(homes), _ROWS_AT_ONCE):
        some = households[start : start + _ROWS_AT_ONCE]
        fits = Fits(community, some, homes, Search())
        is_smaller = fits.shortfall < np.diagonal(fits.shortfall, start)[:, None]
        may_be_calmed = np.array([household.id in unhappy for household in some])[:, None]
        is_tempted[start : start + len(some)] = fits.allowed & (is_smaller | may_be_calmed)

    def gains(mover: Refugee, old: Home, other: Refugee, new: Home) -> bool:
        exchanged: dict[str, Agent] = {new.id: mover, old.id: other}
        occupants = ChainMap(exchanged, verdict.occupants)  # type: ignore[arg-type]
        after = not is_content(community, mover, new.id, occupants), mover.shortfall_in(new)
        return after < (mover.id in unhappy, mover.shortfall_in(old))

    return tuple(
        (households[one].id, households[other].id)
        for one, other in np.argwhere(np.triu(is_tempted & is_tempted.T, 1)).tolist()
        if gains(*hopeful[one], *hopeful[other]) and gains(*hopeful[other], *hopeful[one])
    )
