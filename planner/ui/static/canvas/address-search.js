// An address is looked up in Python, so that it is found just as a list of offers would find it.
// So are a letter's code and a waiting household, which the map does not have.

const PAUSE_MS = 250;

export class AddressSearch {
  #timer = null;
  #asked = null;

  constructor(view) {
    this.view = view;
  }

  /** After a pause in the typing, unless `now`. */
  ask(text, now = false) {
    clearTimeout(this.#timer);
    if (!this.isPending(text) || this.#asked === text) return;
    const send = () => this.view.send({ kind: "find", text: (this.#asked = text) });
    this.#timer = setTimeout(send, now ? 0 : PAUSE_MS);
  }

  isPending(text) {
    const { found, mode, waitingCount } = this.view.data;
    const isAddress = /\d/.test(text) && /\p{L}/u.test(text);
    const mayBeHousehold = text.trim() && (waitingCount || !this.view.scene.matching(text).length);
    return Boolean(mode === "edit" && (isAddress || mayBeHousehold) && found?.text !== text);
  }

  /** The id and the title of each. */
  households(text) {
    const { found } = this.view.data;
    return found?.text === text ? found.households : [];
  }

  /** The homes at the address, each with its `title`. None until the answer has come. */
  homes(text) {
    const { data, scene } = this.view;
    if (data.found?.text !== text) return [];
    this.#asked = null;
    const found = data.found.homes.map(([id, title]) => ({ home: scene.byId.get(id), title }));
    return found.filter(({ home }) => home);
  }
}
