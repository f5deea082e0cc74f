"""Hatch calls this to put the compiled catalogs into the wheel."""

from pathlib import Path
from runpy import run_path
from tempfile import TemporaryDirectory
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

_FOLDER = "planner/languages"


class CompileCatalogs(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self._scratch = TemporaryDirectory()
        if version == "editable":
            return
        # Importing it would need all of the planner's dependencies.
        compiled = run_path(f"{self.root}/{_FOLDER}/compiling.py")["compiled"]
        for catalog in Path(self.root, _FOLDER).glob("*.po"):
            target = Path(self._scratch.name, f"{catalog.stem}.mo")
            target.write_bytes(compiled(catalog))
            build_data["force_include"][str(target)] = f"{_FOLDER}/{target.name}"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self._scratch.cleanup()
