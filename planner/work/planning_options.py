"""Planning all of a workshop's options with one press."""

from __future__ import annotations

from dataclasses import dataclass

from planner.editing.options import Option, as_under, options_of
from planner.editing.placing import rehouse
from planner.editing.rooms import with_homes_of
from planner.option_figures import PlannedOption
from planner.plan import Plan
from planner.work.housing_with_rooms import find_with_rooms
from planner.work.jobs import Limits
from planner.work.stopping import NoImprovement
from solvers import InvalidInput
from solvers.text import message


@dataclass(frozen=True)
class PlannedOptions:
    options: list[PlannedOption]


def ready_options(plan: Plan) -> list[Option]:
    options = options_of(plan)
    if not plan.community.refugees:
        raise InvalidInput(message("Say first how many people you expect."))
    if not options:
        raise InvalidInput(message("Add an option first."))
    if empty := next((option for option in options if not option.uses), None):
        raise InvalidInput(
            message("Option {letter} has no site or home. Choose one.", letter=empty.letter)
        )
    return options


def plan_options(plan: Plan, limits: Limits) -> PlannedOptions:
    """Each gets an equal share of the time, so that none looks worse for having come last."""
    options, planned = ready_options(plan), []
    seconds = limits["time_limit"] and limits["time_limit"] / len(options)
    for option in options:
        own, share = as_under(plan, option), NoImprovement({**limits, "time_limit": seconds}).limits
        found = find_with_rooms(own, "auto", share)
        if limits["stop"].is_set():
            raise InvalidInput(message("Stopped before every option was planned."))
        if found.result.housing is None:
            raise InvalidInput(found.result.reason)
        housed = rehouse(with_homes_of(own, found.community), found.result.housing)
        caveat = "" if found.result.proven_aims else message("The best found so far.")
        planned.append(PlannedOption(option.letter, option.title, housed, caveat))
    return PlannedOptions(planned)
