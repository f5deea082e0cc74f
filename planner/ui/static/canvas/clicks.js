// Clicks on Streamlit's own elements that come too soon.

const BUTTONS = "[data-testid=stButton] button";
const REPEATABLE = "[class*=st-key-repeatable]";
const LONGEST_WAIT_MS = 4000;
const POLL_MS = 50;

/** The downloads that were made before the last keystroke. */
let outdated = new Set();

const downloads = () => [...document.querySelectorAll("a.download")];

export function guardClicks() {
  document.addEventListener("click", ignoreSecondClick, { capture: true });
  document.addEventListener("click", waitForWhatWasTyped, { capture: true });
  document.addEventListener("input", ({ target }) => {
    if (target.matches("textarea")) outdated = new Set(downloads().map(({ href }) => href));
  });
}

function ignoreSecondClick(event) {
  const { target, detail } = event;
  if (detail > 1 && target.closest(BUTTONS) && !target.closest(REPEATABLE)) event.stopPropagation();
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
