"""Housing refugees so that the host community approves, after Knop and Schierreich (AAMAS 2023).

The names in `__all__` here, in `solvers.analysis` and in `solvers.paper` are the public API.
"""

from solvers.agents import Inhabitant, Refugee
from solvers.community import Community
from solvers.errors import InvalidInput
from solvers.graphs import from_networkx, to_networkx
from solvers.homes import Home
from solvers.methods import METHODS
from solvers.notation import approves
from solvers.result import Result
from solvers.search import Progress
from solvers.solving import find_housing, solve
from solvers.verdict import Verdict, judge
from solvers.wishes import Wish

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
