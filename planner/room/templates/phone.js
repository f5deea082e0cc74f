// The form works without this. With it, ticks outlast a lost connection and the page follows the host.
const SECONDS_BETWEEN_LOOKS = 2;
const SECONDS_TO_WAIT = 15;

const main = document.querySelector("main");
const [form, standing, problem, receipt] = ["answer", "standing", "problem", "receipt"].map((id) =>
  document.getElementById(id)
);
let shownStanding = null;

async function ask(options) {
  const patience = new AbortController();
  const timer = setTimeout(() => patience.abort(), SECONDS_TO_WAIT * 1000);
  try {
    const headers = { Accept: "application/json" };
    const response = await fetch(location.pathname, { headers, signal: patience.signal, ...options });
    return await response.json();
  } catch {
    return null;
  } finally {
    clearTimeout(timer);
  }
}

function follow(news) {
  if (news.about !== undefined && news.about !== main.dataset.about) {
    location.replace(location.pathname);
  } else if (standing && news.standing && news.standing !== shownStanding) {
    const hadOutcome = standing.querySelector(".outcome");
    standing.innerHTML = shownStanding = news.standing;
    if (!hadOutcome && standing.querySelector(".outcome")) standing.scrollIntoView();
  }
}

async function keepLooking() {
  const news = document.hidden ? null : await ask();
  if (news) follow(news);
  setTimeout(keepLooking, SECONDS_BETWEEN_LOOKS * 1000);
}

const ticks = () => new URLSearchParams(new FormData(form));

async function send(event) {
  event.preventDefault();
  const button = form.querySelector("button");
  const body = ticks();
  button.disabled = true;
  problem.textContent = receipt.textContent = "";
  const news = await ask({ method: "POST", body });
  button.disabled = false;
  if (!news?.saved) {
    problem.textContent = news?.problem ?? main.dataset.unreachable;
    problem.scrollIntoView({ block: "nearest" });
  } else if (String(body) === String(ticks())) {
    receipt.textContent = receipt.dataset.text;
    receipt.scrollIntoView({ block: "nearest" });
  }
}

function tick({ target }) {
  receipt.textContent = "";
  for (const box of target.closest("fieldset").querySelectorAll("input")) {
    const excludes = "alone" in box.dataset !== "alone" in target.dataset;
    if (target.checked && excludes) box.checked = false;
  }
}

form?.addEventListener("submit", send);
form?.addEventListener("change", tick);
keepLooking();
