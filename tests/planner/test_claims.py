"""Every sentence with “content”, “everybody” or “proven” is true wherever it is said.

The page, the phone and the exports are written in a language that only notes each template. The
templates come from the source, so a new one fails here until it is given its meaning.
"""

import re
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from gettext import NullTranslations
from itertools import count
from threading import Event

import pytest
import streamlit as st

from planner import Plan
from planner.editing.households import with_everybody_answered
from planner.files.exports import EXPORTS
from planner.files.exports.findings import findings_of
from planner.languages.extraction import extracted
from planner.room import phone_page
from planner.room.room import Visit
from planner.store.rooms import Invitation
from planner.teaching.lessons import Attempt
from planner.teaching.puzzles import Puzzle
from planner.teaching.race import Race
from planner.teaching.town import Town
from planner.ui import searching
from planner.ui.classroom import town as whole_town
from planner.ui.panel.advice import questions
from planner.ui.session import Session
from planner.ui.views import planning
from planner.work.jobs import Job
from planner.work.open_community import OpenCommunity
from solvers import (
    Community,
    Home,
    Inhabitant,
    InvalidInput,
    Refugee,
    approves,
    find_housing,
    solve,
)
from solvers.analysis import capacity, closest
from solvers.model.approvals import MODELS
from solvers.rules.goals import GOALS
from solvers.text import Language, in_language
from tests.definitions import (
    discontent_of,
    housings_in_turn,
    lawful_housings,
    random_casework,
    score_of,
)
from tests.planner.casework import RIVALS
from tests.solvers.analysis.small_communities import cottages
from tests.solvers.test_discontent import street

CUTS = (None, 0, 6, 25)
"""After how many looks at the Stop button it is pressed."""
UNLIMITED = {"time_limit": None, "stop": Event(), "on_progress": None}


@dataclass(frozen=True)
class Case:
    plan: Plan
    """The one on the screen."""
    answer: object = None
    ask_again: object = None
    """Gives the answer of a search that runs to its end, where this one may not have."""
    about: str | None = None

    def scores(self, size, only=None):
        town = self.plan.community
        housings = lawful_housings(town, size)
        return [score_of(town, h) for h in housings if only is None or h.keys() == only.keys()]

    def is_best(self, aims, of_any_households=False):
        housing = self.plan.housing
        rivals = self.scores(len(housing), None if of_any_households else housing)
        return min(rivals)[:aims] == score_of(self.plan.community, housing)[:aims]

    def is_least(self, aims):
        """By the discontent, which ranks as the number unhappy does unless the town weighs it."""
        town, housing = self.plan.community, self.plan.housing

        def score(each):
            return (discontent_of(town, each), *score_of(town, each)[1:])[:aims]

        rivals = (h for h in lawful_housings(town, len(housing)) if h.keys() == housing.keys())
        return min(map(score, rivals)) == score(housing)

    def most_that_fit(self):
        sizes = range(len(self.plan.community.refugees) + 1)
        return max((k for k in sizes if any(not s[0] for s in self.scores(k))), default=None)

    def somebody_must_mind(self):
        return self.most_that_fit() != len(self.plan.community.refugees)

    def content(self):
        verdict = self.plan.verdict
        at_home = {agent.id for agent in verdict.occupants.values()}
        return at_home.difference(verdict.not_asked, verdict.unhappy)

    def agrees(self, figures):
        return not self.ask_again or figures(self.answer) == figures(self.ask_again())


