"""What a join link opens, and what it does not."""

import socket
from dataclasses import replace
from urllib.parse import urlsplit

import pytest

from planner import save_plan
from planner.asking.codes import with_codes
from planner.room import rounds
from planner.room.room import Room
from planner.serving.guessing import Guesses
from planner.serving.venue import Venue
from planner.work.open_community import OpenCommunity
from tests.browser.server import Server
from tests.phones import Phone, street
from tests.planner.serving.test_gate import ROUTES, socket_opens

pytestmark = pytest.mark.slow  # the real command takes seconds to start


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    folder = tmp_path_factory.mktemp("room")
    save_plan(street(residents=40), folder / "street.json")
    with Server(folder, folder / "street.json", "--room", "--address", "127.0.0.1") as server:
        yield server
        assert "Traceback" not in server.output


@pytest.fixture
def link(workspace):
    """Of a room that was invited from the page, and so has a server of its own."""
    room, plan = Room(workspace), with_codes(street(), {"h3": "KMT-4R7"})
    plan = replace(plan, credit="© OpenStreetMap contributors")
    invitation, venue = rounds.invite(room, OpenCommunity.unsaved(workspace, plan)), Venue(room)
    venue.open("127.0.0.1")
    yield venue.join_link(invitation.join_secret)
    venue.close()


def test_the_sketch_on_a_phone_credits_its_map(link):
    caption = Phone(link).open().partition("<figcaption>")[2].partition("</figcaption>")[0]
    assert "© OpenStreetMap contributors, https://www.openstreetmap.org/copyright" in caption


def test_a_phone_opens_no_other_route_even_from_the_hosts_machine(server):
    phone = Phone(server.join_link)
    phone.open()
    for method, path in [("GET", "/"), ("POST", "/"), *ROUTES]:
        assert phone.ask(method, path=path).status == 403, path
    assert not socket_opens(server, Origin=server.url, Cookie=phone.cookie)
    secret = phone.link.path.removeprefix("/join/")
    for path in (f"/host/{secret}", f"/join/{secret}/../../", f"/join/{secret}/_stcore/health"):
        assert phone.ask(path=path).status == 404, path


def test_the_host_link_opens_the_planner_and_leaves_the_address_bar(server):
    host = Phone(server.host_link)
    assert host.link.path.removeprefix("/host/") not in Phone(server.join_link).open()
    welcome = host.ask()
    assert "HttpOnly" in welcome.getheader("Set-Cookie")
    assert welcome.getheader("Location").endswith("presenting=totals")
    assert socket_opens(server, Origin=server.url, Cookie=host.cookie)
    assert not socket_opens(server, Origin="http://127.0.0.1:1", Cookie=host.cookie)
    assert host.ask(path="/_stcore/health").text == "ok"


def test_the_rooms_own_server_has_the_phones_page_alone(link):
    phone = Phone(link)
    assert "Resident no. 0" in phone.open()
    for method, path in [("GET", "/"), *ROUTES[:3]]:
        assert phone.ask(method, path=path).status == 404


@pytest.mark.parametrize(
    ("body", "status"),
    [(b"\xff\xfe", 400), (b"about", 400), (b"about=%ff", 400), (b"{}", 400), (b"a=1&" * 999, 400)],
)
def test_a_malformed_request_is_refused(server, body, status):
    phone = Phone(server.join_link)
    phone.open()
    assert phone.ask("POST", body).status == status
    assert phone.send(new_neighbors=1) == {"saved": True}


@pytest.mark.parametrize(
    "rest",
    [
        b"Content-Length: 999999999999\r\n\r\n",
        b"Transfer-Encoding: chunked\r\n\r\nfffff\r\n" + b"a" * 40_000,
    ],
    ids=["announced", "chunked"],
)
def test_an_oversized_request_is_refused_before_it_has_been_sent(server, rest):
    path = urlsplit(server.join_link).path
    with socket.create_connection(("127.0.0.1", server.port), timeout=30) as connection:
        connection.sendall(f"POST {path} HTTP/1.1\r\nHost: here\r\n".encode() + rest)
        assert connection.recv(100).startswith(b"HTTP/1.1 413")


def test_another_page_cannot_answer_for_a_phone(link):
    phone = Phone(link)
    phone.open()
    form = f"about={phone.about}&new_neighbors=0"
    assert phone.ask("POST", form, Origin="http://127.0.0.1:1").status == 403
    assert phone.ask("POST", form, Origin=f"http://{phone.link.netloc}").status == 303


def test_a_request_that_cannot_come_back_takes_no_household(link):
    Phone(link).ask("HEAD")
    Phone(link).ask(Accept="application/json")
    assert "cookie" in Phone(link).ask("POST", "about=a&new_neighbors=0").text
    assert "Resident no. 0" in Phone(link[:-4] + link[-4:].upper() + "/").open()


def test_wrong_links_are_slowed_and_the_right_one_is_not(link):
    assert [Phone(link + "x").ask().status for _ in range(6)] == [404] * 5 + [429]
    assert Phone(link).ask().status == 200


def test_after_some_wrong_codes_not_even_the_right_one_is_looked_at(link, monkeypatch):
    phone = Phone(link)
    assert phone.ask("POST", "code=kmt4r7").status == 303
    assert "Resident no. 3" in phone.open()
    monkeypatch.setattr("planner.serving.guessing._FIRST_PAUSE", 30)
    assert Phone(link).ask("POST", "code=kmt4r7").status == 303
    assert [Phone(link).ask("POST", "code=kmt4r9").status for _ in range(5)] == [422] * 5
    assert Phone(link).ask("POST", "code=kmt4r7").status == 429


def test_the_pause_doubles_for_one_address_and_is_forgotten():
    now = [1000.0]
    guesses, pauses = Guesses(lambda: now[0]), []
    for _ in range(11):
        guesses.miss("a")
        pauses.append(guesses.pause("a"))
    assert pauses == [0, 0, 0, 0, 1, 2, 4, 8, 16, 30, 30]
    assert guesses.pause("b") == 0
    now[0] += 601
    guesses.miss("a")
    assert guesses.pause("a") == 0
