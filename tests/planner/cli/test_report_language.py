import json

import pytest
from click.testing import CliRunner

from planner import save_plan
from planner.cli import main, reporting
from planner.samples import sample


@pytest.fixture
def report(tmp_path):
    save_plan(sample("example-3.2"), tmp_path / "town.json")

    def run(*options):
        arguments = ["report", str(tmp_path / "town.json"), "-o", str(tmp_path / "a.html")]
        return CliRunner().invoke(main, [*arguments, *options], catch_exceptions=False)

    return run


@pytest.mark.parametrize("options", [(), ("--json",)])
def test_the_report_follows_the_language_and_the_terminal_does_not(report, tmp_path, options):
    english = report(*options).output
    assert '<html lang="en"' in (tmp_path / "a.html").read_text("utf-8")
    german = report("--language", "de-AT", *options)
    assert (german.exit_code, german.output) == (0, english)
    assert '<html lang="de"' in (tmp_path / "a.html").read_text("utf-8")


@pytest.mark.parametrize("code", ["xx", "ar"])
def test_a_language_without_a_report_is_refused_before_any_search(
    report, tmp_path, monkeypatch, code
):
    monkeypatch.setattr(reporting, "best_housing", lambda *_, **__: pytest.fail("It searched."))
    result = report("--language", code, "--json")
    answer = json.loads(result.stdout)
    assert (result.exit_code, answer["status"]) == (2, "refused")
    assert f"--language cannot be “{code}”" in answer["error"]
    assert not (tmp_path / "a.html").exists()
