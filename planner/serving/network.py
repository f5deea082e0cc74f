"""Addresses and ports, found without sending anything."""

from __future__ import annotations

import errno
import os
import socket
from ipaddress import ip_address

import psutil

from solvers import InvalidInput

_USUAL_PORTS = range(8501, 8601)


def is_loopback(address: str | None) -> bool:
    try:
        return address == "localhost" or ip_address(address or "").is_loopback
    except ValueError:
        return False


def reachable_hosts(address: str) -> list[str]:
    """What to type in a browser to reach a server that listens on `address`."""
    if address != "0.0.0.0":
        return [f"[{address}]" if ":" in address else address]
    hosts = [
        entry.address
        for entries in psutil.net_if_addrs().values()
        for entry in entries
        if entry.family == socket.AF_INET and not is_loopback(entry.address)
    ]
    return hosts or ["127.0.0.1"]


def free_port(address: str, wanted: int | None) -> int:
    for port in [wanted] if wanted else _USUAL_PORTS:
        with socket.socket(socket.AF_INET6 if ":" in address else socket.AF_INET) as probe:
            if os.name == "posix":  # on Windows this option would share a port that is in use
                probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            try:
                probe.bind((address, port))
            except OSError as error:
                if error.errno == errno.EADDRINUSE:
                    continue
                raise InvalidInput(
                    f"The planner cannot listen on {address}, port {port}: {error.strerror}. "
                    "Choose another --port or --address."
                ) from None
        return port
    raise InvalidInput(f"Port {wanted or _USUAL_PORTS[0]} is in use. Choose another with --port.")
