// Streamlit keeps only a component's latest value, so fast clicks would overwrite each other.
// Events are numbered instead, and all are sent again until Python has acknowledged them.

const RESEND_MS = 1500;

export class Outbox {
  #tab = crypto.getRandomValues(new Uint32Array(3)).join("-");
  #lastNumber = 0;
  #attempts = 0;
  #deliver = null;
  #timer = null;
  pending = [];

  constructor(onDelay) {
    this.onDelay = onDelay;
  }

  send(event) {
    this.pending.push({ ...event, number: ++this.#lastNumber });
    this.#flush();
  }

  acknowledge({ tab, number }, deliver) {
    this.#deliver = deliver;
    if (tab === this.#tab) this.pending = this.pending.filter((event) => event.number > number);
    if (!this.pending.length) clearTimeout(this.#timer);
  }

  #flush() {
    clearTimeout(this.#timer);
    this.#deliver({ tab: this.#tab, attempt: ++this.#attempts, events: this.pending });
    this.#timer = setTimeout(() => this.onDelay() && this.#flush(), RESEND_MS);
  }
}
