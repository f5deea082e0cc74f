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
    in_workbook: str
    """Part of the workbook's format, so it never changes."""
    column_header: str
    in_the_paper: str

    @property
    def in_use(self) -> str:
        return message("Approvals go by “{model}”.", model=self.title)


def _words(model: Model) -> ModelWords:
    match model:
        case "anonymous":
            return ModelWords(
                message("How many"),
                message("Residents say how many new neighbors they are comfortable with."),
                "numbers",
                in_context("column header", "Approves: numbers"),
                in_context("the paper's name for a model", "anonymous"),
            )
        case "hedonic":
            return ModelWords(
                message("Who"),
                message("Residents and refugee households say who they would like next door."),
                "people",
                in_context("column header", "Approves: people"),
                in_context("the paper's name for a model", "hedonic"),
            )
        case "diversity":
            return ModelWords(
                message("Mix of groups"),
                message("Everybody says what mix of groups suits them next door."),
                "mix",
                in_context("column header", "Approves: mix"),
                in_context("the paper's name for a model", "diversity"),
            )


MODEL_WORDS: Mapping[Model, ModelWords] = {model: _words(model) for model in MODELS}
