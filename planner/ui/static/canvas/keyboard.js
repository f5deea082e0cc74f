// Keys. Undo and redo work anywhere on the page; the others while the map has the focus.

const PAN_PX = 60;
const ARROWS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

function isTyping(event) {
  const [target] = event.composedPath();
  return target.matches?.("textarea, input:not([type=checkbox], [type=radio])");
}

// Caps Lock gives a capital, and on a Cyrillic or Arabic keyboard Z's place has another letter.
function keyOf({ key, code }) {
  if (/^[a-z]$/i.test(key)) return key.toLowerCase();
  return /^\p{L}+$/u.test(key) && code.startsWith("Key") ? code.slice(3).toLowerCase() : key;
}

export function listenToKeys(view) {
  view.root.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    event.stopPropagation(); // Streamlit has hotkeys of its own, and cannot see our inputs
    if (!isTyping(event) && press(view, keyOf(event))) event.preventDefault();
  });

  document.addEventListener("keydown", function travel(event) {
    if (!view.root.isConnected) return document.removeEventListener("keydown", travel);
    if (!view.data.history || !(event.ctrlKey || event.metaKey) || isTyping(event)) return;
    if (document.querySelector("[role=dialog][aria-modal], [data-testid=stDialog]")) return;
    const kind = { z: event.shiftKey ? "redo" : "undo", y: "redo" }[keyOf(event)];
    if (!kind) return;
    event.preventDefault();
    view.send({ kind });
  });
}

function press(view, key) {
  const editing = view.data.mode === "edit";
  const tool = Object.keys(view.tools).find((name) => view.tools[name].key === key);
  if (key === "Escape") escape(view);
  else if (editing && (key === "Delete" || key === "Backspace") && view.selection.size) {
    view.send({ kind: "delete", homes: [...view.selection] });
    view.select([]);
  } else if (editing && (key === "Delete" || key === "Backspace") && view.data.place?.id) {
    view.send({ kind: "delete-place", place: view.data.place.id });
  } else if (editing && (key === "Delete" || key === "Backspace") && view.data.link) {
    view.send({ kind: "unlink", homes: view.data.link });
  } else if (view.table.isOpen) return false;
  else if (editing && tool) view.takeTool(tool);
  else if (key === "+" || key === "=") view.zoom(1.3);
  else if (key === "-") view.zoom(1 / 1.3);
  else if (key === "f") view.fit();
  else if (key in ARROWS) {
    view.camera.pan(ARROWS[key][0] * PAN_PX, ARROWS[key][1] * PAN_PX);
    view.layers.cameraMoved();
  } else return false;
  return true;
}

function escape(view) {
  if (view.cancelPress) view.cancelPress();
  else if (view.table.isOpen && !view.selection.size) {
    view.table.toggle(false);
    view.toolbar.tableSwitch.focus();
  } else if (view.tool !== view.tools.select && !view.table.isOpen) view.takeTool("select");
  else view.select([]);
}
