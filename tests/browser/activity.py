"""Knowing when the page has finished reacting."""

import time

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

_PATIENCE_SECONDS = 60

# Sliders, tables and the finder send after a pause. Longer timers only repeat or hide things.
_WATCH_SHORT_TIMERS = """{
    const { setTimeout: set, clearTimeout: clear } = window;
    const timers = (window.shortTimers = new Set());
    window.setTimeout = (action, delay, ...rest) => {
        const timer = set(() => (timers.delete(timer), action(...rest)), delay);
        if (!(delay > 250)) timers.add(timer);
        return timer;
    };
    window.clearTimeout = (timer) => (timers.delete(timer), clear(timer));
}"""

_IS_CALM = """async () => {
    const busy = () =>
        shortTimers.size ||
        document.querySelector("[data-test-script-state]")?.dataset.testScriptState
            !== "notRunning" ||
        document.querySelector("[data-testid*=Skeleton]") ||
        // An unfolding expander scrolls the panel, which closes any list of choices.
        [...document.querySelectorAll("details")].some((fold) => fold.getAnimations().length) ||
        [...document.querySelectorAll("[class*=st-key-map-] *")].some((host) =>
            host.mapView && host.mapView.root.dataset.settled !== "true");
    for (let look = 0; look < 20 && busy(); look++) {
        await new Promise((resume) => setTimeout(resume, 25));
    }
    // What one frame lays out, the next one paints.
    for (const next of [requestAnimationFrame, requestIdleCallback, requestAnimationFrame]) {
        await new Promise((resume) => next(resume, { timeout: 100 }));
        if (busy()) return false;
    }
    return true;
}"""


class Activity:
    """The page shows no sign of a run that has yet to start, so its socket is watched too."""

    def __init__(self, page):
        self._page = page
        self._run_pending = self._start_pending = False
        page.add_init_script(_WATCH_SHORT_TIMERS)
        page.on("websocket", self._watch)

    def wait_until_idle(self):
        deadline = time.monotonic() + _PATIENCE_SECONDS
        while True:
            was_pending = self._run_pending
            if self._page.evaluate(_IS_CALM) and not was_pending and not self._run_pending:
                return
            assert time.monotonic() < deadline, "The page stays busy"

    def _watch(self, socket):
        socket.on("framesent", self._note_request)
        socket.on("framereceived", self._note_answer)

    def _note_request(self, frame):
        message = BackMsg.FromString(frame)
        if message.HasField("rerun_script"):
            self._run_pending = True
            # A fragment that is gone by now gets no run.
            self._start_pending |= not message.rerun_script.fragment_id

    def _note_answer(self, frame):
        message = ForwardMsg.FromString(frame)
        if message.HasField("new_session"):
            self._start_pending = False
        goes_on = message.script_finished == ForwardMsg.FINISHED_EARLY_FOR_RERUN
        if message.HasField("script_finished") and not goes_on:
            self._run_pending = self._start_pending
