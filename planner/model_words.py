"""What users call each model. The library's names for them belong in the classroom and the docs."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from solvers.model.approvals import Model
from solvers.text import message


@dataclass(frozen=True)
class ModelWords:
    title: str
    """On the page's switch."""
    meaning: str
    """Under that switch."""
    in_report: str
    in_workbook: str
    """Part of the workbook's format, so it never changes."""


MODEL_WORDS: Mapping[Model, ModelWords] = {
    "anonymous": ModelWords(
        message("How many"),
        message("Residents say how many new neighbors they are comfortable with."),
        message("Numbers: each resident says how many refugee households may live next door."),
        "numbers",
    ),
    "hedonic": ModelWords(
        message("Who"),
        message("Residents and refugee households say who they would like next door."),
        message("People: residents and refugee households say whom they would live next to."),
        "people",
    ),
    "diversity": ModelWords(
        message("Mix of groups"),
        message("Everybody says what mix of groups suits them next door."),
        message("Mix: every household says what share of its neighbors each group may have."),
        "mix",
    ),
}
