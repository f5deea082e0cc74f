"""The paper's Table 1: how hard each model is when one figure of the community is small."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from solvers.approvals import Model
from solvers.paper.profiles import Figure, Profile
from solvers.text import message

Parameter = Literal[
    "none", "refugees", "inhabitants", "refugees + inhabitants", "vertex cover", "treewidth"
]


@dataclass(frozen=True)
class ComplexityCell:
    model: Model
    parameter: Parameter
    complexity: str
    """Under a parameter, NP-hard means hard even where that parameter is a constant."""
    theorems: tuple[str, ...]
    method: str | None = None
    """The method that achieves the cell's XP or FPT bound."""

    @property
    def meaning(self) -> str:
        """The cell in a plain sentence."""
        if self.parameter == "none":
            return message("No method is quick on every community, unless P = NP.")
        return _MEANINGS[self.complexity]


_NP_HARD = message("NP-hard")
_W1_HARD = message("W[1]-hard")
_W1_HARD_XP = message("W[1]-hard, XP")
_W2_HARD_XP = message("W[2]-hard, XP")
_GROWING_EXPONENT = message(
    "Polynomial while this figure is fixed, but the exponent likely grows with it."
)
_MEANINGS: dict[str, str] = {
    _NP_HARD: message("Hard even when this figure is a small constant."),
    _W1_HARD: message("Any polynomial's exponent likely grows with this figure."),
    _W1_HARD_XP: _GROWING_EXPONENT,
    _W2_HARD_XP: _GROWING_EXPONENT,
    "FPT": message("Quick when this figure is small, however many homes there are."),
}

_AGENTS: Parameter = "refugees + inhabitants"
COMPLEXITY_TABLE = (
    ComplexityCell("anonymous", "none", _NP_HARD, ("3.7",)),
    ComplexityCell("anonymous", "refugees", _W2_HARD_XP, ("3.8", "3.9"), "brute-force"),
    ComplexityCell("anonymous", "inhabitants", _W1_HARD_XP, ("3.13", "3.14"), "count-guessing"),
    ComplexityCell("anonymous", _AGENTS, "FPT", ("3.16",), "home-types"),
    ComplexityCell("anonymous", "vertex cover", _W1_HARD_XP, ("3.18", "3.20"), "vertex-cover"),
    ComplexityCell("anonymous", "treewidth", _W1_HARD, ("3.18", "3.19")),
    ComplexityCell("hedonic", "none", _NP_HARD, ("4.3",)),
    ComplexityCell("hedonic", "refugees", _W2_HARD_XP, ("4.6",), "brute-force"),
    ComplexityCell("hedonic", "inhabitants", _NP_HARD, ("4.4",)),
    ComplexityCell("hedonic", _AGENTS, "FPT", ("4.7",), "home-types"),
    ComplexityCell("hedonic", "vertex cover", _NP_HARD, ("4.4",)),
    ComplexityCell("hedonic", "treewidth", _NP_HARD, ("4.4",)),
    ComplexityCell("diversity", "none", _NP_HARD, ("5.4",)),
    ComplexityCell("diversity", "refugees", _W2_HARD_XP, ("5.5",), "brute-force"),
    ComplexityCell("diversity", "inhabitants", _NP_HARD, ("5.3",)),
    ComplexityCell("diversity", _AGENTS, _W1_HARD_XP, ("5.6", "5.5"), "brute-force"),
    ComplexityCell("diversity", "vertex cover", _NP_HARD, ("5.3",)),
    ComplexityCell("diversity", "treewidth", _NP_HARD, ("5.3",)),
)


def cells_for(profile: Profile, at_most: int | None = 10) -> dict[ComplexityCell, Figure | None]:
    """The cells that concern a community, each with its parameter's value there.

    They are those in its model's row whose parameter is known to be `at_most` this much (None: the
    whole row). The cell without a parameter always concerns it, and has no value.
    """
    figures: dict[Parameter, Figure | None] = {
        "none": None,
        "refugees": Figure(profile.refugees),
        "inhabitants": Figure(profile.inhabitants),
        _AGENTS: Figure(profile.refugees + profile.inhabitants),
        "vertex cover": profile.vertex_cover,
        "treewidth": profile.treewidth,
    }
    row = {
        cell: figures[cell.parameter] for cell in COMPLEXITY_TABLE if cell.model == profile.model
    }
    return {
        cell: figure
        for cell, figure in row.items()
        if figure is None or at_most is None or figure.value <= at_most
    }
