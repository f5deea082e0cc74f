"""Housing refugees so that the host community approves, after Knop and Schierreich (AAMAS 2023).

The public API is `__all__` here, and in `analysis`, `experiments`, `paper` and `rooms`.
"""

from solvers.errors import InvalidInput
from solvers.methods import METHODS
from solvers.model.agents import Inhabitant, Refugee
from solvers.model.community import Community
from solvers.model.graphs import from_networkx, to_networkx
from solvers.model.homes import Home
from solvers.model.notation import approves
from solvers.model.wishes import Wish
from solvers.result import Result
from solvers.rules.verdict import Verdict, judge
from solvers.search import Progress
from solvers.solving import find_housing, solve

__all__ = [
    "METHODS",
    "Community",
    "Home",
    "Inhabitant",
    "InvalidInput",
    "Progress",
    "Refugee",
    "Result",
    "Verdict",
    "Wish",
    "approves",
    "find_housing",
    "from_networkx",
    "judge",
    "solve",
    "to_networkx",
]
