"""How long an OpenStreetMap region takes to import with its walks, in how much memory, and how
long a list of offers takes to land on it.

HOUSING_PLANNER_BENCHMARK_REGION may name a real one to add.
"""

from __future__ import annotations

import os
import random
import tempfile
from collections.abc import Iterator
from pathlib import Path
from time import perf_counter

from benchmarks.commands import measured_run
from benchmarks.invented_regions import invented_region
from benchmarks.rows import Row
from planner.files.common.preview import Upload
from planner.files.upload.uploads import read_uploads

SMALL_COUNTRY, _OFFERS = 14_000, 1_000
_SECONDS, _SLACK, _MEGABYTES, _MOST_GROWTH = 5, 1.25, 1024, 15


def rows() -> Iterator[Row]:
    yield _offers_row()
    with tempfile.TemporaryDirectory() as folder:
        small, large = (Path(folder, f"{name}.osm.pbf") for name in ("small", "large"))
        small.write_bytes(invented_region(SMALL_COUNTRY).content)
        large.write_bytes(invented_region(10 * SMALL_COUNTRY).content)
        output = ("--all-buildings", "-o", str(Path(folder, "town.json")))
        regions = {f"{SMALL_COUNTRY:,} invented buildings": str(small)}
        if real := os.environ.get("HOUSING_PLANNER_BENCHMARK_REGION"):
            regions[Path(real).name] = real

        runs = {
            name: measured_run("planner", "import", path, *output) for name, path in regions.items()
        }
        for name, run in runs.items():
            is_met = run.seconds <= _SLACK * _SECONDS and run.megabytes < _MEGABYTES
            yield Row(f"Import {name}, with walks", f"about {_SECONDS} s, 1 GB", str(run), is_met)
        run = measured_run("planner", "import", str(large), *output)
        growth = run.seconds / next(iter(runs.values())).seconds
        yield Row(
            "Import ten times as many",
            f"at most {_MOST_GROWTH} times as long",
            f"{run}, {growth:.1f} times",
            growth <= _MOST_GROWTH,
        )
        run = measured_run("planner", "import", str(large), "--area", "Town 4-4", *output)
        yield Row("Import one town of 1,440 out of those", "", str(run), True)


def _offers_row() -> Row:
    """From the bytes of the list to the new plan. A third of the rows are flats."""
    town = read_uploads([invented_region(SMALL_COUNTRY)]).plan
    homes = random.Random(1).sample(town.community.homes, _OFFERS)
    lines = ["Address,Town,Flat,Beds,Rent,Step-free,Free from"]
    for number, home in enumerate(homes):
        house_number, street = home.label.split(" ", 1)
        typed = f"{street.upper().replace('STREET', 'St.')} {house_number}"
        flat = "" if number % 3 else "left"
        lines.append(f"{typed},{home.town},{flat},{1 + number % 6},700,yes,1.2.27")
    started = perf_counter()
    plan = read_uploads([Upload("offers.csv", "\n".join(lines).encode())], onto=town).plan
    seconds, landed = perf_counter() - started, len(plan.community.open_homes)
    return Row(
        f"{_OFFERS:,} offers onto {len(town.community.homes):,} buildings, all with addresses",
        "2 s",
        f"{seconds:.2f} s, {landed:,} found",
        seconds <= 2 and landed == _OFFERS,
    )
