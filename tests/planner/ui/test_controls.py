import streamlit

from planner.ui.controls import Controls


def test_a_widget_keeps_its_key_only_while_it_stays_on_the_page(monkeypatch):
    monkeypatch.setattr(streamlit, "session_state", {})
    controls, edits = Controls(), []

    def draw(*names):
        with controls.drawing():
            return [controls.bind(name, "value", edits.append) for name in names]

    stays, leaves = draw("stays", "leaves")
    assert draw("stays") == [stays]
    assert draw("stays", "leaves")[1] != leaves
    streamlit.session_state[leaves] = None
    assert not list(controls.changes())
