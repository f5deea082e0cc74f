import json
import socket

import pytest
from click.testing import CliRunner

from planner import save_plan
from planner.cli import main
from planner.samples import sample


@pytest.fixture
def files(tmp_path):
    for name in ("example-3.2", "proposition-3.3", "thornwick"):
        save_plan(sample(name), tmp_path / name)
    (tmp_path / "broken").write_text('{"version": 1,')
    return tmp_path


def run(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)


def test_json_is_one_line_a_file_and_the_exit_code_is_the_highest(files):
    names = ("example-3.2", "broken", "proposition-3.3", "missing")
    result = run("solve", *(files / name for name in names), "--json")
    lines = [json.loads(line) for line in result.stdout.splitlines()]
    assert [line["status"] for line in lines] == ["found", "refused", "impossible", "refused"]
    assert lines[0].keys() >= {"proven", "housing", "unhappy", "unhoused", "method", "seconds"}
    assert lines[0]["housing"] == {"r1": "4"}
    assert "line 1" in lines[1]["error"].lower()
    assert result.exit_code == 3


def test_no_time_is_undecided_and_not_impossible(files):
    result = run("solve", files / "thornwick", "--time-limit", 0, "--json")
    assert (json.loads(result.stdout)["status"], result.exit_code) == ("undecided", 4)


@pytest.mark.parametrize("flags", [("--method", "star"), ("--method", "magic"), ("--goal", "joy")])
def test_a_method_or_goal_that_does_not_apply_is_refused_with_a_remedy(files, flags):
    result = run("solve", files / "example-3.2", *flags, "--json")
    assert "Use " in json.loads(result.stdout)["error"]
    assert result.exit_code == 2


def test_people_read_who_lives_where_and_who_is_unhappy(files):
    result = run("solve", files / "thornwick", "--goal", "fewest-unhappy")
    assert "2 unhappy" in result.stdout
    assert "Wren family" in result.stdout
    assert "is comfortable with" in result.stdout


@pytest.mark.parametrize(
    ("housing", "unhappy", "exit_code"),
    [({"r1": "4"}, [], 0), ({"r1": "3"}, ["h2"], 0), ({"r1": "1"}, None, 2), ({"x": "3"}, None, 2)],
)
def test_check_judges_a_housing(files, housing, unhappy, exit_code):
    (files / "result").write_text(json.dumps({"housing": housing}))
    result = run("check", files / "example-3.2", files / "result", "--json")
    answer = json.loads(result.stdout)
    assert result.exit_code == exit_code
    assert answer["error"] if exit_code else answer["unhappy"] == unhappy


def test_the_bare_command_refuses_a_bad_file_and_a_port_in_use(files):
    assert run(files / "broken", "--no-browser").exit_code == 2
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = run("--port", taken.getsockname()[1], "--no-browser")
    assert result.exit_code == 2
    assert "is in use" in result.stderr


def test_an_address_is_only_for_sharing():
    assert "--address needs --share" in run("--address", "127.0.0.1").stderr
