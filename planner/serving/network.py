"""Addresses and ports, found without sending anything."""

from __future__ import annotations

import errno
import re
import socket
from dataclasses import dataclass
from ipaddress import ip_address

import psutil

from solvers import InvalidInput
from solvers.text import message

LOOPBACK, EVERY_ADDRESS = "127.0.0.1", "0.0.0.0"

_USUAL_PORTS = range(8501, 8601)
_ANY_PORT = 0
_BACKLOG = 1024
_LEADS_TO_NO_PHONE = re.compile(
    r"^(br-|veth|virbr|u?tun|tap|wg|zt|ppp|ipsec|lx[cd]|cni|awdl|llw|ham)|docker|podman|vpn"
    r"|vmnet|vmware|vbox|virtual|vethernet|tailscale|zerotier|wireguard|nordlynx|bluetooth",
    re.IGNORECASE,
)
_WIRELESS = re.compile(r"^(wl|en0$)|wi-?fi|wlan|wireless", re.IGNORECASE)
_HOTSPOTS = ("192.168.137.1", "10.42.0.1")
"""Where Windows and NetworkManager put this computer when it is the hotspot."""


@dataclass(frozen=True)
class Adapter:
    name: str
    address: str


def is_loopback(address: str | None) -> bool:
    try:
        return address == "localhost" or ip_address(address or "").is_loopback
    except ValueError:
        return False


def reachable_hosts(address: str) -> list[str]:
    """What to type in a browser to reach a server that listens on `address`."""
    if address != EVERY_ADDRESS:
        return [address]
    return [adapter.address for adapter in adapters()]


def origin(host: str, port: int, is_encrypted: bool = False) -> str:
    scheme = "https" if is_encrypted else "http"
    return f"{scheme}://[{host}]:{port}" if ":" in host else f"{scheme}://{host}:{port}"


def adapters() -> list[Adapter]:
    """The one that phones most likely reach comes first. With no network, loopback alone."""
    down = {name for name, state in psutil.net_if_stats().items() if not state.isup}
    found = [
        Adapter(name, entry.address)
        for name, entries in psutil.net_if_addrs().items()
        for entry in entries
        if entry.family == socket.AF_INET and not is_loopback(entry.address) and name not in down
    ]
    return sorted(found, key=_unlikeliness) or [Adapter("", LOOPBACK)]


def _unlikeliness(adapter: Adapter) -> tuple[bool, ...]:
    """The default route is no guide: a VPN takes it over, and a hotspot has none."""
    address = ip_address(adapter.address)
    return (
        address.is_link_local,
        adapter.address not in _HOTSPOTS,
        bool(_LEADS_TO_NO_PHONE.search(adapter.name)),
        # VirtualBox's own network, which Windows calls just "Ethernet 2".
        adapter.address.startswith("192.168.56."),
        not _WIRELESS.search(adapter.name),
        not address.is_private,
    )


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
