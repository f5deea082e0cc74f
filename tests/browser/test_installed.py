"""The wheel, away from the checkout."""

import subprocess
import sys
import zipfile
from pathlib import Path

from playwright.sync_api import expect

from tests.browser.server import Server

ROOT = Path(__file__).parents[2]
RUN_FROM_HERE = (
    "import os, planner.cli; assert planner.__file__.startswith(os.getcwd()); planner.cli.main()"
)


def test_the_wheel_runs_with_its_samples_theme_map_and_help(tmp_path, visit):
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", tmp_path, ROOT]
    subprocess.run(build, check=True, capture_output=True)
    installed = tmp_path / "installed"
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(installed)

    command = sys.executable, "-c", RUN_FROM_HERE
    with Server(tmp_path / "home", command=command, cwd=installed) as server:
        planner = visit(server.url)
        expect(planner.control("Find housing")).to_have_css("background-color", "rgb(31, 95, 139)")
        planner.search()
        expect(planner.totals).to_have_text("10 of 10 households housed ✓ Nobody is unhappy")
        assert b"Wren family" in planner.download("Report with the map (HTML)")
        planner.press("Help")
        planner.press("Responsible use")
        expect(planner.dialog).to_contain_text("a person decides")
        expect(visit(server.url, locale="de").totals).to_contain_text("Haushalt")
    assert {path.name for path in installed.glob("planner/languages/*.?o")} == {
        f"{path.stem}.mo" for path in ROOT.glob("planner/languages/*.po")
    }
    assert (installed / "planner/room/templates/phone.js").exists()
