import subprocess
import sys
from pathlib import Path

SCRIPT = """
import threading
from planner.cli import main
from solvers.engines.shared.background import in_background
released = threading.Event()
in_background(released.wait)
try:
    main({arguments})
except SystemExit:
    print("went on")
    released.set()
"""


def printed(arguments):
    command = [sys.executable, "-c", SCRIPT.format(arguments=arguments), "--help"]
    return subprocess.check_output(command, cwd=Path(__file__).parents[3], text=True, timeout=120)


def test_the_program_ends_without_waiting_for_work_that_is_left_behind():
    output = printed("")
    assert "Usage:" in output
    assert "went on" not in output


def test_a_program_that_calls_a_command_is_not_ended_with_it():
    assert "went on" in printed('["--help"]')
