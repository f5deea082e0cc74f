"""The communities that ship with the planner."""

from __future__ import annotations

from functools import cache
from importlib.resources import files

from planner.files.community.community_file import read_plan
from planner.plan import Plan
from solvers.text import message

FIRST_SAMPLE = "millbrook"

SAMPLES = {
    "millbrook": message("A village where residents say how many new neighbors suit them."),
    "fernhollow": message("A village where households say who they would like next door."),
    "larkfield": message("A village of early risers and night owls, who care about the mix."),
    "thornwick": message("A village where not everybody can be pleased."),
    "hazelford": message("A small town with streets, blocks of flats, and walks to the school."),
    "hazelford-workshop": message("Where do 60 people go? Three options for a workshop."),
    "example-3.2": message("Four homes from the paper, by how many."),
    "example-4.2": message("Four homes from the paper, by who."),
    "example-5.2": message("Four homes from the paper, by the mix of groups."),
    "proposition-3.3": message("Three homes from the paper, with no answer."),
}


@cache
def sample(name: str) -> Plan:
    return read_plan((files("sample_communities") / f"{name}.json").read_bytes())
