"""Who lives where, by an office's list. It moves households on, and turns nobody out."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from datetime import date

from planner.editing.basics import changed
from planner.editing.households import remove_households
from planner.editing.offers import is_a_stand_in
from planner.editing.stale_lists import WHERE, LastListed
from planner.editing.stays import Event, Standing, claims, recorded, why_taken
from planner.files.common.preview import Notes
from planner.files.lists.lodgings import Lodgings, lent
from planner.files.lists.reports import Report, is_news
from planner.history import Stay
from planner.plan import Plan
from solvers import Community
from solvers.text import joined, listed, message, quoted

_MOST_NAMED = 12
_NEWS: Mapping[Standing, Callable[[str], str]] = {
    "moved in": lambda names: message("Moved in: {households}.", households=names),
    "offered": lambda names: message("Offered a home: {households}.", households=names),
    "waiting": lambda names: message("Moved out, and waiting: {households}.", households=names),
    "left": lambda names: message("Left: {households}.", households=names),
}


def with_tenancies(
    plan: Plan,
    reports: Sequence[Report],
    last_listed: LastListed,
    today: date,
    with_homes: bool,
    notes: Notes,
) -> Plan:
    """The plan has every household that is reported on. Lists of homes came `with_homes`."""
    stays = defaultdict[str, list[Stay]](list)
    for stay in plan.stays:
        stays[stay.household].append(stay)
    community = plan.community
    lodgings = (
        Lodgings(plan, with_homes) if any(report.said.address for report in reports) else None
    )
    for report in reports:
        if lodgings and report.said.address:
            lodgings.find(report)
        elif report.is_placed:
            _take_its_own_home(report, community)
    news = [
        report
        for report in reports
        for name in [report.household.id]
        if is_news(report, community, stays[name], last_listed.of("household", name))
    ]
    plan = lodgings.applied(news) if lodgings else plan
    community = plan.community
    _stop_double_lettings(community, news)
    events = [_event(report, today) for report in news if report.is_clear]
    past = [_past_stay(report, community, stays[report.household.id]) for report in reports]
    _note_news(community, events, notes)
    plan = _with_holds(_with_homes_emptied(plan, events), reports, last_listed, notes)
    plan = recorded(plan, events) if events else plan
    return replace(plan, stays=(*plan.stays, *filter(None, past)))


def _take_its_own_home(report: Report, community: Community) -> None:
    """Without an address, "moved in" means the home that it has, or was offered."""
    household = report.household
    own = report.said.standing == "moved in" and community.tenancies.get(household.id)
    report.home = own or (household.pinned if household.stage else report.home)
    report.obstacle = "" if report.home else message("The row gives no address.")


def _stop_double_lettings(community: Community, news: Sequence[Report]) -> None:
    """A household may follow another into a home, but only if that one's move is taken too."""
    holders = claims(community)
    while True:
        moving = [r for r in news if r.is_clear]
        leaving = {r.household.id for r in moving if r.said.standing != "offered"}
        first: dict[str, str] = {}
        for report in (r for r in moving if r.is_placed and r.home):
            assert report.home
            holder, resident = holders.get(report.home), community.inhabitant_at.get(report.home)
            if holder and holder.id not in (report.household.id, *leaving):
                first[report.home] = holder.name
            elif resident and not is_a_stand_in(resident, community):
                first[report.home] = resident.name
            if report.home in first:
                report.obstacle = why_taken(community, report.home, first[report.home])
            first.setdefault(report.home, report.household.name)
        if all(report.is_clear for report in moving):
            return


def _event(report: Report, today: date) -> Event:
    said, name = report.said, report.household.id
    assert said.standing
    match said.standing:
        case "offered":
            return Event(name, "offered", report.home, said.offered_on or today)
        case "moved in":
            return Event(name, "moved in", report.home, said.moved_in_on)
        case _:
            return Event(name, said.standing, None, said.moved_out_on)


def _past_stay(report: Report, community: Community, known: Sequence[Stay]) -> Stay | None:
    """One that was over before the planner heard of it."""
    said, household = report.said, report.household
    if report.is_placed or not (said.address and said.moved_out_on):
        return None
    is_known = any(s.moved_out_on == said.moved_out_on or s.home == report.home for s in known)
    if is_known or household.id in community.tenancies:
        return None
    return Stay(
        household.id,
        home=report.home,
        address=said.address.title,
        size=household.size,
        moved_in_on=said.moved_in_on,
        moved_out_on=said.moved_out_on,
    )


def _with_homes_emptied(plan: Plan, events: Sequence[Event]) -> Plan:
    """Of the stand-ins that a map puts in every house."""
    residents = plan.community.inhabitant_at
    stand_ins = [
        residents[event.home] for event in events if event.home and event.home in residents
    ]
    plan = lent(plan, (resident.home for resident in stand_ins))
    return remove_households(plan, [resident.id for resident in stand_ins])


def _with_holds(
    plan: Plan, reports: Sequence[Report], last_listed: LastListed, notes: Notes
) -> Plan:
    """Whoever may not be waiting any more gets no home, until somebody says where it stands."""
    households, held = dict(plan.community.refugee_by_id), []
    for report in reports:
        household = report.household
        if report.obstacle:
            report.doubt(report.obstacle)
        is_repeated = WHERE in last_listed.repeated("household", household.id, report.facts)
        has_a_home = household.pinned or household.id in plan.community.tenancies
        if report.is_clear and report.said.words:
            household = replace(household, on_hold="")
        elif not (report.is_clear or is_repeated or has_a_home):
            household = replace(household, on_hold=report.said.words)
        households[household.id] = household
        held += [quoted(household.name)] if household.on_hold else []
    if held:
        names = listed(held, most=_MOST_NAMED)
        notes.warnings.append(
            message(
                "On hold, and given no home until that is settled: {households}.", households=names
            )
        )
    return changed(plan, refugees=households.values())


def _note_news(community: Community, events: Sequence[Event], notes: Notes) -> None:
    def named(event: Event) -> str:
        name = quoted(community.refugee_by_id[event.household].name)
        return joined([name, community.home_by_id[event.home].name], " → ") if event.home else name

    for standing, sentence in _NEWS.items():
        if names := [named(event) for event in events if event.standing == standing]:
            notes.summary.append(sentence(listed(names, most=_MOST_NAMED)))
