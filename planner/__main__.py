"""`python -m planner` is `housing-planner`."""

from planner.cli import main

main(prog_name="housing-planner")
