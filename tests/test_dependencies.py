import ast
import re
import sys
import tomllib
from importlib.metadata import packages_distributions
from pathlib import Path

ROOT = Path(__file__).parents[1]
OWN = ("planner", "solvers", "sample_communities")


def imported_by(file):
    for node in ast.walk(ast.parse(file.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name.partition(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield node.module.partition(".")[0]


def test_every_library_that_is_imported_is_declared_with_a_lower_bound():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    declared = {line.partition(">=")[0] for line in project["dependencies"]}
    files = [f for own in OWN for f in (ROOT / own).rglob("*.py") if f.name != "build_hook.py"]
    modules = {module for file in files for module in imported_by(file)}
    sources = packages_distributions()
    undeclared = [
        module
        for module in modules - {*OWN, *sys.stdlib_module_names}
        if declared.isdisjoint(re.sub("[_.]", "-", name.lower()) for name in sources[module])
    ]
    assert undeclared == []
