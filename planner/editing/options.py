"""A workshop's options: each a name, and a choice of the sites and the homes on offer."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from planner.editing.basics import changed
from planner.editing.expecting import with_flats_that_fit
from planner.editing.sites import remove_site, sites_of
from planner.geography.next_door import building_key
from planner.headline import homes_on_offer
from planner.plan import Plan
from planner.rooms import Building
from solvers import Home, InvalidInput
from solvers.rules.hard_rules import pins
from solvers.text import listed, message

LETTERS = "ABCD"
LONGEST_NAME = 60
ALL_HOMES = "*"
"""Stands for every home on offer outside the sites."""


@dataclass(frozen=True)
class Choice:
    """A site, a building on offer, or all of those."""

    title: str
    homes: Sequence[Home]


@dataclass(frozen=True)
class Option:
    letter: str
    name: str
    """Empty where it goes by what it uses."""
    uses: dict[str, Choice]

    @property
    def title(self) -> str:
        return self.name or listed([choice.title for choice in self.uses.values()], most=3)

    @property
    def homes(self) -> list[Home]:
        return list({h.id: h for choice in self.uses.values() for h in choice.homes}.values())


def choices_in(plan: Plan) -> dict[str, Choice]:
    sites, taken = sites_of(plan), _spoken_for(plan)
    buildings: dict[str, list[Home]] = {name: [] for name in sites}
    for home in homes_on_offer(plan.community):
        if home.id not in taken:
            buildings.setdefault(building_key(home), []).append(home)
    each = {name: Choice(Building(homes).name, homes) for name, homes in buildings.items() if homes}
    others = [home for name in each if name not in sites for home in each[name].homes]
    everything = {ALL_HOMES: Choice(message("All homes on offer"), others)} if others else {}
    return {name: each[name] for name in sites if name in each} | everything | each


def options_of(plan: Plan) -> list[Option]:
    """Without what has been removed or taken since."""
    choices, memory = choices_in(plan) if plan.memory.options else {}, plan.memory
    return [
        Option(
            letter,
            memory.option_names.get(letter, "")[:LONGEST_NAME],
            {name: choices[name] for name in used if name in choices},
        )
        for letter, used in sorted(memory.options.items())
    ]


def add_option(plan: Plan) -> Plan:
    """It begins with the first site that no option has."""
    letter = next((letter for letter in LETTERS if letter not in plan.memory.options), None)
    if letter is None:
        raise InvalidInput(message("The wall has room for four options."))
    used = {name for names in plan.memory.options.values() for name in names}
    fresh = [n for n in choices_in(plan) if n in (*plan.memory.sites, ALL_HOMES) and n not in used]
    return set_option(plan, letter, fresh[:1])


def set_option(plan: Plan, letter: str, uses: Sequence[str]) -> Plan:
    options = {**plan.memory.options, letter: list(uses)}
    return replace(plan, memory=replace(plan.memory, options=options))


def name_option(plan: Plan, letter: str, name: str) -> Plan:
    names = {**plan.memory.option_names, letter: name.strip()[:LONGEST_NAME]}
    return replace(plan, memory=replace(plan.memory, option_names=names))


def remove_option(plan: Plan, letter: str) -> Plan:
    options = {key: used for key, used in plan.memory.options.items() if key != letter}
    names = {key: name for key, name in plan.memory.option_names.items() if key != letter}
    return replace(plan, memory=replace(plan.memory, options=options, option_names=names))


def as_under(plan: Plan, option: Option) -> Plan:
    """The other sites are not built, and the other homes are closed. Pins and tenants stay."""
    taken = _spoken_for(plan)
    for site in sites_of(plan).values():
        if site.id not in option.uses and taken.isdisjoint(site.ids):
            plan = remove_site(plan, site.id)
    unused = {h.id for h in plan.community.open_homes} - taken - {h.id for h in option.homes}
    homes = [replace(h, closed=True) if h.id in unused else h for h in plan.community.homes]
    plan = replace(plan, housing=dict(pins(plan.community)))
    return with_flats_that_fit(changed(plan, homes=homes, count_excess=True))


def _spoken_for(plan: Plan) -> set[str]:
    return {*pins(plan.community).values(), *plan.community.tenancies.values()}
