"""The paper's Table 1: how hard each model is when one figure of the community is small.

It speaks of the problems. What this code guarantees is in `running_times.py`.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from solvers.model.approvals import Model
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
    "FPT": message("Some method is quick when this figure is small, however many homes there are."),
}

_AGENTS: Parameter = "refugees + inhabitants"
COMPLEXITY_TABLE = (
    ComplexityCell("anonymous", "none", _NP_HARD),
    ComplexityCell("anonymous", "refugees", _W2_HARD_XP),
    ComplexityCell("anonymous", "inhabitants", _W1_HARD_XP),
    ComplexityCell("anonymous", _AGENTS, "FPT"),
    ComplexityCell("anonymous", "vertex cover", _W1_HARD_XP),
    ComplexityCell("anonymous", "treewidth", _W1_HARD),
    ComplexityCell("hedonic", "none", _NP_HARD),
    ComplexityCell("hedonic", "refugees", _W2_HARD_XP),
    ComplexityCell("hedonic", "inhabitants", _NP_HARD),
    ComplexityCell("hedonic", _AGENTS, "FPT"),
    ComplexityCell("hedonic", "vertex cover", _NP_HARD),
    ComplexityCell("hedonic", "treewidth", _NP_HARD),
    ComplexityCell("diversity", "none", _NP_HARD),
    ComplexityCell("diversity", "refugees", _W2_HARD_XP),
    ComplexityCell("diversity", "inhabitants", _NP_HARD),
    ComplexityCell("diversity", _AGENTS, _W1_HARD_XP),
    ComplexityCell("diversity", "vertex cover", _NP_HARD),
    ComplexityCell("diversity", "treewidth", _NP_HARD),
)


def cells_for(profile: Profile) -> dict[ComplexityCell, Figure | None]:
    """The row of a community's model, with the value of each cell's parameter, if it has one."""
    figures: dict[Parameter, Figure | None] = {
        "none": None,
        "refugees": Figure(profile.refugees),
        "inhabitants": Figure(profile.inhabitants),
        _AGENTS: Figure(profile.refugees + profile.inhabitants),
        "vertex cover": profile.vertex_cover,
        "treewidth": profile.treewidth,
    }
    return {
        cell: figures[cell.parameter] for cell in COMPLEXITY_TABLE if cell.model == profile.model
    }