MEANINGS = {
    r"everybody.*content": lambda c: not c.plan.verdict.not_asked,
    r"^(Proven: )?everybody is housed": lambda c: not c.plan.verdict.unhoused,
    r"^(Proven: )?everybody is (housed,? and|content!)": lambda c: not c.plan.verdict.unhappy,
    r"^Everybody whom this plan": lambda c: not c.plan.verdict.to_ask,
    r"^Not everybody has answered": lambda c: c.plan.verdict.to_ask,
    r"^✓ .+ is content": lambda c: c.about in c.content(),
    r"^(✓ )?content\.?$": lambda c: c.content(),
    r"^Nothing needs to change": lambda c: not c.somebody_must_mind(),
    r"^Found .* to house everybody": lambda c: c.answer.options,
    r"of these households has fewer|whose turn it is leaves fewer": lambda c: c.is_best(1),
    r"no housing has fewer\.|of (this many households|everybody) leaves fewer": (
        lambda c: c.is_best(1, of_any_households=True)
    ),
    r"households has less discontent": lambda c: c.is_least(1),
    r"better: that is proven|meets the wishes better\.": lambda c: c.is_least(2),
    r"no housing is better|fits the households better|such housing has less": (
        lambda c: c.is_least(3)
    ),
    r"No more fit|houses more|no more do": lambda c: c.most_that_fit() == len(c.plan.housing),
    r"no way of housing|matter of numbers|^Every housing|No, proven": Case.somebody_must_mind,
    r"no plan has fewer than": lambda c: all(
        score_of(c.plan.community, h)[0] for h in housings_in_turn(c.plan.community)
    ),
    r"^Every point is proven": lambda c: c.agrees(lambda a: a.curve),
    r"^That is proven": lambda c: c.agrees(lambda a: a.front),
    r"proven that no such plan": lambda c: c.agrees(lambda a: a.reason),
    r"fewer changes are not enough": lambda c: c.agrees(
        lambda a: [len(way.changes) for way in a.options[:1]]
    ),
}
NO_CLAIM = re.compile(
    r"not proven|nothing proven"
    # Keys, headings, buttons, tasks and conditions.
    r"|^\{count\} content$|is content only if|content if one|is never content|Green ✓"
    r"|^Once everybody|^Move everybody|^Ask everybody|^Everybody (says|has a home)"
    r"|everybody (stays green|green|looks|gets|can be pleased)|m for everybody"
    # About files and pages, and the manual's.
    r"|Its content is|main content|^\*\*",
    re.IGNORECASE,
)


def claims():
    entries = (entry for entry in extracted() if entry.id and entry.context != "satisfied")
    templates = {entry.id[1] if entry.pluralizable else entry.id for entry in entries}
    words = re.compile(r"(?<!\{)\b(content|everybody|proven)\b", re.IGNORECASE)
    return {text for text in templates if words.search(text) and not NO_CLAIM.search(text)}


class Notes(NullTranslations):
    def __init__(self):
        super().__init__()
        self.said = set()

    def gettext(self, template):
        self.said.add(template.removeprefix("status of a household\x04"))
        return template

    def ngettext(self, one, many, number):
        return self.gettext(many)


class Impatient(Event):
    def __init__(self, cut):
        super().__init__()
        self._looks, self._cut = count(), cut

    def is_set(self):
        return self._cut is not None and next(self._looks) >= self._cut


def towns():
    """In each, some have not been asked; and the same once everybody has answered."""
    hub = Community(
        [Home("hub"), *(Home(f"{kind}{n}") for n in range(7) for kind in "pe")],
        [(f"p{n}", f"e{n}") for n in range(7)],
        [Inhabitant(f"h{n}", f"p{n}", approves=approves("0")) for n in range(7)],
        [Refugee("r0"), Refugee("r1")],
    )
    roomy = Community([Home("1", beds=2), Home("2", beds=3)], refugees=[Refugee("r")])
    drawn = [RIVALS.community, hub, roomy, cottages(["0", "0"], 1), cottages(["0", "0-1"], 3)]
    drawn += [cottages(["2"], 1), cottages(["0-1"], 1), cottages(["0"] * 7, 1)]
    odd_ring = cottages(["1"] * 7, 3)
    more = [(f"p{n}", f"e{(n + 1) % 7}") for n in range(7)]
    drawn += [cottages(["1"] * 7, 6), replace(odd_ring, links=[*odd_ring.links, *more])]
    chance = [random_casework(seed, m, most_refugees=3) for m in MODELS for seed in range(3)]
    dear = [Home(str(rent), measures={"rent": rent}) for rent in (500, 600, 700)]
    thrifty = Community(dear, refugees=[Refugee("r0"), Refugee("r1")], keep_low="rent")
    heaped = street("0", "0-1", None, homes=4, count_excess=True, count_unasked=True)
    aside = replace(
        heaped, links=heaped.links[2:], homes=[replace(h, beds=2) for h in heaped.homes]
    )
    for town in (*drawn, *chance, thrifty, aside):
        yield Plan(town)
    for town in drawn[2:7]:
        yield with_everybody_answered(Plan(town))


