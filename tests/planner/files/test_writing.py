from pathlib import Path

import pytest

from planner.files.common.writing import write_file
from solvers import InvalidInput


def test_a_file_that_another_program_holds_open_is_named_and_kept(tmp_path, monkeypatch):
    def as_on_windows(temporary, target):
        raise PermissionError(13, "Access is denied")

    target = tmp_path / "plan.xlsx"
    target.write_bytes(b"old")
    monkeypatch.setattr(Path, "replace", as_on_windows)
    with pytest.raises(InvalidInput, match="open in another program") as refusal:
        write_file(target, b"new")
    assert "folder" not in str(refusal.value).removeprefix(f"“{target}")
    assert [(path, path.read_bytes()) for path in tmp_path.iterdir()] == [(target, b"old")]
