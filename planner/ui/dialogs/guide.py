"""The help dialog."""

from __future__ import annotations

import streamlit as st

from planner.shipped import shipped_text
from planner.ui.session import Session

_STEPS = """
1. **Get a map.** Upload one, or start one under *Communities* and draw on it.
2. **Mark the empty homes.** Upload your list of offers, or click a home and choose *Empty*.
3. **Add refugee households.** Upload your list, or press *Households…* under the map.
4. **Set approvals and wishes.** Click a home to say what its household would like.
5. **Press *Find housing*.** Green ✓ is content and red ✗ is unhappy; point at one to read why.
6. **Ask** those without a mark, with letters or a form, and upload their answers.

Drag a household to move it, and pin it to keep it there. Every edit is saved at once.

| On the map | |
|---|---|
| Drag the ground; wheel or pinch | Pan; zoom. Also the arrow keys, `+`, `-`, and `F` to fit |
| Drag a home | Move it. Hold `Alt` if a refugee household lives there |
| `Shift` and click or drag | Select more |
| `V` `B` `O` `A` `L` `D` | Select, box, lasso, add, link, delete |
| `Ctrl+Z`, `Ctrl+Shift+Z` | Undo, redo |
| *Table* | Everything by keyboard alone |

Built on Dušan Knop and Šimon Schierreich, *Host Community Respecting Refugee Housing* (2023).
"""


def show(session: Session) -> None:
    steps, responsible_use = st.tabs(["How it works", "Responsible use"])
    steps.markdown(_STEPS)
    _, _, body = shipped_text("docs/responsible-use.md").partition("\n")
    responsible_use.markdown(body.replace("\n## ", "\n#### "))
