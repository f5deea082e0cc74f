"""Files that live outside the package in a checkout, and inside it in a wheel."""

from pathlib import Path

_PACKAGE = Path(__file__).parent


def shipped_text(path_in_checkout: str) -> str:
    """The wheel's copies are listed under `force-include` in pyproject.toml."""
    copy = _PACKAGE / "copies" / Path(path_in_checkout).name
    path = copy if copy.exists() else _PACKAGE.parent / path_in_checkout
    return path.read_text(encoding="utf-8")
