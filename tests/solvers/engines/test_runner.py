import networkx as nx
import pytest
from ortools.sat.python.cp_model import CpModel

from solvers.engines.cp_sat.runner import run_model
from solvers.search import Search


def dominating(graph, most):
    model = CpModel()
    chosen = {vertex: model.new_bool_var("") for vertex in graph}
    for vertex in graph:
        model.add_bool_or(chosen[each] for each in (vertex, *graph[vertex]))
        model.add_hint(chosen[vertex], False)
    model.add(sum(chosen.values()) <= most)
    return model


@pytest.mark.slow
def test_the_portfolio_survives_a_hint_for_a_model_that_its_first_linear_program_refutes():
    # Each vertex dominates five of the 144, so even fractions of 27 are too few.
    run = run_model(dominating(nx.grid_2d_graph(12, 12, periodic=True), 27), Search())
    assert (run.found, run.proven) == (False, True)
