"""Run the benchmarks and print their tables as Markdown."""

import os
import platform
from importlib import import_module

import click

SUITES = (
    "towns",
    "dense",
    "fit",
    "hostels",
    "asking",
    "stages",
    "paper",
    "analysis",
    "experiments",
    "imports",
    "regions",
    "page",
    "room",
    "phones",
)


@click.command()
@click.argument("suites", nargs=-1, type=click.Choice(SUITES))
def main(suites: tuple[str, ...]) -> None:
    """Run the named SUITES, or all of them."""
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")
    for suite in suites or SUITES:
        print(f"\n## {suite}\n\n| Work | Goal | Measured | Met |\n|---|---|---|---|", flush=True)
        for row in import_module(f"benchmarks.{suite}").rows():
            print(row, flush=True)


main()
