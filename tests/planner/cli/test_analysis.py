import json
from pathlib import Path

import pytest
from click.testing import CliRunner

from planner.cli import main


@pytest.fixture
def lane(tmp_path):
    """Writes a file with one resident between two empty homes."""

    def write(name, approval, refugees):
        community = {
            "version": 1,
            "model": "anonymous",
            "homes": [{"id": "a"}, {"id": "b"}, {"id": "c"}],
            "links": [["a", "b"], ["b", "c"]],
            "inhabitants": [
                {"id": "h", "home": "b", "label": "Hazel", "approves": {"anonymous": approval}}
            ],
            "refugees": [{"id": f"r{number}", **more} for number, more in enumerate(refugees)],
        }
        path = tmp_path / f"{name}.json"
        path.write_text(json.dumps(community), encoding="utf-8")
        return str(path)

    return write


def run(*arguments):
    return CliRunner().invoke(main, arguments, catch_exceptions=False)


def answers(result):
    return [json.loads(line) for line in result.stdout.splitlines()]


def test_explain_gives_a_line_for_each_file_and_the_highest_exit_code(lane):
    files = lane("fine", "1", [{}]), lane("clash", "0", [{}]), lane("full", "any", [{}] * 3)
    result = run("explain", *files, "missing.json", "--json")
    fine, clash, full, missing = answers(result)
    assert result.exit_code == 3
    assert (fine["status"], "conflict" in fine) == ("found", False)
    assert (clash["status"], clash["conflict"], clash["minimal"]) == ("impossible", ["h"], True)
    assert (full["status"], full["conflict"]) == ("impossible", [])
    assert "only 2 homes are on offer" in full["reason"]
    assert missing["status"] == "refused"


def test_explain_out_of_time_names_no_conflict(lane):
    result = run("explain", lane("clash", "0", [{}]), "--time-limit", "0", "--json")
    (answer,) = answers(result)
    assert (result.exit_code, answer["status"], "conflict" in answer) == (4, "undecided", False)


def test_explain_shows_people_each_wish(lane):
    output = run("explain", lane("clash", "0", [{}])).stdout
    assert "Hazel" in output
    assert "Is comfortable with 0 new neighbors" in output


def test_capacity_has_null_where_the_hard_rules_allow_no_housing(lane):
    result = run("capacity", lane("gaps", "0, 2", [{"pinned": "a"}, {}, {}]), "--json")
    (answer,) = answers(result)
    assert (result.exit_code, answer["curve"], answer["proven"]) == (0, [None, 1, 0, None], True)


def test_capacity_with_a_broken_pin_is_impossible(lane):
    result = run("capacity", lane("pin", "any", [{"pinned": "b"}]), "--json")
    assert (result.exit_code, answers(result)[0]["curve"]) == (3, [None, None])


def test_capacity_beyond_shows_people_the_gaps(lane):
    assert (
        "is unhappy with 0 or 2 housed"
        in run("capacity", lane("gap", "0, 2", []), "--beyond").stdout
    )


def test_best_fit_check_and_tradeoff_give_the_scores(lane, tmp_path):
    file = lane("wish", "0-1", [{"wishes": [{"homes": [home]}]} for home in "ca"])
    (solved,) = answers(run("solve", file, "--goal", "best-fit", "--json"))
    assert solved["housing"] == {"r0": "c", "r1": "a"}
    assert (solved["shortfall"], solved["spare_beds"], solved["proven_aims"]) == (0, 0, 3)
    (tmp_path / "crossed.json").write_text(json.dumps({"housing": {"r0": "a", "r1": "c"}}))
    (checked,) = answers(run("check", file, str(tmp_path / "crossed.json"), "--json"))
    assert (checked["shortfall"], checked["swaps"]) == (200, [["r0", "r1"]])
    result = run(
        "tradeoff", file, lane("pinned", "any", [{"pinned": "a", "declined": ["a"]}]), "--json"
    )
    front, pinned = answers(result)
    assert (front["front"], front["proven"]) == ([[1, 0]], True)
    assert (pinned["status"], result.exit_code) == ("impossible", 3)


def test_check_names_who_would_jump(lane, tmp_path):
    file, result = lane("wish", "any", [{"wishes": [{"homes": ["c"]}]}]), tmp_path / "result.json"
    for home, jumps in (("c", []), ("a", ["r0"])):
        result.write_text(json.dumps({"housing": {"r0": home}}))
        assert answers(run("check", file, str(result), "--json"))[0]["jumps"] == jumps
        assert ("Would move" in run("check", file, str(result)).stdout) == bool(jumps)


def test_an_approval_that_the_model_ignores_is_pointed_out(lane, tmp_path):
    given = [{"anonymous": "0"}, {"anonymous": "any", "hedonic": [[]]}]
    file = Path(lane("ignored", "any", [{"approves": approvals} for approvals in given]))
    (solved,) = answers(run("solve", str(file), "--json"))
    assert [doubt.partition(":")[0] for doubt in solved["doubts"]] == [
        "1 refugee household has an approval that is ignored"
    ]
    (result := tmp_path / "result.json").write_text(json.dumps(solved))
    check = "check", str(file), str(result)
    assert answers(run(*check, "--json"))[0]["ignored"] == ["r0"]
    assert "Only residents have a say" in run(*check).stdout
    file.write_text(json.dumps(json.loads(file.read_text()) | {"model": "hedonic"}))
    assert answers(run(*check, "--json"))[0]["ignored"] == ["h", "r0"]
    assert "It is for another model" in run(*check).stdout


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"wishes": [{"feature": "garden", "weight": 0}]}, "from 1 to 100"),
        ({"wishes": [{"feature": "garden", "weight": 1.5}]}, "from 1 to 100"),
        ({"wishes": [{"homes": ["z"]}]}, "unknown home"),
        ({"wishes": [{"measure": "rent"}]}, "at_most"),
        ({"wishes": ["garden"]}, "record"),
        ({"declined": ["z"]}, "unknown home"),
        ({"needed_from": "2027-02-30"}, "needed_from"),
        ({"needed_until": "soon"}, "needed_until"),
    ],
)
def test_a_bad_wish_or_date_is_refused_with_its_place(lane, fields, words):
    (refusal,) = answers(run("solve", lane("bad", "any", [{}, fields]), "--json"))
    assert refusal["status"] == "refused"
    assert "r1" in refusal["error"]
    assert words in refusal["error"]
