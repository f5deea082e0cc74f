"""The manual's examples run and print what they say, and its links lead somewhere."""

import importlib
import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def text_of(page):
    return page.read_text(encoding="utf-8")


@pytest.mark.parametrize("page", ["README.md", "docs/library.md", "docs/analyses.md"])
def test_the_example_prints_what_its_comments_say(page, capsys):
    example = "".join(re.findall(r"```python\n(.*?)```", text_of(ROOT / page), re.DOTALL))
    assert "print(" in example
    exec(example, {})
    assert capsys.readouterr().out.splitlines() == re.findall(r"print\(.*\)  # (.*)", example)


@pytest.mark.slow
def test_ten_lines_draw_a_phase_transition(tmp_path, monkeypatch):
    (example,) = re.findall(r"```python\n(.*?)```", text_of(ROOT / "docs/experiments.md"), re.S)
    assert len([line for line in example.splitlines() if line]) <= 10
    monkeypatch.chdir(tmp_path)
    exec(example, names := {})
    low, share, high = (list(curve.y) for curve in names["chart"].data)
    assert share == sorted(share, reverse=True)
    assert (share[0], share[-1]) == (1, 0)
    assert low[0] > high[-1]
    assert "plotly" in text_of(tmp_path / "transition.html")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_to_a_file_and_a_heading(page):
    def exists(path, anchor):
        target = page.parent / path if path else page
        if not anchor or not target.exists():
            return target.exists()
        headings = re.findall(r"^#+ (.*)", text_of(target), re.MULTILINE)
        return anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]

    links = re.findall(r"\]\(([^)#:]*)(?:#([^)]*))?\)", text_of(page))
    assert [link for link in links if not exists(*link)] == []


def test_the_readme_lists_every_page():
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in text_of(PAGES[0])] == []


@pytest.mark.parametrize("package", ["solvers", "solvers.analysis", "solvers.paper", "planner"])
def test_every_released_name_is_still_public(package):
    names = "".join(map(text_of, (ROOT / "tests/released").glob("api*.txt")))
    released = re.findall(rf"^{package}:(\w+)$", names, re.MULTILINE)
    module = importlib.import_module(package)
    assert released
    assert set(released) <= set(module.__all__) <= set(dir(module))
