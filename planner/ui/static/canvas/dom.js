// Building elements. Children that are strings become text, so users' text is never markup.
// An attribute or a child that is a function gives words, which follow the language.
import { keepWorded } from "./words.js";

export function element(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (typeof value === "function") keepWorded(node, () => node.setAttribute(name, value()));
    else if (value !== false && value != null) node.setAttribute(name, value);
  }
  for (const child of children.filter((child) => child != null && child !== false)) {
    if (typeof child === "function") {
      const text = node.appendChild(document.createTextNode(""));
      keepWorded(node, () => (text.data = child()));
    } else node.append(child);
  }
  return node;
}

const ICONS = {
  select: "M6 3l12 9-5.5 1.2L10 19z",
  box: "M4 8V4h4M16 4h4v4M20 16v4h-4M8 20H4v-4M11 4h2M11 20h2M4 11v2M20 11v2",
  lasso: "M7 15c-5-3-3-10 5-10s11 6 6 9c-3 2-8 2-11 1zm0 0c-1 2 2 3 1 6",
  add: "M4 11l8-7 8 7v9H4zM12 11v6M9 14h6",
  link: "M8 16l8-8M6 15a3 3 0 100 6 3 3 0 000-6zM18 3a3 3 0 100 6 3 3 0 000-6z",
  erase: "M5 7h14M9 7V4h6v3M7 7l1 13h8l1-13",
  undo: "M8 5L4 9l4 4M4 9h10a5 5 0 010 10h-4",
  redo: "M16 5l4 4-4 4M20 9H10a5 5 0 000 10h4",
  table: "M4 5h16v14H4zM4 10h16M4 14.5h16M10 5v14",
  plus: "M12 5v14M5 12h14",
  minus: "M5 12h14",
  fit: "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5",
};

export function icon(name) {
  const SVG = "http://www.w3.org/2000/svg";
  const picture = document.createElementNS(SVG, "svg");
  picture.setAttribute("viewBox", "0 0 24 24");
  picture.setAttribute("aria-hidden", "true");
  picture.appendChild(document.createElementNS(SVG, "path")).setAttribute("d", ICONS[name]);
  return picture;
}

export function iconButton(name, label, onclick) {
  return element("button", { "aria-label": label, title: label, onclick }, icon(name));
}

/** Replace the children, and give the focus back to the one with the same `data-key`. */
export function refill(container, children) {
  const focused = container.getRootNode().activeElement;
  const key = container.contains(focused) ? focused.dataset.key : undefined;
  container.replaceChildren(...children);
  if (key !== undefined) container.querySelector(`[data-key="${CSS.escape(key)}"]`)?.focus();
}
