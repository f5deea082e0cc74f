import errno
import socket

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
