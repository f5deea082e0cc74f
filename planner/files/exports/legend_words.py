"""What the marks on a map mean, in the same words on the page and in every export."""

from __future__ import annotations

from collections.abc import Mapping

from solvers.text import in_context, message

LEGEND_WORDS: Mapping[str, str] = {
    "resident": message("Resident"),
    "newcomer": message("Refugee household"),
    "empty": message("Empty home"),
    "closed": message("Closed home"),
    "content": in_context("satisfied", "Content"),
    "unhappy": message("Unhappy"),
    "notAsked": message("No mark: not asked"),
}
