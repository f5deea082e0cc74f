"""The real command for colleagues: who gets in, and when it refuses to start."""

import http.client
import ssl
from urllib.parse import urlsplit

import pytest
import trustme
from click.testing import CliRunner

from planner.cli import colleagues
from planner.cli.opening import open_command
from tests.browser.server import Server
from tests.planner.serving.test_gate import ROUTES, ask, socket_opens


def cookie_of(server, link):
    welcome = ask(server, "GET", urlsplit(link).path)
    return welcome.status == 307 and welcome.headers["Set-Cookie"].partition(";")[0]


@pytest.mark.slow
def test_a_link_outlasts_a_restart_until_it_is_replaced_or_left_out(tmp_path):
    names = ["--colleague", "Ana", "--colleague", "Ben", "--colleague=Çem K."]
    with Server(tmp_path, *names, "--new-link=Ben") as server:
        first = server.colleague_links
        cookies = {name: cookie_of(server, link) for name, link in first.items()}
        strangers = [("GET", "/"), ("GET", "/colleague/guess"), ("GET", "/join/any"), *ROUTES]
        assert {ask(server, *route).status for route in strangers} == {401}
        assert not socket_opens(server, Origin=server.url)
        assert socket_opens(server, Origin=server.url, Cookie=cookies["Ana"])
        assert not socket_opens(server, Origin="http://127.0.0.1:1", Cookie=cookies["Ana"])

        server.kill()
        server.restart_without("--colleague=Çem K.")
        is_in = {n: ask(server, "GET", "/", Cookie=c).status == 200 for n, c in cookies.items()}
        assert is_in == {"Ana": True, "Ben": False, "Çem K.": False}
        assert [name for name, link in first.items() if cookie_of(server, link)] == ["Ana"]
        assert cookie_of(server, server.colleague_links["Ben"])
        assert "No longer let in: Çem K." in server.output
    assert (tmp_path / "colleagues.json").stat().st_mode & 0o077 == 0


@pytest.fixture
def authority(tmp_path):
    authority = trustme.CA()
    issued = authority.issue_cert("127.0.0.1")
    issued.cert_chain_pems[0].write_to_path(tmp_path / "certificate.pem")
    issued.private_key_pem.write_to_path(tmp_path / "key.pem")
    authority.private_key_pem.write_to_path(tmp_path / "other-key.pem")
    return authority


@pytest.mark.slow
def test_with_a_certificate_it_speaks_https(tmp_path, authority):
    files = "--certificate", tmp_path / "certificate.pem", "--key", tmp_path / "key.pem"
    with Server(tmp_path / "home", "--colleague", "Ana", *files) as server:
        link = urlsplit(server.colleague_links["Ana"])
        authority.configure_trust(context := ssl.create_default_context())
        connection = http.client.HTTPSConnection("127.0.0.1", server.port, context=context)
        connection.request("GET", link.path)
        cookie = connection.getresponse().headers["Set-Cookie"]
        connection.close()
    assert (link.scheme, "Secure" in cookie, "HttpOnly" in cookie) == ("https", True, True)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("--address 0.0.0.0", "Give both --certificate and --key"),
        ("--address 0.0.0.0 --public-url https://planner.example.org", "Give both"),
        ("--certificate certificate.pem", "Give both"),
        ("--certificate certificate.pem --key other-key.pem", "belong together"),
        ("--colleague ana", "the same name"),
        ("--colleague=", "a name of 1 to 40"),
        ("--new-link Ben", "needs --colleague with that very name"),
        ("--public-url http://planner.example.org", "like https://"),
        ("--share", "neither --share nor --room"),
    ],
)
@pytest.mark.usefixtures("authority")
def test_it_refuses_before_it_listens(tmp_path, monkeypatch, arguments, words):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(colleagues, "listen", lambda *_: pytest.fail("It would listen"))
    refusal = CliRunner().invoke(open_command, ["--colleague", "Ana", *arguments.split()])
    assert (refusal.exit_code, words in refusal.output) == (2, True)
