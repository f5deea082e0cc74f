// A colleague's edit can make Streamlit build a field anew, without what is being typed into it.
// So the text is put back, and the planner is told which field must keep its key meanwhile.
const KEY = "st-key-";
const FIELDS = "input:is([type=text], [type=number]):not([role=combobox]), textarea";

const keyOf = (field) =>
  [...(field.closest(`.stElementContainer[class*="${KEY}"]`)?.classList ?? [])]
    .find((name) => name.startsWith(KEY));

function putBack({ key, text, start, end }) {
  const field = document.querySelector(`.${CSS.escape(key)} :is(${FIELDS})`);
  if (!field) return;
  field.focus();
  // React hears of a value only through the element's own setter.
  Object.getOwnPropertyDescriptor(Object.getPrototypeOf(field), "value").set.call(field, text);
  if (start !== null) field.setSelectionRange(start, end);
  field.dispatchEvent(new Event("input", { bubbles: true }));
}

function watchTyping() {
  const watch = { draft: null, tell: () => {} };
  const hold = (draft) => {
    if (draft?.key !== watch.draft?.key) watch.tell(draft?.key.slice(KEY.length) ?? null);
    watch.draft = draft;
  };
  document.addEventListener("input", ({ target: field }) => {
    const key = field.matches?.(FIELDS) && keyOf(field);
    const { value: text, selectionStart: start, selectionEnd: end } = field;
    if (key) hold({ key, field, text, start, end });
  });
  document.addEventListener("keydown", ({ key, target, ctrlKey, metaKey }) => {
    const enters = key === "Enter" && (target.tagName === "INPUT" || ctrlKey || metaKey);
    if (enters) hold(null);
  });
  document.addEventListener("focusout", ({ target: field }) => {
    // A field that is being removed loses the focus too.
    setTimeout(() => field.isConnected && watch.draft?.field === field && hold(null));
  });
  document.addEventListener("pointerdown", () => watch.draft?.field.isConnected || hold(null));
  new MutationObserver(() => {
    if (watch.draft && !watch.draft.field.isConnected) putBack(watch.draft);
  }).observe(document.body, { childList: true, subtree: true });
  return watch;
}

export default ({ setStateValue }) => {
  globalThis.typingWatch ??= watchTyping();
  globalThis.typingWatch.tell = (key) => setStateValue("field", key);
};
