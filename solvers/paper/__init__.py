"""The reductions, translations and constructions of the paper, and the profile of a community.

The paper's methods are reached through `solve(community, method=...)`.
"""

from solvers.engines.paper.reductions import reduced, reduction_steps
from solvers.paper.constructions.bin_packing import from_bin_packing
from solvers.paper.constructions.cliques import diversity_from_clique, from_clique
from solvers.paper.constructions.construction import Construction
from solvers.paper.constructions.covering import diversity_from_set_cover, from_dominating_set
from solvers.paper.constructions.formulas import from_cnf, hedonic_from_cnf
from solvers.paper.profiles import Profile, profile_of
from solvers.paper.translations import anonymous_to_hedonic, hedonic_to_diversity

__all__ = [
    "Construction",
    "Profile",
    "anonymous_to_hedonic",
    "diversity_from_clique",
    "diversity_from_set_cover",
    "from_bin_packing",
    "from_clique",
    "from_cnf",
    "from_dominating_set",
    "hedonic_from_cnf",
    "hedonic_to_diversity",
    "profile_of",
    "reduced",
    "reduction_steps",
]
