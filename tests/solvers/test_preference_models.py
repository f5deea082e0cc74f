"""A fourth model falls into no branch that was meant for another."""

import re
from dataclasses import replace
from pathlib import Path

import networkx as nx
import pytest

from solvers import METHODS, from_networkx, solve
from solvers.model import validation
from solvers.model.approvals import MODELS, Approvals
from solvers.model.preference_models import ANONYMOUS, PREFERENCE_MODELS

ROOT = Path(__file__).parents[2]


def test_each_model_has_its_object():
    assert tuple(PREFERENCE_MODELS) == MODELS


@pytest.mark.parametrize("method", METHODS)
def test_a_method_refuses_a_model_that_its_row_does_not_name(method, monkeypatch):
    monkeypatch.setattr(validation, "MODELS", (*MODELS, "fourth"))
    monkeypatch.setitem(PREFERENCE_MODELS, "fourth", replace(ANONYMOUS, name="fourth"))
    monkeypatch.setattr(Approvals, "fourth", None, raising=False)
    town = replace(from_networkx(nx.path_graph(3), refugees=1), model="fourth")
    result = solve(town, method=method)
    assert result.status == "refused"
    assert "it is for the" in result.reason


def test_no_source_compares_a_models_name():
    """mypy sees a case that a `match` lacks, but not one that an `if` lacks."""
    comparison = re.compile(rf"""(==|!=) ["']({"|".join(MODELS)})["']""")
    sources = [*ROOT.glob("planner/**/*.py"), *ROOT.glob("solvers/**/*.py")]
    assert len(sources) > 100
    assert [path.name for path in sources if comparison.search(path.read_text("utf-8"))] == []
