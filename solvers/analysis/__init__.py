"""What to do when not everybody can be pleased.

Every function but `options_for` and `swaps` takes `time_limit`, `stop` and `on_progress` as
`solve` does, returns its best so far when stopped, and says in `reason` what is proven.
"""

from solvers.analysis.capacities.capacity import Capacity, capacity
from solvers.analysis.destinations import Option, options_for
from solvers.analysis.exchanges import swaps
from solvers.analysis.explaining.explanation import Explanation, explain
from solvers.analysis.near_misses import Closest, closest
from solvers.analysis.other_plans import Alternatives, alternatives
from solvers.analysis.remedy.changes import Remedy
from solvers.analysis.remedy.remedies import Remedies, remedies
from solvers.analysis.replanning.replan import Move, Replan, replan
from solvers.analysis.tradeoffs import Tradeoff, tradeoff

__all__ = [
    "Alternatives",
    "Capacity",
    "Closest",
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
    "options_for",
    "remedies",
    "replan",
    "swaps",
    "tradeoff",
]
