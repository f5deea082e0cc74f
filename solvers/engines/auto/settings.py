"""All that can be tuned in `auto`. Budgets are in work, never in seconds, so runs repeat."""

from __future__ import annotations

from dataclasses import dataclass, replace
from sys import maxsize


@dataclass(frozen=True, kw_only=True)
class Settings:
    left_out: frozenset[str] = frozenset()
    """The names of stages to pass over, for the benchmark that shows what each is worth."""

    dense_homes: int = 25
    dense_neighbors: int = 10
    """A town is dense from so many open homes on, with so many neighbors on average."""
    small_homes: int = 400
    small_placements: int = 4_000
    """A town is small up to so many open homes, and so many pairs of class and home."""
    priced_homes: int = 6_000

    quick_cells: int = 100_000_000
    quick_cells_per_home: int = 100_000
    patient_cells: int = 3_000_000_000
    """Elimination starts only where it would compute no more cells than these."""
    block_nodes: int = 200
    longer_aggregate: int = 10
    """The second run of the aggregate model gets so many times the effort of the first."""

    improver_patience: int = 6
    annealing_patience: int = 4
    price_patience: int = 3
    local_search_patience: int = 2
    """Each ends after so many rounds in a row without a gain."""

    def straight_to_cp_sat(self) -> Settings:
        """Before it come only the stages that take hundredths of a second in a small town."""
        slow = self.left_out | {"elimination", "Lagrangian", "second local search"}
        return replace(self, left_out=slow, dense_homes=maxsize, quick_cells=1_000_000)
