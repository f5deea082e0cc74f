"""What each model is called. The paper's names belong in the classroom and the docs."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from solvers.model.approvals import MODELS, Model
from solvers.text import in_context, message


@dataclass(frozen=True)
class ModelWords:
    title: str
    """On the page's switch."""
    meaning: str
    """Under that switch."""
    in_report: str
    in_workbook: str
    """Part of the workbook's format, so it never changes."""
    column_header: str
    in_preview: str
    in_the_paper: str


def _words(model: Model) -> ModelWords:
    match model:
        case "anonymous":
            return ModelWords(
                message("How many"),
                message("Residents say how many new neighbors they are comfortable with."),
                message(
                    "Numbers: each resident says how many refugee households may live next door."
                ),
                "numbers",
                in_context("column header", "Approves: numbers"),
                message("The approvals by numbers count."),
                in_context("the paper's name for a model", "anonymous"),
            )
        case "hedonic":
            return ModelWords(
                message("Who"),
                message("Residents and refugee households say who they would like next door."),
                message(
                    "People: residents and refugee households say whom they would live next to."
                ),
                "people",
                in_context("column header", "Approves: people"),
                message("The approvals by people count."),
                in_context("the paper's name for a model", "hedonic"),
            )
        case "diversity":
            return ModelWords(
                message("Mix of groups"),
                message("Everybody says what mix of groups suits them next door."),
                message(
                    "Mix: every household says what share of its neighbors each group may have."
                ),
                "mix",
                in_context("column header", "Approves: mix"),
                message("The approvals by mix count."),
                in_context("the paper's name for a model", "diversity"),
            )


MODEL_WORDS: Mapping[Model, ModelWords] = {model: _words(model) for model in MODELS}
