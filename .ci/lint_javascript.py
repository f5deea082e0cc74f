"""Lint the JavaScript under the given folders with Deno, undefined names included."""

import json
import os
import subprocess
import sys
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent

# Deno knows its own globals, and has no setting for a browser's.
BROWSER_NAMES = {
    *("document", "history", "matchMedia", "getComputedStyle", "devicePixelRatio"),
    *("innerWidth", "innerHeight", "requestAnimationFrame", "cancelAnimationFrame"),
    *("Element", "HTMLElement", "Node", "Image", "Option", "CSS", "DOMParser"),
    *("Path2D", "DOMMatrix", "DOMPoint", "OffscreenCanvas"),
    *("ResizeObserver", "MutationObserver", "IntersectionObserver"),
    *("KeyboardEvent", "MouseEvent", "PointerEvent"),
}


def scripts_in(folders: list[str]) -> list[str]:
    listed = (HERE / "unlinted-javascript.txt").read_text(encoding="utf-8").splitlines()
    left_out = {HERE.parent / line for line in listed}
    found = (path.resolve() for folder in folders for path in Path(folder).rglob("*"))
    return sorted(str(p) for p in found if p.suffix in (".js", ".mjs") and p not in left_out)


def problems_in(scripts: list[str]) -> list[str]:
    command = [sys.executable, "-m", "deno", "lint", "--json", "--config", str(HERE / "deno.json")]
    offline = os.environ | {"DENO_NO_UPDATE_CHECK": "1"}
    run = subprocess.run([*command, *scripts], stdout=subprocess.PIPE, env=offline, check=False)
    report = json.loads(run.stdout)
    unreadable = [f"{error['file_path']}: {error['message']}" for error in report["errors"]]
    return unreadable + [
        f"{found['filename']}:{found['range']['start']['line']}: {found['message']}"
        for found in report["diagnostics"]
        if not is_browser_name(found)
    ]


def is_browser_name(diagnostic: dict[str, Any]) -> bool:
    return diagnostic["code"] == "no-undef" and diagnostic["message"].split()[0] in BROWSER_NAMES


if __name__ == "__main__":
    scripts = scripts_in(sys.argv[1:])
    problems = problems_in(scripts) if scripts else []
    print(*problems, f"JavaScript: {len(problems)} problems in {len(scripts)} files", sep="\n")
    sys.exit(bool(problems))
