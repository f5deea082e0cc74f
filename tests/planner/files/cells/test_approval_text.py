import pytest
from hypothesis import given, settings

from planner.files.cells.approval_text import read_approval, write_approval
from solvers import InvalidInput, approves
from solvers.model.approvals import MODELS
from tests.planner.files.plans import AWKWARD, approvals


@pytest.mark.parametrize(
    ("model", "text", "meaning"),
    [
        ("anonymous", "0 to 2; 4 or more", "0-2, 4+"),
        ("anonymous", "٠-٢", "0-2"),
        ("anonymous", "2.0", [2]),
        ("anonymous", "Nothing", []),
        ("hedonic", "Nobody or exactly r1, r2", [[], ["r1", "r2"]]),
        ("hedonic", 'none of "a, b" and count 0 to 1', [{"none_of": ["a, b"], "count": "0-1"}]),
        ("hedonic", '[[], ["r1"]]', [[], ["r1"]]),
        ("diversity", "alone; night owls: 25-50%", ["alone", {"night owls": ["1/4", "1/2"]}]),
        ("diversity", "A: 0,25 and B: at least 1/3", [{"A": "1/4", "B": ["1/3", "1"]}]),
    ],
)
def test_what_people_write(model, text, meaning):
    assert read_approval(text, model) == approves(**{model: meaning}).under(model)


@pytest.mark.parametrize(
    ("model", "text"),
    [
        ("anonymous", "none"),
        ("anonymous", "2-1"),
        ("hedonic", "r1, r2"),
        ("hedonic", "exactly r1 and r2"),
        ("hedonic", "any of r1 or r2"),
        ("hedonic", "all of"),
        ("diversity", "A: 50"),
        ("diversity", "A: 0.2 to 50%"),
        ("diversity", "A: 1/2, B: 1/2"),
    ],
)
def test_what_could_be_misread_is_refused(model, text):
    with pytest.raises(InvalidInput):
        read_approval(text, model)


@pytest.mark.slow
@settings(max_examples=200, deadline=None)
@given(approvals(AWKWARD))
def test_every_approval_reads_back(wishes):
    for model in MODELS:
        if approval := wishes.under(model):
            assert read_approval(write_approval(approval), model) == approval
