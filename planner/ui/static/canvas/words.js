// The map's words in the tab's language. They are declared in canvas/words.py.

const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;
const wordings = new WeakMap();
let numbers = new Intl.NumberFormat("en");

export const words = {};

export function receiveWords(language, templates) {
  Object.assign(words, templates);
  numbers = new Intl.NumberFormat(language);
}

export function filled(template, places) {
  return template.replace(/\{(\w+)\}/g, (_, name) =>
    typeof places[name] === "number" ? numbers.format(places[name]) : isolated(places[name]),
  );
}

/** With unseen marks by which a user's text keeps its direction, and turns nothing around it. */
export function isolated(text) {
  const plain = String(text).replace(/[\u202a-\u202e]/g, "");
  return RIGHT_TO_LEFT.test(plain) ? `\u2068${plain}\u2069` : plain;
}

/** `write` puts words on the element: now, and whenever the language changes. */
export function keepWorded(element, write) {
  wordings.set(element, [...(wordings.get(element) ?? []), write]);
  write();
}

export function reword(root) {
  for (const element of root.querySelectorAll("*")) {
    for (const write of wordings.get(element) ?? []) write();
  }
}
