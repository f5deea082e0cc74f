"""Addresses and ports, found without sending anything."""

from __future__ import annotations

import errno
import socket
from ipaddress import ip_address

import psutil

from solvers import InvalidInput
from solvers.text import message

_USUAL_PORTS = range(8501, 8601)
_ANY_PORT = 0
_BACKLOG = 1024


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


def listen(address: str, wanted: int | None) -> socket.socket:
    """A socket on the wanted port, else on the first free one. Holding it keeps others off."""
    family = socket.AF_INET6 if ":" in address else socket.AF_INET
    for port in [wanted] if wanted else [*_USUAL_PORTS, _ANY_PORT]:
        try:
            return socket.create_server((address, port), family=family, backlog=_BACKLOG)
        except OSError as error:
            # Windows reserves blocks of ports, and refuses them as a lack of permission.
            is_reserved = error.errno == errno.EACCES and not wanted
            if error.errno != errno.EADDRINUSE and not is_reserved:
                cause = str(error.strerror).partition(" (while")[0]
                raise InvalidInput(
                    message(
                        "The planner cannot listen on {address}, port {port}: {cause}. "
                        "Choose another --port or --address.",
                        address=address,
                        port=str(port),
                        cause=cause,
                    )
                ) from None
    raise InvalidInput(
        message(
            "Port {port} is in use. Choose another with --port.",
            port=str(wanted or _USUAL_PORTS[0]),
        )
    )
