"""The page's script without a server or a browser, for tests that need no JavaScript or layout."""

import json
import re
from html import unescape
from importlib.resources import files
from itertools import count

from streamlit.testing.v1 import AppTest

from planner.serving import downloads
from tests.planner.scenes import with_news

SCRIPT = str(files("planner.ui") / "script.py")


def _drawn(block, with_folded=False):
    for node in getattr(block, "children", {}).values():
        yield node
        if with_folded or node.type != "expander" or node.proto.expanded:
            yield from _drawn(node, with_folded)


def _plain(label):
    return re.sub(r"\\(.)|\u2060", r"\1", label)


def _without_tags(html):
    return unescape(re.sub("<[^>]*>", "", html))


def _text(block):
    parts = (
        _without_tags(node.proto.body)
        if node.type == "html"
        else _plain(" ".join([getattr(node, "label", ""), *getattr(node, "options", ())]))
        for node in _drawn(block, with_folded=True)
    )
    return " ".join(" ".join(parts).split())


class Page:
    def __init__(self, **query):
        self._app = AppTest.from_file(SCRIPT, default_timeout=60)
        self._app.query_params.update(query)
        self._numbers = count(1)
        self.run()

    def run(self):
        assert not self._app.run().exception

    @property
    def job(self):
        (job,) = self._app.session_state["session"].workspace.jobs.values()
        return job

    @property
    def saved_plan(self):
        return self._app.session_state["session"].plan

    def reload(self):
        return Page(**self._app.query_params)

    def _all(self, kind):
        return [node for node in self._app._tree if node.type == kind]

    def _keyed(self, key):
        return next(node for node in self._app._tree if getattr(node, "key", None) == key)

    @property
    def _scope(self):
        """The dialog while there is one, else the page."""
        return next(iter(self._all("dialog")), self._app.main)

    @property
    def panel(self):
        return _text(self._keyed("panel"))

    @property
    def dialog(self):
        (dialog,) = self._all("dialog")
        return _text(dialog)

    @property
    def markdown(self):
        return " ".join(node.value for node in self._all("markdown"))

    def texts(self, tag, attribute=""):
        html = "".join(node.proto.body for node in _drawn(self._scope) if node.type == "html")
        found = re.findall(rf"<{tag}\b[^>]*{attribute}[^>]*>(.*?)</{tag}>", html, re.DOTALL)
        return list(map(_without_tags, found))

    @property
    def alert(self):
        (alert,) = self.texts("p", 'role="alert"')
        return alert

    @property
    def totals(self):
        return self.texts("p", 'class="totals"')[0]

    @property
    def map(self):
        """What the map is sent."""
        sent = [node.proto.bytes for node in self._all("bidi_component")]
        (news,) = (json.loads(data) for data in sent if data.startswith(b'{"mode"'))
        pairs = (map(json.loads, data.split(b"\n", 1)) for data in sent if b"\n" in data)
        parcels = {label["name"]: content for label, content in pairs}
        return with_news(parcels["scene"], news) | {"hints": parcels["hints"]}

    @property
    def notice(self):
        return self.map["notice"]["text"]

    def homes(self, column):
        homes = self.map["scene"]["homes"]
        return dict(zip(homes["id"], homes[column], strict=True))

    def ids(self, column, value):
        return [home for home, found in self.homes(column).items() if found == value]

    @property
    def tenants(self):
        return {home: name for home, name in self.homes("household").items() if name}

    def send(self, kind, **details):
        event = {"kind": kind, "number": next(self._numbers), "document": self.map["document"]}
        outbox = {"tab": id(self), "events": [event | details]}
        self._app.session_state["map-main"] = {"outbox": outbox}
        self.run()

    def select(self, *homes):
        self.send("select", homes=homes)

    def controls(self, label):
        return [n for n in _drawn(self._scope) if _plain(getattr(n, "label", "")) == label]

    def press(self, label, index=0):
        self.controls(label)[index].click()
        self.run()

    def unfold(self, label):
        self._app.session_state[self.controls(label)[0].key] = True
        self.run()

    def set(self, label, value):
        self.controls(label)[0].set_value(value)
        self.run()

    def search(self, label="Find housing"):
        self.press(label)
        for job in list(self._app.session_state["session"].workspace.jobs.values()):
            assert job.done.wait(90)
            self.run()

    def start(self, template):
        self.press("Communities")
        self.press(template)

    def add_households(self, number):
        self.send("households")
        self.set("Households", number)
        self.press("Add households")
        self.press("Done")

    def offer_file(self, name, content):
        self.press("Upload")
        self._app.file_uploader[0].set_value([(name, content.encode(), "text/plain")])
        self.run()

    def close_dialog(self):
        """The cross is Streamlit's own, and AppTest cannot press it."""
        self._app.session_state["session"].show_dialog(None)
        self.run()

    def community_file(self):
        self.press("Download")
        (key,) = re.findall('/download/([^"]+)', "".join(n.proto.body for n in self._all("html")))
        saved = json.loads(downloads._on_offer[key].content)
        self.close_dialog()
        return saved
