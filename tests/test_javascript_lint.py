import subprocess
import sys
from pathlib import Path

import pytest

LINTER = Path(__file__).parents[1] / ".ci" / "lint_javascript.py"


@pytest.mark.parametrize(
    ("script", "complaint"),
    [
        ("export const body = () => document.body;", None),
        ("export const body = () => documnet.body;", "documnet is not defined"),
        ("export const body = () => (;", "new.js"),
    ],
)
def test_a_new_script_is_linted(tmp_path, script, complaint):
    (tmp_path / "new.js").write_text(script)
    run = subprocess.run([sys.executable, LINTER, tmp_path], capture_output=True, text=True)
    assert run.returncode == bool(complaint), run.stderr
    assert (complaint or "0 problems in 1 files") in run.stdout
