// Clicks on Streamlit's own elements that come too soon.

const BUTTONS = "[data-testid=stButton] button";
const REPEATABLE = "[class*=st-key-repeatable], [class*=st-key-classroom]";
const LONGEST_WAIT_MS = 4000;
const POLL_MS = 50;

/** The downloads that were made before the last keystroke. */
let outdated = new Set();
let lastLabel = null;

const downloads = () => [...document.querySelectorAll("a.download")];

export function guardClicks() {
  document.addEventListener("click", ignoreSecondClick, { capture: true });
  document.addEventListener("click", waitForWhatWasTyped, { capture: true });
  document.addEventListener("input", ({ target }) => {
    if (target.matches("textarea")) outdated = new Set(downloads().map(({ href }) => href));
  });
}

// A browser counts two quick taps as a double click even on two buttons that are only near.
function ignoreSecondClick(event) {
  const button = event.target.closest(BUTTONS);
  const isAnother = event.pointerType === "touch" && button?.textContent !== lastLabel;
  lastLabel = button?.textContent;
  if (button && event.detail > 1 && !isAnother && !button.closest(REPEATABLE)) {
    event.stopPropagation();
  }
}

// The click itself hands the text to Python, which then makes the file again.
async function waitForWhatWasTyped(event) {
  const link = event.target.closest("a.download");
  if (!link || !outdated.has(link.href)) return;
  event.preventDefault();
  const present = () => downloads().find(({ download }) => download === link.download);
  for (let waited = 0; waited < LONGEST_WAIT_MS || isBusy(); waited += POLL_MS) {
    if (present() && !outdated.has(present().href)) break;
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
  outdated = new Set();
  present()?.click();
}

function isBusy() {
  return Boolean(document.querySelector("[data-test-script-state=running]"));
}
