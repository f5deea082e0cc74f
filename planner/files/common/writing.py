"""Writing a file so that a failure leaves the old one as it was."""

from __future__ import annotations

import os
import shutil
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from solvers import InvalidInput
from solvers.text import message, quoted


def write_file(path: str | os.PathLike[str], content: bytes) -> None:
    target = Path(path)
    try:
        if target.exists() and not target.is_file():
            target.write_bytes(content)  # a pipe or a device must not be replaced
        else:
            _replace(target.resolve(), content)
    except OSError as error:
        raise InvalidInput(
            message(
                "{target} cannot be written ({cause}). "
                "Choose a file in a folder that exists and that you may write to.",
                target=quoted(target, 200),
                cause=str(error.strerror),
            )
        ) from None


def make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InvalidInput(
            message(
                "The folder {folder} cannot be made ({cause}). Choose another.",
                folder=quoted(folder, 200),
                cause=str(error.strerror),
            )
        ) from None


def _replace(target: Path, content: bytes) -> None:
    temporary = target.with_name(f".{os.urandom(8).hex()}.part")
    try:
        with temporary.open("xb") as file:
            with suppress(FileNotFoundError):
                shutil.copymode(target, temporary)
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        try:
            temporary.replace(target)
        except PermissionError:
            # The folder has just taken a new file, so the fault is the target's. Windows refuses
            # to replace one that Excel holds open.
            raise InvalidInput(
                message(
                    "{target} is open in another program, or is read-only. "
                    "Close it there, or choose another name.",
                    target=quoted(target, 200),
                )
            ) from None
    finally:
        with suppress(OSError):
            temporary.unlink()


def require_other_file(output: str, inputs: Iterable[str]) -> None:
    for name in inputs:
        with suppress(OSError):
            if Path(output).samefile(name):
                raise InvalidInput(
                    message(
                        "Writing {output} would overwrite the file that is read. "
                        "Choose another name.",
                        output=quoted(output, 200),
                    )
                )
