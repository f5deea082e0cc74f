"""The hardness proofs as functions: each turns a classic problem into a community."""

from solvers.paper.constructions.bin_packing import from_bin_packing
from solvers.paper.constructions.cliques import diversity_from_clique, from_clique
from solvers.paper.constructions.construction import Construction
from solvers.paper.constructions.covering import diversity_from_set_cover, from_dominating_set
from solvers.paper.constructions.formulas import from_cnf, hedonic_from_cnf

__all__ = [
    "Construction",
    "diversity_from_clique",
    "diversity_from_set_cover",
    "from_bin_packing",
    "from_clique",
    "from_cnf",
    "from_dominating_set",
    "hedonic_from_cnf",
]
