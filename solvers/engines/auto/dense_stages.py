"""The stages of `auto` for dense towns, and the work of its second core.

They are for a fixed number of households, in a community that `fits_arrays`. The libraries are
imported late, since most tasks never get here.
"""

from __future__ import annotations

from contextlib import suppress
from functools import cached_property
from typing import TYPE_CHECKING

from solvers.engines.shared.incumbent import Incumbent
from solvers.rules.hard_rules import free_homes
from solvers.search import NotApplicable
from solvers.text import message

if TYPE_CHECKING:
    from solvers.engines.annealing.rounds import Annealing
    from solvers.engines.bounds.block_program import BlockProgram

_PATIENCE_OF_THE_IMPROVER, _PATIENCE_OF_PRICES, _PATIENCE_OF_THE_PROVER = 6, 3, 4
_MOST_PRICED_HOMES = 6_000
_MOST_NODES = 200


def improve(incumbent: Incumbent) -> None:
    from solvers.engines.annealing.rounds import Annealing

    incumbent.while_it_helps(Annealing(incumbent).rounds(), _PATIENCE_OF_THE_IMPROVER)


class DenseStages:
    def __init__(self, incumbent: Incumbent) -> None:
        self._incumbent, self._community = incumbent, incumbent.task.community
        self._program: BlockProgram | None = None

    @cached_property
    def _annealing(self) -> Annealing:
        from solvers.engines.annealing.rounds import Annealing

        return Annealing(self._incumbent, stream=1)

    @property
    def has_blocks(self) -> bool:
        """Whether `relax_blocks` has applied."""
        return self._program is not None

    def price_homes(self) -> None:
        if (
            self._community.preferences.sees_groups
            or len(free_homes(self._community)) > _MOST_PRICED_HOMES
        ):
            return
        from solvers.engines.bounds.pricing import Pricing

        with suppress(NotApplicable):
            mended = map(self._annealing.mend, Pricing(self._incumbent).rounds())
            self._incumbent.while_it_helps(mended, _PATIENCE_OF_PRICES)

    def relax_blocks(self) -> None:
        from solvers.engines.bounds.block_program import BlockProgram

        with suppress(NotApplicable):
            self._program = BlockProgram(self._incumbent)
            if (start := self._program.relax()) and not self._incumbent.settled:
                self._annealing.mend(start)

    def branch_blocks(self) -> None:
        if self._program:
            self._incumbent.begin("blocks", message("Working out how good a housing can be"))
            if (start := self._program.branch(_MOST_NODES)) and not self._incumbent.settled:
                self._annealing.mend(start)

    def anneal(self) -> None:
        """A second opinion, from the prover's own best housing."""
        from solvers.engines.annealing.rounds import WARM

        self._incumbent.begin("local-search", message("Trying moves and swaps"))
        self._incumbent.while_it_helps(self._annealing.rounds(WARM), _PATIENCE_OF_THE_PROVER)
