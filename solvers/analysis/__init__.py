"""What to do when not everybody can be pleased.

Every function but `options_for`, `jumps` and `swaps` takes `time_limit`, `stop` and `on_progress`
as `solve` does, returns its best so far when stopped, and says in `reason` what is proven.

A time limit is shared out among an analysis's solves, so that a proof that never comes does not
starve the later steps. The answer is repeatable unless a solve uses up its share. Progress names
the stage, and has no `best` or `bound`. Approvals that are functions raise `InvalidInput` where a
step needs them written out and they are too large for that.
"""

from solvers.analysis.capacities.capacity import Capacity, capacity
from solvers.analysis.destinations import Option, options_for
from solvers.analysis.explaining.explanation import Explanation, explain
from solvers.analysis.near_misses import Closest, closest
from solvers.analysis.other_plans import Alternatives, alternatives
from solvers.analysis.remedy.changes import Remedy
from solvers.analysis.remedy.remedies import Remedies, remedies
from solvers.analysis.replanning.replan import Move, Replan, replan
from solvers.analysis.stability import Dynamics, jumps, let_move, swaps
from solvers.analysis.tradeoffs import Tradeoff, tradeoff

__all__ = [
    "Alternatives",
    "Capacity",
    "Closest",
    "Dynamics",
    "Explanation",
    "Move",
    "Option",
    "Remedies",
    "Remedy",
    "Replan",
    "Tradeoff",
    "alternatives",
    "capacity",
    "closest",
    "explain",
    "jumps",
    "let_move",
    "options_for",
    "remedies",
    "replan",
    "swaps",
    "tradeoff",
]
