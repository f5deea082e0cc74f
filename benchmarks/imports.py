"""How long maps take to import. HOUSING_PLANNER_BENCHMARK_MAP may name a real one to add."""

from __future__ import annotations

import json
import os
import random
from collections.abc import Iterator
from math import isqrt
from pathlib import Path
from time import perf_counter

from benchmarks.invented_regions import degrees, house_at
from benchmarks.rows import Row
from planner.files.common.preview import ImportOptions, Upload
from planner.files.community.community_file import read_plan, write_plan
from planner.files.upload.uploads import read_uploads
from planner.plan import Plan

TOWN = 6_980
_SECONDS_FOR_A_TOWN = 2.0
_SLACK = 1.25
_RULES = {
    "automatic rule": ImportOptions(all_buildings=True),
    "within 20 m": ImportOptions(within=20, all_buildings=True),
}


def invented_map(buildings: int) -> Upload:
    """Buildings of four to eight corners on both sides of parallel streets, as GeoJSON."""
    rng = random.Random(buildings)
    features = []
    for number in range(buildings):
        row, column = divmod(number, isqrt(buildings))
        x, y = 22 * column + rng.uniform(-3, 3), 28 * row + 6 * (row % 2) + rng.uniform(-3, 3)
        ring = [degrees(*corner) for corner in house_at(x, y, rng)]
        features.append(
            {
                "type": "Feature",
                "properties": {"id": number, "building": "house", "address": f"{column} Row {row}"},
                "geometry": {"type": "Polygon", "coordinates": [[*ring, ring[0]]]},
            }
        )
    document = {"type": "FeatureCollection", "features": features}
    return Upload("invented.geojson", json.dumps(document).encode())


def rows() -> Iterator[Row]:
    read_uploads([invented_map(10)])  # loads the libraries
    uploads = [invented_map(TOWN), invented_map(10 * TOWN)]
    if real := os.environ.get("HOUSING_PLANNER_BENCHMARK_MAP"):
        uploads.append(Upload(Path(real).name, Path(real).read_bytes()))
    for upload in uploads:
        for rule, options in _RULES.items():
            start = perf_counter()
            plan = read_uploads([upload], options).plan
            yield _row(f"Import {upload.name}, {rule}", plan, perf_counter() - start)
        content, start = write_plan(plan), perf_counter()
        yield _row("Read its community file", read_plan(content), perf_counter() - start)


def _row(work: str, plan: Plan, seconds: float) -> Row:
    homes, links = len(plan.community.homes), len(plan.community.links)
    goal = _SECONDS_FOR_A_TOWN * max(1, homes / TOWN)
    return Row(
        f"{work} ({homes:,} homes, {links:,} links)",
        f"about {goal:.0f} s",
        f"{seconds:.2f} s",
        seconds <= _SLACK * goal,
    )
