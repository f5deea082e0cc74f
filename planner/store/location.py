"""Folders in which a store is not safe: those that are synced, and those on the network."""

from __future__ import annotations

import re
from contextlib import suppress
from pathlib import Path

import psutil

from solvers.text import message

_SYNCED = re.compile(
    r"(OneDrive|Dropbox|Google ?Drive|My Drive|iCloud ?Drive|Nextcloud|ownCloud|Seafile|pCloud"
    r"|Mobile Documents|CloudStorage|Box Sync|SynologyDrive|MagentaCLOUD|HiDrive|MEGAsync)\b",
    re.IGNORECASE,
)
_MARKS_OF_SYNCING = (".dropbox.cache", ".stfolder", ".nextcloudsync.log", ".owncloudsync.log")
_OF_A_NETWORK = re.compile(r"nfs|cifs|smb|afp|ssh|dav|rclone|gvfs|^9p|ceph|gluster|vboxsf")


def warning_for(folder: Path) -> str | None:
    folder = folder.resolve()
    if is_synced(folder):
        return message(
            "Your work is saved in {folder}, which seems to be synced. Syncing can damage it, and "
            "sends people's data elsewhere. Move it to a folder of this computer alone, and set "
            "HOUSING_PLANNER_HOME to that.",
            folder=str(folder),
        )
    if is_on_the_network(folder):
        return message(
            "Your work is saved in {folder}, which is on a network drive. It can be damaged there. "
            "Move it to this computer, and set HOUSING_PLANNER_HOME to that folder. To work "
            "together, start one planner with --colleague.",
            folder=str(folder),
        )
    return None


def is_synced(folder: Path) -> bool:
    marks = (each / mark for each in (folder, *folder.parents) for mark in _MARKS_OF_SYNCING)
    with suppress(OSError):
        return any(map(_SYNCED.match, folder.parts)) or any(mark.exists() for mark in marks)
    return False


def is_on_the_network(folder: Path) -> bool:
    if folder.drive.startswith("\\\\"):  # Windows resolves a mapped drive to its share
        return True
    holding = [p for p in psutil.disk_partitions(all=True) if folder.is_relative_to(p.mountpoint)]
    nearest = max(reversed(holding), key=lambda p: len(p.mountpoint), default=None)
    return bool(nearest and _OF_A_NETWORK.search(nearest.fstype.lower()))
