"""The real command's routes, asked as another page or a stranger would ask them."""

import http.client

import pytest
from websockets.exceptions import InvalidStatus
from websockets.sync.client import connect

from tests.browser.server import Server

pytestmark = pytest.mark.slow  # the real command takes seconds to start

LOOSE_SETTINGS = """
[server]
enableCORS = false
enableXsrfProtection = false
corsAllowedOrigins = ["http://elsewhere.example"]
baseUrlPath = "moved"
sslCertFile = "missing.pem"
enableAgentApi = true
"""
ROUTES = [
    ("GET", "/_stcore/health"),
    ("GET", "/_stcore/metrics"),
    ("GET", "/_stcore/host-config"),
    ("GET", "/media/any.json"),
    ("GET", "/download/any"),
    ("GET", "/app/static/canvas/main.js"),
    ("GET", "/index.html"),
    ("PUT", "/_stcore/upload_file/session/file"),
]


@pytest.fixture(scope="module")
def private(tmp_path_factory):
    """Started by a user whose own Streamlit settings loosen every guard and move the page."""
    home = tmp_path_factory.mktemp("user")
    (home / ".streamlit").mkdir()
    (home / ".streamlit" / "config.toml").write_text(LOOSE_SETTINGS)
    env = {"HOME": str(home), "STREAMLIT_SERVER_BASE_URL_PATH": "moved"}
    with Server(home / "data", env=env) as server:
        yield server


@pytest.fixture(scope="module")
def shared(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("host"), "--share", "--address", "127.0.0.1") as server:
        yield server


def ask(server, method, path, body=None, **headers):
    connection = http.client.HTTPConnection("127.0.0.1", server.port, timeout=30)
    connection.request(method, path, body, {k.replace("_", "-"): v for k, v in headers.items()})
    response = connection.getresponse()
    response.text = response.read().decode()
    connection.close()
    return response


def socket_opens(server, **headers):
    address = f"ws://127.0.0.1:{server.port}/_stcore/stream"
    try:
        with connect(address, additional_headers=headers, proxy=None):
            return True
    except InvalidStatus:
        return False


def test_the_printed_address_works_whatever_the_users_own_settings(private):
    assert f"is at {private.url}\n" in private.output
    assert ask(private, "GET", "/_stcore/health").text == "ok"
    assert ask(private, "GET", "/", Host=f"localhost:{private.port}").status == 200
    assert socket_opens(private, Origin=private.url)


@pytest.mark.parametrize(
    "origin", ["http://127.0.0.1:1", "http://localhost", "http://elsewhere.example", "null"]
)
def test_no_other_page_gets_an_answer(private, origin):
    assert not socket_opens(private, Origin=origin)
    assert {ask(private, *route, Origin=origin).status for route in ROUTES} == {403}


def test_a_name_that_only_points_at_this_machine_gets_no_answer(private):
    host = f"elsewhere.example:{private.port}"
    assert ask(private, "GET", "/", Host=host, Origin=f"http://{host}").status == 403


def test_another_page_may_link_to_the_planner_but_not_embed_it(private):
    def fetched_as(destination, path="/"):
        return ask(private, "GET", path, Sec_Fetch_Site="same-site", Sec_Fetch_Dest=destination)

    page = fetched_as("document")
    assert page.status == 200
    assert page.getheader("Content-Security-Policy") == "frame-ancestors 'none'"
    assert fetched_as("iframe").status == fetched_as("script", "/_stcore/metrics").status == 403


def test_nothing_answers_before_the_passcode(shared):
    for cookie in ("", "housing_planner_visitor=made-up"):
        assert not socket_opens(shared, Origin=shared.url, Cookie=cookie)
        assert {ask(shared, *route, Cookie=cookie).status for route in ROUTES} == {401}
    page = ask(shared, "GET", "/")
    assert "Passcode" in page.text
    assert "<script" not in page.text
    assert not list(shared.home.iterdir())


def test_the_passcode_opens_the_routes_and_leads_back_to_the_address(shared):
    answer = ask(shared, "POST", "/?sample=thornwick", f"passcode={shared.passcode}")
    assert (answer.status, answer.getheader("Location")) == (303, "/?sample=thornwick")
    assert "HttpOnly" in answer.getheader("Set-Cookie")
    cookie = answer.getheader("Set-Cookie").partition(";")[0]
    assert ask(shared, "GET", "/_stcore/health", Cookie=cookie).text == "ok"
    assert socket_opens(shared, Origin=shared.url, Cookie=cookie)
    assert not socket_opens(shared, Origin="http://127.0.0.1:1", Cookie=cookie)
