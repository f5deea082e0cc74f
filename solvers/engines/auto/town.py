"""What `auto` knows of a town when it chooses its next stage."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

from solvers.engines.auto.parallel_search import Work
from solvers.engines.auto.settings import Settings
from solvers.engines.elimination.method import turns_on_the_choice_of_homes, why_inexact
from solvers.engines.shared.household_classes import household_classes
from solvers.engines.shared.incumbent import Incumbent
from solvers.engines.shared.neighborhoods import fits_arrays
from solvers.engines.shared.oracle_tables import oracle_refusal
from solvers.rules.hard_rules import free_homes

if TYPE_CHECKING:
    from solvers.engines.bounds.block_program import BlockProgram


class Town:
    """Each fact is worked out when it is first needed."""

    def __init__(self, incumbent: Incumbent, settings: Settings, fit: Work | None = None) -> None:
        self.fit = fit
        """For best-fit: the program of the further aims, as a way to settle the first."""
        self.settings, self.task, self.search = settings, incumbent.task, incumbent.search
        self.community = incumbent.task.community
        self.is_eliminated = self.is_aggregate_unfinished = False
        self.blocks: BlockProgram | None = None

    @cached_property
    def is_small(self) -> bool:
        if len(self.community.open_homes) > self.settings.small_homes:
            return False
        classes = household_classes(self.community, self.search)
        return sum(len(each.homes) for each in classes) <= self.settings.small_placements

    @cached_property
    def is_dense(self) -> bool:
        """Only where `can_anneal`, since the stages for dense towns all lean on that."""
        homes = self.community.open_homes
        neighbors = sum(len(self.community.neighbors[home.id]) for home in homes)
        is_crowded = neighbors >= self.settings.dense_neighbors * len(homes)
        return len(homes) >= self.settings.dense_homes and is_crowded and self.can_anneal

    @cached_property
    def can_anneal(self) -> bool:
        return self.task.goal.fixed_number and fits_arrays(self.community)

    @cached_property
    def can_use_cp_sat(self) -> bool:
        return not oracle_refusal(self.community)

    @property
    def can_price(self) -> bool:
        is_few = len(free_homes(self.community)) <= self.settings.priced_homes
        return not self.community.preferences.counts_own_side and is_few and self.can_anneal

    @property
    def can_fit(self) -> bool:
        """The program is tight in a town of houses. If anonymous, elimination is quicker."""
        only_counts = self.community.preferences.only_counts
        return bool(self.fit) and not (only_counts or self.is_dense or self.is_small)

    @property
    def sees_groups(self) -> bool:
        return self.community.preferences.sees_groups

    @property
    def awaits_elimination(self) -> bool:
        return self.community.preferences.only_counts and not self.is_eliminated

    @cached_property
    def only_numbers_matter(self) -> bool:
        """Neither approvals nor hard rules tell the households apart."""
        only_counts = self.community.preferences.only_counts
        return only_counts and not why_inexact(self.community, self.search)

    @property
    def is_a_formula(self) -> bool:
        """Small, and yet too wide to eliminate."""
        is_wide = self.awaits_elimination and self.only_numbers_matter
        return not self.task.goal.aims and is_wide and self.is_small

    @property
    def is_spoiled_by_needs(self) -> bool:
        """Elimination found homes that please everybody, but the households do not fit them."""
        is_solved_without = not self.task.goal.aims and self.is_eliminated
        return is_solved_without and turns_on_the_choice_of_homes(self.community, self.search)
