"""An unasked street, and a phone with no browser."""

import http.client
import json
import re
from urllib.parse import urlencode, urlsplit

from planner import Plan
from solvers import Community, Home, Inhabitant, Refugee


def street(residents=6, refugees=2, model="anonymous"):
    """Residents h0, h1, … in homes 0, 2, …, with an empty home after each."""
    groups = ("larks", "owls")
    homes = [Home(str(n), x=30.0 * n, y=0.0) for n in range(2 * residents)]
    return Plan(
        Community(
            homes,
            [(str(n), str(n + 1)) for n in range(2 * residents - 1)],
            [
                Inhabitant(f"h{n}", str(2 * n), label=f"Resident no. {n}", group=groups[n % 2])
                for n in range(residents)
            ],
            [Refugee(f"r{n}", label=f"Newcomer no. {n}", group="owls") for n in range(refugees)],
            model=model,
            name="Long Street",
        )
    )


class Phone:
    def __init__(self, link):
        self.link, self.cookie, self.about = urlsplit(link), "", ""

    def ask(self, method="GET", body=None, path=None, **headers):
        connection = http.client.HTTPConnection(self.link.hostname, self.link.port, timeout=60)
        headers = {"Cookie": self.cookie} | {k.replace("_", "-"): v for k, v in headers.items()}
        connection.request(method, path or self.link.path, body, headers)
        response = connection.getresponse()
        response.text = response.read().decode()
        connection.close()
        self.cookie = response.getheader("Set-Cookie", self.cookie).partition(";")[0]
        return response

    def open(self):
        page = self.ask().text
        self.about = re.search(r'data-about="(\w+)"', page)[1]
        return page

    def look(self):
        return json.loads(self.ask(Accept="application/json").text)

    def send(self, **ticks):
        form = urlencode({"about": self.about, **ticks}, doseq=True)
        return json.loads(self.ask("POST", form, Accept="application/json").text)
