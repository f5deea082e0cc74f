"""The codes on the letters. A code says nothing of its household."""

from __future__ import annotations

import secrets
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from datetime import date
from unicodedata import normalize

from planner.editing.basics import changed
from planner.plan import Plan
from solvers import Community
from solvers.model.agents import Agent

# No vowels, so no words, months or numbers such as 3E7; and no two signs that look alike by hand.
_LETTERS, _DIGITS = "CDFHJKMNPRTVWX", "3479"
LENGTH = 6
_TO_LATIN = str.maketrans("СНКМРТХ٣٤٧٩۳۴۷۹", "CHKMPTX34793479")


def plain(typed: str) -> str:
    """Equal for "kmt 4r7" and "KMT-4R7", also from a Ukrainian or Arabic keyboard."""
    return "".join(filter(str.isalnum, normalize("NFKC", typed).upper())).translate(_TO_LATIN)


def households_by_code(community: Community) -> dict[str, Agent]:
    """By `plain` code. One that two households share, in a file edited by hand, names neither."""
    found: dict[str, list[Agent]] = {}
    for agent in community.agent_by_id.values():
        if code := plain(agent.code):
            found.setdefault(code, []).append(agent)
    return {code: agents[0] for code, agents in found.items() if len(agents) == 1}


def new_codes(community: Community, ids: Iterable[str]) -> dict[str, str]:
    """For those that have none. One mistyped sign never gives another household's code."""
    holders = households_by_code(community)
    has_one = {agent.id for agent in holders.values()}
    near = {pattern for code in holders for pattern in _but_for_one_sign(code)}
    codes = {}
    for name in ids:
        while name not in has_one and name not in codes:
            code = secrets.choice(_LETTERS) + random_signs(LENGTH - 1)
            if near.isdisjoint(_but_for_one_sign(code)):
                near.update(_but_for_one_sign(code))
                codes[name] = f"{code[: LENGTH // 2]}-{code[LENGTH // 2 :]}"
    return codes


def random_signs(length: int) -> str:
    return "".join(secrets.choice(_LETTERS + _DIGITS) for _ in range(length))


def _but_for_one_sign(code: str) -> Iterator[str]:
    return (f"{code[:place]}?{code[place + 1 :]}" for place in range(len(code)))


def with_codes(
    plan: Plan, codes: Mapping[str, str], reply_by: Mapping[str, date | None] | None = None
) -> Plan:
    """A household that had withdrawn its answer is thereby asked again."""

    def with_code(agent: Agent) -> Agent:
        if agent.id not in codes:
            return agent
        day = (reply_by or {}).get(agent.id) or agent.reply_by
        return replace(agent, code=codes[agent.id], reply_by=day, withdrawn=False)

    return changed(
        plan,
        inhabitants=list(map(with_code, plan.community.inhabitants)),
        refugees=list(map(with_code, plan.community.refugees)),
    )
