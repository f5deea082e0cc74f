import errno
import socket
from types import SimpleNamespace

import pytest

from planner.serving import network
from planner.serving.network import is_loopback, listen
from solvers import InvalidInput


def test_only_loopback_counts_as_private():
    assert all(map(is_loopback, ["127.0.0.1", "::1", "localhost"]))
    assert not any(map(is_loopback, [None, "", "0.0.0.0", "::", "planner.example"]))


def test_planners_that_start_together_get_ports_of_their_own(monkeypatch):
    with listen("127.0.0.1", None) as first:
        port = first.getsockname()[1]
        monkeypatch.setattr(network, "_USUAL_PORTS", [port])
        with listen("127.0.0.1", None) as second:
            assert second.getsockname()[1] != port
        with pytest.raises(InvalidInput, match=f"Port {port} is in use"):
            listen("127.0.0.1", port)


def test_ports_that_windows_reserves_are_passed_over(monkeypatch):
    def as_on_windows(address, **options):
        if address[1]:
            raise PermissionError(errno.EACCES, "forbidden by its access permissions")
        return create_server(address, **options)

    create_server = socket.create_server
    monkeypatch.setattr(socket, "create_server", as_on_windows)
    with listen("127.0.0.1", None) as listener:
        assert listener.getsockname()[1]
    with pytest.raises(InvalidInput, match="Choose another --port"):
        listen("127.0.0.1", 8501)


@pytest.mark.parametrize(
    ("adapters", "likeliest"),
    [
        ({"docker0": "172.17.0.1", "tun0": "10.8.0.2", "wlp3s0": "192.168.1.5"}, "192.168.1.5"),
        ({"utun3": "100.64.0.9", "en5": "169.254.3.3", "en0": "10.0.0.7"}, "10.0.0.7"),
        (
            {"vEthernet (WSL)": "172.20.0.1", "Ethernet 2": "192.168.56.1", "Ethernet": "10.1.1.4"},
            "10.1.1.4",
        ),
        ({"Wi-Fi": "10.4.0.8", "Local Area Connection* 2": "192.168.137.1"}, "192.168.137.1"),
        ({"unplugged": "192.168.0.2", "eth1": "10.0.0.2"}, "10.0.0.2"),
        ({"lo": "127.0.0.1"}, "127.0.0.1"),
    ],
)
def test_the_code_is_for_the_adapter_that_phones_reach(monkeypatch, adapters, likeliest):
    entries = {n: [SimpleNamespace(family=socket.AF_INET, address=a)] for n, a in adapters.items()}
    states = {name: SimpleNamespace(isup=name != "unplugged") for name in adapters}
    monkeypatch.setattr(network.psutil, "net_if_addrs", lambda: entries)
    monkeypatch.setattr(network.psutil, "net_if_stats", lambda: states)
    assert network.adapters()[0].address == likeliest