def in_the_library(plan, cut, language):
    for search in (find_housing, *(partial(solve, goal=goal) for goal in GOALS)):
        result = search(plan.community, stop=Impatient(cut))
        shown = replace(plan, housing=result.housing or {})
        # A search may also end between two aims, or with the best and no proof of it.
        weaker = [
            replace(result, proven=False, proven_aims=k) for k in range(result.proven_aims or 0)
        ]
        findings = [findings_of(shown, each).proof for each in (result, None, *weaker)]
        lane = Race(None, 1, {"auto": result}, {}).answer_of("auto")
        for text in (result.reason, *findings, lane):
            in_language(text, language)
        yield Case(shown)
    if plan.community.preferences.only_counts:
        answer = closest(plan.community, stop=Impatient(cut))
        in_language(answer.reason, language)
        shown = replace(plan, housing=answer.housing or {})
        yield Case(shown, answer, partial(closest, plan.community))


def in_the_classroom(plan, cut, language):
    town = Town(plan, capacity(plan.community, stop=Impatient(cut)))
    if town.capacity.curve[0] == 0:  # as in the lesson
        in_language(whole_town._how_many_fit(town), language)
        yield Case(Plan(*town.capacity.housing_at(town.most_that_fit)))
    with suppress(InvalidInput):
        attempt = Attempt.afresh(Puzzle(plan.community)).shown()
        in_language(attempt.outcome or "", language)
        yield Case(attempt.plan)


def on_the_page(plan, cut, language, workspace, monkeypatch):
    class CutShort(Job):
        def __init__(self, *arguments):
            super().__init__(*arguments)
            self._stop = Impatient(None if cut is None else cut + 1)

    def look(**case):
        planning._panel(session)
        return Case(session.proposal.plan if session.proposal else session.plan, **case)

    def wait():
        searching.running(session).done.wait()
        session.attempt(lambda: searching.collect(session))

    session = Session(OpenCommunity.unsaved(workspace, plan))
    monkeypatch.setattr(searching, "Job", CutShort)
    if plan.community.refugees:
        searching.find(session)
        wait()
    for session.presenting in (True, False):
        yield look()
    for title in questions._QUESTIONS:
        questions.ask(session, title)
        wait()
        questions.greet(session)
        answer = session.answered and session.answered.answer
        ask_again = partial(questions._QUESTIONS[title].search, session.plan, UNLIMITED)
        yield look(answer=answer, ask_again=None if cut is None else ask_again)
    session.close_answer()
    session.asking = True
    yield look()
    if cut is None:
        yield from taken_away(session, language)
        for home, agent in session.plan.verdict.occupants.items():
            session.select([home])
            yield look(about=agent.id)


def taken_away(session, language):
    plan, result = session.plan, session.opened.state.finding
    for kind in ("report", "placements-xlsx", "shared-report"):
        EXPORTS[kind].write(plan, result, language)
        yield Case(plan)
    room = Invitation("", "", "", 0, shows_verdicts=True)
    for agent in plan.community.agent_by_id.values():
        phone_page.standing(Visit(room, plan, agent, True), language)
        yield Case(plan, about=agent.id)


@pytest.fixture
def language():
    st.session_state["language"] = Language("en_GB", Notes())
    yield st.session_state["language"]
    st.session_state.clear()


@pytest.mark.slow
def test_every_claim_holds_with_unasked_people_and_searches_cut_short(
    language, workspace, monkeypatch
):
    meanings = {
        claim: [holds for words, holds in MEANINGS.items() if re.search(words, claim, re.I)]
        for claim in claims()
    }
    assert [claim for claim, tests in meanings.items() if not tests] == []
    said, never_said, untrue = language.catalog.said, set(meanings), {}
    for plan in towns():
        for cut in CUTS:
            for cases in (
                in_the_library(plan, cut, language),
                in_the_classroom(plan, cut, language),
                on_the_page(plan, cut, language, workspace, monkeypatch),
            ):
                for case in cases:
                    for claim in said & meanings.keys():
                        if not all(holds(case) for holds in meanings[claim]):
                            untrue.setdefault(claim, (cut, case))
                    never_said -= said
                    said.clear()
    assert (untrue, never_said) == ({}, set())
