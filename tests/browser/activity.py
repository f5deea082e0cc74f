"""Knowing when the page has finished reacting."""

import time

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

_PATIENCE_SECONDS = 60

_STAYS_CALM = """async () => {
    const busy = () =>
        document.querySelector("[data-test-script-state]")?.dataset.testScriptState
            !== "notRunning" ||
        document.querySelector("[data-testid*=Skeleton]") ||
        // An unfolding expander scrolls the panel, which closes any list of choices.
        [...document.querySelectorAll("details")].some((fold) => fold.getAnimations().length) ||
        [...document.querySelectorAll("[class*=st-key-map-] *")].some((host) =>
            host.mapView && host.mapView.root.dataset.settled !== "true");
    for (let look = 0; look < 4; look++) {
        await new Promise((resume) => setTimeout(resume, 30));
        if (busy()) return false;
    }
    return true;
}"""


class Activity:
    """The page shows no sign of a run that has yet to start, so its socket is watched too."""

    def __init__(self, page):
        self._page = page
        self._run_pending = False
        page.on("websocket", self._watch)

    def wait_until_idle(self):
        deadline = time.monotonic() + _PATIENCE_SECONDS
        while True:
            was_pending = self._run_pending
            if self._page.evaluate(_STAYS_CALM) and not was_pending and not self._run_pending:
                return
            assert time.monotonic() < deadline, "The page stays busy"

    def _watch(self, socket):
        socket.on("framesent", self._note_request)
        socket.on("framereceived", self._note_answer)

    def _note_request(self, frame):
        if BackMsg.FromString(frame).HasField("rerun_script"):
            self._run_pending = True

    def _note_answer(self, frame):
        message = ForwardMsg.FromString(frame)
        goes_on = message.script_finished == ForwardMsg.FINISHED_EARLY_FOR_RERUN
        if message.HasField("script_finished") and not goes_on:
            self._run_pending = False
