"""The communities that ship with the planner."""

from __future__ import annotations

from functools import cache
from importlib.resources import files

from planner.files.community_file import read_plan
from planner.plan import Plan

FIRST_SAMPLE = "millbrook"

SAMPLES = {
    "millbrook": "A village where residents say how many new neighbors suit them.",
    "fernhollow": "A village where households say who they would like next door.",
    "larkfield": "A village of early risers and night owls, who care about the mix.",
    "thornwick": "A village where not everybody can be pleased.",
    "example-3.2": "Four homes from the paper, by how many.",
    "example-4.2": "Four homes from the paper, by who.",
    "example-5.2": "Four homes from the paper, by the mix of groups.",
    "proposition-3.3": "Three homes from the paper, with no answer.",
}


@cache
def sample(name: str) -> Plan:
    return read_plan((files("sample_communities") / f"{name}.json").read_bytes())
