"""The few words under a symbol that say what a household approves."""

from __future__ import annotations

from planner.teaching.groups import with_groups_named
from solvers import Community
from solvers.model.approvals import ANY_COUNT, Approval, Company, Counts, Mix
from solvers.model.descriptions import describe, describe_interval
from solvers.text import Language, for_display, in_context, listed, message


def spelled_out(community: Community, approval: Approval, language: Language) -> str:
    """For a lesson. Each option begins a line."""
    first, *others = _options(community, approval)
    options = [
        message("wants {approved}", approved=first),
        *(in_context("after “wants …”", "or {approved}", approved=other) for other in others),
    ]
    return "\n".join(for_display(with_groups_named(option), language) for option in options)


def _options(community: Community, approval: Approval) -> list[str]:
    if isinstance(approval, Counts) and approval.intervals and approval != ANY_COUNT:
        spans = (
            f"{low}+" if high is None else describe_interval((low, high))
            for low, high in approval.intervals
        )
        return [listed(spans, "or")]
    if isinstance(approval, Company) and approval.options:
        return [describe(community, Company((option,))) for option in approval.options]
    if isinstance(approval, Mix) and approval.options:
        return [describe(community, Mix((option,))) for option in approval.options]
    return [describe(community, approval)]
