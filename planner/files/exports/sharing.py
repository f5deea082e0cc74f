"""A summary that can be passed around.

It holds only totals. Even a map without names would give homes away by its shape, and a red
mark would tell what the resident there approves of.
"""

from __future__ import annotations

from datetime import date

from planner.files.exports.findings import findings_of
from planner.files.exports.pages import templates
from planner.headline import homes_on_offer
from planner.plan import Plan
from planner.silence import has_asked_anybody, neighbors_of
from solvers import Result
from solvers.text import ENGLISH, Language

SMALLEST_CROWD = 5
"""How many content households an unhappy one must be able to hide among."""


def write_shared_report(plan: Plan, result: Result | None, language: Language = ENGLISH) -> bytes:
    community, verdict = plan.community, plan.verdict
    findings = findings_of(plan, result)
    page = templates(language).get_template("summary.html")
    # The template is given numbers and fixed sentences, never the plan.
    return page.render(
        today=community.today or date.today(),
        findings=findings,
        homes=len(community.homes),
        residents=len(community.inhabitants),
        open_homes=len(homes_on_offer(community)),
        households=len(community.refugees),
        housed=len(verdict.housing),
        not_asked=len(verdict.to_ask) if has_asked_anybody(community) else None,
        unhappy=len(verdict.unhappy) if _hides_everyone(plan) else None,
    ).encode()


def _hides_everyone(plan: Plan) -> bool:
    """Whether the number of unhappy says little about any one household.

    The crowd is only those beside a newcomer who have answered: locals know who they are.
    """
    community, verdict = plan.community, plan.verdict
    crowd = neighbors_of(verdict)
    return sum(map(community.has_answered, crowd)) - len(verdict.unhappy) >= SMALLEST_CROWD
